import { assertClose, boxMesh } from "@spume/testing";
import { expect, test } from "vitest";
import { modelIn, open, ras, step } from "./flow.ts";

/** Cells a quarter high between two walls, with y+ near 11. */
const y = 0.125;
const nu = 2.1e-3;
const channel = {
  mesh: boxMesh({
    cells: [4, 4, 1],
    patches: {
      inlet: { sides: ["xMin"] },
      outlet: { sides: ["xMax"] },
      walls: { type: "wall", sides: ["yMin", "yMax"] },
    },
  }),
  files: { "constant/transportProperties": `transportModel Newtonian; nu ${nu};` },
};

function wallOf(name, walls) {
  const model = modelIn(open(ras(name), { ...channel, walls }));
  const patch = model.mesh.patch("walls");
  const k = [...model.k().gather(patch.faceCells).data];
  return { model, patch, k, yPlus: k.map((energy) => (0.09 ** 0.25 * Math.sqrt(energy) * y) / nu) };
}

const kader = (yPlus) => (0.01 * yPlus ** 4) / (1 + 5 * yPlus);
const blends = {
  stepwise: (a, b, yPlus) => (yPlus > 11.5301 ? b : a),
  max: (a, b) => Math.max(a, b),
  binomial2: (a, b) => Math.hypot(a, b),
  "binomial; n 3": (a, b) => Math.cbrt(a ** 3 + b ** 3),
  exponential: (a, b, yPlus) => a / Math.exp(kader(yPlus)) + b / Math.exp(1 / kader(yPlus)),
  tanh: (a, b, yPlus) => {
    const soft = (a ** 1.2 + b ** 1.2) ** (5 / 6);
    return soft + Math.tanh(1e-4 * yPlus ** 4) * (a + b - soft);
  },
};

test.each(Object.entries(blends))("blending %s joins the two layers", (word, blend) => {
  const walls = { nut: `nutkWallFunction; blending ${word}`, omega: `omegaWallFunction; blending ${word}` };
  const { model, patch, k, yPlus } = wallOf("kOmega", walls);
  expect(new Set(yPlus.map((at) => at > 11.5301)).size).toBe(2);
  assertClose(model.nut.conditionOn(patch).yPlus(), yPlus);
  const nut = yPlus.map((at) => blend(nu, (nu * 0.41 * at) / Math.log(9.8 * at), at) - nu);
  assertClose(model.nut.onPatch(patch), nut);
  const omega = k.map((energy, face) =>
    blend((6 * nu) / (0.075 * y * y), Math.sqrt(energy / 0.3) / (0.41 * y), yPlus[face]),
  );
  assertClose(step(model).omega().gather(patch.faceCells), omega);
});

test("omega's lowReCorrection stops the production of k in the sublayer", () => {
  const [plain, corrected, stepped] = ["", "; lowReCorrection on", "; blended no"].map((option) => {
    const walls = { nut: "nutkWallFunction", omega: `omegaWallFunction; blending stepwise${option}` };
    return step(wallOf("kOmega", walls).model).k().data;
  });
  expect(corrected).toEqual(stepped);
  expect(corrected).not.toEqual(plain);
});

test("Spalding's y+ lies on his law", () => {
  const { model, patch } = wallOf("kOmega", { nut: "nutUSpaldingWallFunction; tolerance 1e-12; maxIter 50" });
  const yPlus = model.nut.conditionOn(patch).yPlus().data;
  const law = [...patch.faceCells].map((cell, face) => {
    const x = (0.41 * Math.hypot(...model.U.at(cell)) * y) / (nu * yPlus[face]);
    return x / 0.41 + (Math.exp(x) - 1 - x - x ** 2 / 2 - x ** 3 / 6) / 9.8;
  });
  assertClose(yPlus, law);
});

test.each(["nutU", "nutUSpalding", "nutUBlended"])("%sWallFunction gives zero in a fluid at rest", (name) => {
  const { model, patch } = wallOf("kOmega", { nut: `${name}WallFunction` });
  model.U.fill(0);
  assertClose(step(model).nut.onPatch(patch), 0);
});

test("epsilon's own constants serve only where nut has no wall function", () => {
  const epsilon = "epsilonWallFunction; kappa 0.3";
  for (const [nut, kappa] of [
    ["calculated; value uniform 0", 0.3],
    ["nutkWallFunction", 0.41],
  ]) {
    const { model, patch, k } = wallOf("kEpsilon", { nut, epsilon });
    const expected = k.map((energy) => (0.3 * energy) ** 1.5 / (kappa * y));
    assertClose(step(model).epsilon().gather(patch.faceCells), expected);
  }
  const flowCase = open(ras("kEpsilon"), { walls: { nut: "nutkWallFunction", epsilon } });
  step(modelIn(flowCase));
  expect(flowCase.warnings).toEqual([expect.stringMatching(/"kappa" is 0.3 here, but 0.41 in nut's/)]);
});

test("a wall function needs a wall", () => {
  const conditions = { nut: { inlet: "type nutkWallFunction;" } };
  expect(() => modelIn(open(ras("kEpsilon"), { conditions }))).toThrow(/is for walls.*"inlet".*"patch"/);
});

test("nut's wall function can follow another velocity", () => {
  const flowCase = open(ras("kOmega"), { ...channel, walls: { nut: "nutUWallFunction; U Ufast" } });
  flowCase.field("Ufast", () => [5, 0, 0], { units: "m/s", conditions: { walls: "type noSlip;" } });
  const model = modelIn(flowCase);
  const yPlus = model.nut.conditionOn(model.mesh.patch("walls")).yPlus().data;
  const reynolds = yPlus.map((at) => (at * Math.log(9.8 * at)) / 0.41);
  assertClose(reynolds, (5 * y) / nu, "y+ u+", 1e-4);
});
