// Spume's decompose and reconstruct against decomposePar and reconstructPar.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import {
  controlDict,
  decomposeParDict,
  fieldIn,
  filesOf,
  manual,
  periodicBox,
  periodicCase,
  plainRanks,
  scattered,
} from "../../plugins/decomposition/test/cases.ts";
import { copyTutorial, openFoam } from "../support/reference.ts";
import { fieldError, readValues, runIn } from "../support/results.ts";
import { scratch, writeFiles } from "../support/scratch.ts";

function twin(directory) {
  const copy = scratch();
  fs.cpSync(directory, copy, { recursive: true });
  return copy;
}

describe.each([
  ["uncollated", "ascii"],
  ["uncollated", "binary"],
  ["collated", "ascii"],
  ["collated", "binary"],
])("a periodic case, %s and %s", (fileHandler, format) => {
  const fields = ["U", "U_0", "T", "phi", "weights", "source", "lift"].map((name) => `0/${name}`);

  test("is split as decomposePar splits it, and each joins the other's parts", async () => {
    const mesh = periodicBox([5, 4, 3]);
    const ours = scratch({
      ...periodicCase(mesh),
      ...manual(scattered(mesh.nCells, 4), 4),
      "system/controlDict": controlDict(`writeFormat ${format}; writePrecision 17;`),
    });
    const theirs = twin(ours);
    await runIn(ours, "decompose", { fileHandler });
    openFoam(`decomposePar -fileHandler ${fileHandler}`, theirs);
    expect(fs.readdirSync(ours).sort()).toEqual(fs.readdirSync(theirs).sort());
    expect(plainRanks(ours, fields)).toEqual(plainRanks(theirs, fields));

    for (const directory of [ours, theirs]) fs.rmSync(path.join(directory, "0"), { recursive: true });
    openFoam(`reconstructPar -withZero -fileHandler ${fileHandler}`, ours);
    await runIn(theirs, "reconstruct", { withZero: true });
    const [joinedByThem, joinedByUs] = [filesOf(ours), filesOf(theirs)];
    for (const file of fields) expect(fieldIn(joinedByUs, file), file).toEqual(fieldIn(joinedByThem, file));
  });
});

test("simple and hierarchical give each cell the rank that decomposePar does", async () => {
  const box = scratch(periodicCase(periodicBox([7, 6, 5])));
  const airfoil = copyTutorial("incompressible/simpleFoam/airFoil2D", scratch());
  const trials = [
    [box, "simple", "n (3 2 2);"],
    [box, "simple", "n (4 1 3); delta 0.05;"],
    [box, "hierarchical", "n (3 2 2);"],
    [box, "hierarchical", "n (2 3 2); order zxy;"],
    [box, "hierarchical", "n (1 4 3); order yzx; delta 0.0001;"],
    [airfoil, "simple", "n (3 4 1);"],
    [airfoil, "hierarchical", "n (4 3 1); order yxz;"],
  ];
  for (const [directory, method, coefficients] of trials) {
    writeFiles(directory, decomposeParDict(`numberOfSubdomains 12; method ${method}; coeffs { ${coefficients} }`));
    const ranks = () => readValues(path.join(directory, "0/cellDist")).internalField.values;
    openFoam("decomposePar -dry-run -cellDist", directory);
    const expected = ranks();
    fs.rmSync(path.join(directory, "0/cellDist"));
    await runIn(directory, "decompose", { dryRun: true, cellDist: true });
    expect(ranks(), `${method} ${coefficients}`).toEqual(expected);
  }
});

test("an unstructured mesh that the graph partitioner divides has decomposePar's processor meshes", async () => {
  const ours = copyTutorial("incompressible/simpleFoam/airFoil2D", scratch());
  const theirs = twin(ours);
  await runIn(ours, "decompose", { np: 3, cellDist: true });
  writeFiles(theirs, {
    ...decomposeParDict('numberOfSubdomains 3; method manual; coeffs { dataFile "cellDecomposition"; }'),
    "constant/cellDecomposition": fs.readFileSync(path.join(ours, "constant/cellDecomposition")),
  });
  openFoam("decomposePar", theirs);
  expect(JSON.stringify(plainRanks(ours))).toBe(JSON.stringify(plainRanks(theirs)));
});

test("interFoam runs the damBreak that Spume decomposed, and both join the same results", async () => {
  const ours = copyTutorial("multiphase/interFoam/laminar/damBreak/damBreak", scratch());
  writeFiles(ours, decomposeParDict("numberOfSubdomains 2; method simple; coeffs { n (2 1 1); }"));
  fs.appendFileSync(path.join(ours, "system/controlDict"), "endTime 0.004; writeInterval 0.004; writeFormat binary;");
  openFoam("blockMesh; setFields", ours);
  const theirs = twin(ours);
  await runIn(ours, "decompose");
  openFoam("mpirun -np 2 interFoam -parallel", ours);
  await runIn(ours, "reconstruct");
  openFoam("decomposePar; mpirun -np 2 interFoam -parallel; reconstructPar", theirs);

  const names = fs.readdirSync(path.join(theirs, "0.004")).sort();
  expect(names).toEqual(expect.arrayContaining(["alpha.water", "p_rgh", "phi", "uniform"]));
  expect(fs.readdirSync(path.join(ours, "0.004")).sort()).toEqual(names);
  for (const name of names.filter((each) => each !== "uniform")) {
    expect(fieldError(path.join(theirs, "0.004", name), path.join(ours, "0.004", name)), name).toBeLessThan(1e-9);
  }
  expect(
    openFoam(
      "foamDictionary system/controlDict -entry startFrom -set latestTime; foamDictionary system/controlDict -entry endTime -set 0.008; interFoam",
      ours,
    ),
  ).toContain("Time = 0.008");
});
