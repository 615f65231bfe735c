import { FixedValue, VolField } from "@spume/core";
import { parseDictionary } from "@spume/dictionary";
import { describe, expect, test } from "vitest";
import { field, makeCase, meshes } from "../../../test/support/cases.ts";
import { edited, failure, failures, openDirectory, openMeshed, snapshot } from "../../../test/support/open-case.ts";
import { caseWith, resolutions } from "../../../test/support/patch-entries.ts";

test.each(Object.entries(resolutions))("%s", async (_, [entries, expected]) => {
  const { mesh } = (await openMeshed(caseWith(entries))).runtime;
  const read = () => VolField.read(mesh, "T");
  if (typeof expected === "string") return expect(failures(read)[0].code).toBe(expected);
  const T = read();
  expect(["left", "bottom", "top"].map((name) => T.onPatch(mesh.patch(name)).data[0])).toEqual(expected);
});

async function readT(conditions, options = {}, control = {}) {
  const files = makeCase({ application: "laplacianFoam", T: { '".*"': "zeroGradient", ...conditions }, control });
  const opened = await openMeshed(files, options);
  return { ...opened, read: () => VolField.read(opened.runtime.mesh, "T") };
}

test.each([
  ["fixedValue", 'Add "value uniform <value>;".'],
  ["fixedValue; value uniform (1 0 0)", /scalar|number/],
  ["fixedValue; value nonuniform List<scalar> 2(1 2)", /\b6\b/],
  ["fixedGradient; gradient [K] uniform 1", /K\/m/],
  ["noSlip", "is for vector fields, but T is a scalar field"],
  [
    "mixed; refValue uniform 0; refGradient uniform 0; valueFraction uniform 2",
    'Every value of "valueFraction" must be at least 0 and at most 1.',
  ],
])("%s is refused", async (left, says) => {
  const { at, message, fix } = failure((await readT({ left })).read);
  expect(at).toMatch(/^0\/T:12:/);
  expect(`${message} ${fix}`).toMatch(says);
});

describe("generic", () => {
  const settings = `type pulse; period 0.123456789012; table ((0 1) (2 3)); note "a; b"; code #{ x = 1; #};
    shape { kind bell; } weights nonuniform List<scalar> 6(1 2 3 4 5 6.5); libs ("libfiniteVolume.so"); value uniform 7;`;
  const left = settings.slice("type ".length, -1);
  const texts = (dictionary) => [...dictionary].map((entry) => `${entry.keyword} ${entry}`.replace(/\s+/g, " "));

  test.each(["ascii", "binary"])("carries an unknown condition through %s files unchanged", async (writeFormat) => {
    const { runtime, read } = await readT({ left }, { unknownTypes: "carry" }, { writeFormat, writePrecision: 3 });
    const T = read();
    expect([...T.correctBoundaryConditions().onPatch(runtime.mesh.patch("left")).data]).toEqual(Array(6).fill(7));
    runtime.time.advance();
    T.write();
    const written = runtime.files.read("0.05/T").dictionary().subDict("boundaryField").subDict("left");
    expect(texts(written)).toEqual(texts(parseDictionary(settings)));
  });

  test("is not used by a case that is to be solved", async () => {
    expect(failure((await readT({ left })).read).message).toBe('There is no boundary condition named "pulse".');
  });

  test("carries an unknown patch type", async () => {
    const mesh = meshes.skewed({ left: "heatedWall; sampleMode nearestCell" });
    const { runtime, directory } = await openMeshed(makeCase({ mesh }), { unknownTypes: "carry" });
    expect(runtime.mesh.patch("left").typeName).toBe("generic");
    expect(snapshot(directory)["constant/polyMesh/boundary"]).toMatch(/type +heatedWall;[^}]*sampleMode +nearestCell;/);
    expect(failure(() => openDirectory(directory).runtime.mesh).message).toMatch(/patch type .*"heatedWall"/);
  });
});

test("a cyclic's values survive another condition's use of the same patches", async () => {
  class Curious extends FixedValue.define({ typeName: "curious", description: "Looks at another field." }) {
    evaluate() {
      this.field.times(-1).extrapolate();
    }
  }
  const T = { '".*"': "curious; value uniform 0" };
  const files = makeCase({ application: "laplacianFoam", mesh: meshes.sector("", 0), T });
  const { mesh } = (await openMeshed(files, { plugins: [{ models: [Curious] }] })).runtime;
  const read = VolField.read(mesh, "T").correctBoundaryConditions();
  expect(read.onPatch(mesh.patch("top")).data).toEqual(read.gather(mesh.patch("bottom").faceCells).data);
});

test("assigning to a field leaves fixed values alone", async () => {
  const { runtime, read } = await readT({ left: "fixedValue; value uniform 1", right: "calculated; value uniform 2" });
  const T = read();
  T.assign(T.copy().fill(5));
  expect(["left", "right"].map((name) => T.onPatch(runtime.mesh.patch(name)).data[0])).toEqual([1, 5]);
});

test("every patch's mistake is reported at once, and a pattern's only once", async () => {
  const T = field("T", "Scalar", "0 0 0 1 0 0 0", "uniform 0", { left: "fixedValu", '"top|bottom"': "fixedValue" });
  const { mesh } = (await openMeshed(edited(makeCase({ application: "laplacianFoam" }), "0/T", /[^]*/, T))).runtime;
  const codes = failures(() => VolField.read(mesh, "T")).map(({ code }) => code);
  expect(codes).toEqual(["unknown-model", "missing-patch-entry", "missing-keyword"]);
});
