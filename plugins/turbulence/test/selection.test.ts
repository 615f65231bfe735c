import { parseDictionary } from "@spume/dictionary";
import { Turbulence } from "@spume/finite-volume";
import { assertClose, boxMesh } from "@spume/testing";
import { expect, test } from "vitest";
import { modelIn, open, ras, step } from "./flow.ts";

const les = (text) => `simulationType LES; LES { LESModel Smagorinsky; ${text} }`;

test("Foundation's files and keywords select the same models", () => {
  const flowCase = open("simulationType laminar;", {
    files: {
      "constant/physicalProperties": "viscosityModel constant; nu 2 [cSt];",
      "constant/momentumTransport": "simulationType RAS; RAS { model kOmega; turbulence on; }",
    },
  });
  const model = modelIn(flowCase);
  expect([model.typeName, model.viscosity.typeName]).toEqual(["kOmega", "Newtonian"]);
  expect(model.nu.data[0]).toBeCloseTo(2e-6, 15);
  expect(flowCase.warnings).toEqual([]);
});

test("the settings of models that are not in use earn no warning", () => {
  const spare = "RAS { RASModel kEpsilon; }";
  const flowCase = open(
    `${les("delta cubeRootVol; WALECoeffs { Cw 1; } smoothCoeffs { maxDeltaRatio 1.1; }")} ${spare}`,
  );
  modelIn(flowCase);
  expect(flowCase.warnings).toEqual([]);
});

test("a misspelt coefficient earns a suggestion", () => {
  const flowCase = open(ras("kEpsilon", "kEpsilonCoeffs { sigmaEpss 1.1; }"));
  modelIn(flowCase);
  expect(flowCase.warnings.join()).toMatch(/Did you mean "sigmaEps"/);
});

test.each([
  [ras("kEpsilom"), /Did you mean "kEpsilon"/],
  [ras("WALE"), /name of a LES model/],
  [ras("kEpsilon", "Cmu -1;"), /"Cmu" is -1, but must be above 0/],
  ["simulationType RAS;", /needs the keyword "RAS"/],
  [les(""), /needs the keyword "delta"/],
  [les("delta vanDriest;"), /vanDriestCoeffs/],
  [les("delta vanDriest; vanDriestCoeffs { Aplus 26; }"), /needs the keyword "delta"/],
])("%s is refused", (text, message) => {
  expect(() => modelIn(open(text))).toThrow(message);
});

test("a large-eddy simulation refuses a 1-D mesh", () => {
  const sides = { type: "empty", sides: ["yMin", "yMax", "zMin", "zMax"] };
  const mesh = boxMesh({ cells: [4, 1, 1], patches: { sides } });
  expect(() => modelIn(open(les("delta cubeRootVol;"), { mesh }))).toThrow(/2-D or 3-D/);
});

test("printCoeffs lists the values in force", () => {
  const flowCase = open(ras("kEpsilon", "printCoeffs on; C1 1.5;"));
  modelIn(flowCase);
  expect(flowCase.log).toMatch(/kEpsilonCoeffs\s+\{\s+Cmu +0.09;\s+C1 +1.5;/);
});

test("bounding is logged, and holds", () => {
  const flowCase = open(ras("kEpsilon", "kMin 0.12;"));
  const model = step(modelIn(flowCase));
  expect(flowCase.log).toMatch(/^bounding k, min: 0\.1\S* max: \S+ average: \S+$/m);
  expect(Math.min(...model.k().internal.data)).toBe(0.12);
});

test.each(["kEpsilon", "kOmega", "kOmegaSST", "SpalartAllmaras"])("%s gives epsilon = 0.09 k omega", (name) => {
  const model = step(modelIn(open(ras(name))));
  assertClose(model.k().times(model.omega()).times(0.09), model.epsilon());
});

test("an edit changes coefficients and switches, but not the model", () => {
  const model = modelIn(open(ras("kEpsilon")));
  const before = model.k().copy();
  model.reread(parseDictionary("RASModel kEpsilon; turbulence off; kEpsilonCoeffs { C2 1.8; }"))();
  expect(model.params.C2).toBe(1.8);
  expect(step(model).k().data).toEqual(before.data);
  expect(() => model.reread(parseDictionary("RASModel kOmega;"))).toThrow(/cannot be swapped for "kOmega"/);
});

test("there is no model until a solver selects one", () => {
  const flowCase = open(ras("kEpsilon"));
  expect(() => Turbulence.of(flowCase.mesh)).toThrow(/there is none/);
  const model = modelIn(flowCase);
  expect(Turbulence.of(flowCase.mesh)).toBe(model);
});
