import fs from "node:fs";
import path from "node:path";
import { checkCase, runCommand } from "@spume/cli";
import { Logger } from "@spume/core";
import { describe, expect, test } from "vitest";
import { scratch, spume, writeFiles } from "./support/scratch.ts";

const file = (className, text) => `FoamFile { version 2.0; format ascii; class ${className}; object any; }\n${text}\n`;
const dictionary = (text) => file("dictionary", text);

const box = {
  "system/controlDict": dictionary(`application icoFoam;
startFrom startTime;
startTime 0;
endTime 1;
deltaT 0.01;
writeInterval 10;`),
  "system/blockMeshDict": dictionary(`vertices ((0 0 0) (1 0 0) (1 1 0) (0 1 0) (0 0 1) (1 0 1) (1 1 1) (0 1 1));
blocks (hex (0 1 2 3 4 5 6 7) (3 2 1) simpleGrading (1 1 1));
boundary (
  cover { type wall; faces ((3 7 6 2)); }
  basin { type wall; faces ((0 4 7 3) (1 2 6 5) (0 1 5 4)); }
  sides { type empty; faces ((0 3 2 1) (4 5 6 7)); }
);`),
  "system/fvSchemes": dictionary(`ddtSchemes { default Euler; }
gradSchemes { default Gauss linear; grad(p) Gauss linear; }
divSchemes { default none; div(phi,U) Gauss linear; }
laplacianSchemes { default Gauss linear corrected; }`),
  "system/fvSolution": dictionary(`solvers {
  p { solver PCG; preconditioner DIC; tolerance 1e-6; }
  pFinal { $p; relTol 0; }
  U { solver smoothSolver; smoother symGaussSeidel; }
}
PISO { nCorrectors 2; pRefCell 5; pRefValue 0; }`),
  "constant/transportProperties": dictionary("nu 0.01;"),
  "0/U": file(
    "volVectorField",
    `dimensions [0 1 -1 0 0 0 0];
internalField uniform (0 0 0);
boundaryField {
  cover { type fixedValue; value uniform (1 0 0); }
  basin { type noSlip; }
  sides { type empty; }
}`,
  ),
  "0/p": file(
    "volScalarField",
    `dimensions [0 2 -2 0 0 0 0];
internalField uniform 0;
boundaryField {
  cover { type zeroGradient; }
  basin { type zeroGradient; }
  sides { type empty; }
}`,
  ),
};

/** Each edit is [file, old text, new text]. */
function edited(edits, files = box) {
  return edits.reduce((result, [name, from, to]) => {
    expect(result[name]).toContain(from);
    return { ...result, [name]: result[name].replace(from, to) };
  }, files);
}

const brief = ({ severity, code, place, file: name }) =>
  `${place?.file ?? name}:${place?.line ?? 1} ${severity} ${code}`;
const found = (directory, options) => checkCase(directory, { env: {}, ...options }).diagnostics.map(brief);
const check = (files, options) => found(scratch(files), options);
const huge = ["system/blockMeshDict", "(3 2 1)", "(300 200 1)"];
const foreign = ["system/controlDict", "icoFoam", "sonicFoam"];
const foreignNote = "system/controlDict:2 note not-provided";

describe.each([
  ["a mesh small enough to solve on", []],
  ["a stand-in for a large mesh", [huge]],
])("on %s", (_, base) => {
  test("a sound case has nothing to report", () => expect(check(edited(base))).toEqual([]));

  test.each([
    ["system/controlDict", "deltaT 0.01", "deltaT -1", "6 error out-of-range"],
    ["system/controlDict", "endTime 1", "endTime $end", "5 error undefined-variable"],
    ["system/controlDict", "endTime 1", "endTime -1", "5 warning out-of-range"],
    ["system/controlDict", "startTime 0", "startTime 0.5", "4 error missing-start"],
    ["system/controlDict", "icoFoam", "icoFaom", "2 error unknown-model"],
    ["system/controlDict", "10;", "10; gusto 1;", "7 warning unused-keyword"],
    ["system/controlDict", "10;", "10; functions { f { type fieldMinMx; } }", "7 error unknown-model"],
    ["system/controlDict", "10;", "10; functions { f { type fieldMinMax; fields (Uu); } }", "7 warning unknown-field"],
    ["system/fvSchemes", "div(phi,U)", "div(phi,k)", "4 error missing-scheme"],
    ["system/fvSchemes", "grad(p)", "grda(p)", "3 warning unused-keyword"],
    ["system/fvSchemes", "Euler", "Eular", "2 error unknown-model"],
    ["system/fvSchemes", "Euler; }", "Euler;", "2 error unexpected-end"],
    ["system/fvSolution", "pFinal { $p; relTol 0; }", "", "2 error missing-solver"],
    ["system/fvSolution", "relTol 0;", "$tight;", "4 warning undefined-variable"],
    [
      "system/fvSolution",
      "smoothSolver; smoother symGaussSeidel",
      "PCG; preconditioner DIC",
      "5 error unsuitable-model",
    ],
    ["system/fvSolution", "pRefCell 5", "pRefCell 60000", "7 error out-of-range"],
    ["system/fvSolution", "pRefCell 5", "pRefPoint (9 9 9)", "7 error out-of-range"],
    ["system/fvSolution", "pRefCell 5;", "", "7 error missing-reference"],
    ["constant/transportProperties", "0.01", "[0 2 -2 0 0 0 0] 1", "2 error dimension-mismatch"],
    ["0/p", "0 2 -2", "1 -1 -2", "2 error wrong-dimensions"],
    ["0/p", "uniform 0", "nonuniform List<scalar> 4(1 2 3 4)", "3 error wrong-size"],
    ["0/p", "uniform 0", "uniform nan", "3 error wrong-type"],
    ["0/p", "volScalarField", "volVectorField", "1 error wrong-class"],
    ["0/p", "basin", "bason", "6 error missing-patch-entry"],
    ["0/U", "type empty", "type slip", "7 error patch-type-mismatch"],
    ["0/U", "uniform (1 0 0)", "nonuniform List<vector> 1((1 0 0))", "5 error wrong-size"],
    ["0/U", "value uniform", "vaule uniform", "5 error missing-keyword"],
    ["0/U", "noSlip;", "inletOutlet; phi phii; inletValue uniform (0 0 0);", "6 error unknown-object"],
    ["system/blockMeshDict", "type wall", "type wal", "5 error unknown-model"],
    ["system/blockMeshDict", "(0 1 2 3 4 5 6 7)", "(4 5 6 7 0 1 2 3)", "3 error inside-out-block"],
  ])("%s with %j as %j gives one finding", (name, from, to, expected) => {
    expect(check(edited([...base, [name, from, to]]))).toEqual([`${name}:${expected}`]);
  });

  test("one mistake hides no other", () => {
    const edits = [
      ["0/U", "noSlip", "noSilp"],
      ["0/U", "0 1 -1", "0 1 -2"],
      ["0/p", "boundaryField {", "boundaryField {{"],
      ["constant/transportProperties", "0.01", "-1"],
      ["system/controlDict", "endTime 1", "endTime $end"],
      ["system/controlDict", "deltaT 0.01;", ""],
      ["system/fvSchemes", "div(phi,U) Gauss linear;", ""],
      ["system/fvSolution", "pFinal { $p; relTol 0; }", ""],
      ["system/fvSolution", "tolerance 1e-6", "tolerence 1e-6"],
      ["system/fvSolution", "DIC", "DIK"],
    ];
    const lines = check(edited([...base, ...edits])).map((finding) => finding.split(" ")[0]);
    expect(lines.filter((line) => !line.startsWith("0/p"))).toEqual([
      ...["0/U:2", "0/U:6", "constant/transportProperties:2", "system/controlDict:1", "system/controlDict:5"],
      ...["system/fvSchemes:4", "system/fvSolution:2", "system/fvSolution:3", "system/fvSolution:3"],
    ]);
    expect(lines).toContain("0/p:4");
  });
});

test("a list is measured against the mesh that blockMeshDict would give", () => {
  const list = (size) => ["0/U", "uniform (1 0 0)", `nonuniform List<vector> ${size}{(1 0 0)}`];
  expect(check(edited([huge, list(300), ["0/p", "uniform 0", "nonuniform List<scalar> 60000{0}"]]))).toEqual([]);
  expect(check(edited([huge, list(301)]))).toEqual(["0/U:5 error wrong-size"]);
});

test("a solver that cannot take a step says that its check is partial", () => {
  const files = edited([["system/controlDict", "deltaT 0.01", "deltaT 0"]]);
  expect(check(files)).toEqual(["system/controlDict:1 note not-checked", "system/controlDict:6 error out-of-range"]);
});

test("a closed box cannot be filled", () => {
  expect(check(edited([["0/U", "(1 0 0)", "(0 -1 0)"]]))).toEqual(["0/U:5 error continuity"]);
});

test("fields come from 0.orig, and a missing one is an error", () => {
  const files = Object.fromEntries(Object.entries(box).map(([name, text]) => [name.replace("0/", "0.orig/"), text]));
  expect(check(files)).toEqual([]);
  delete files["0.orig/p"];
  expect(check(files)).toEqual(["0.orig/p:1 error missing-file"]);
  expect(check({ ...files, Allrun: "cp -r 0.orig 0\nicoFoam\n" })).toEqual(["0.orig/p:1 error missing-file"]);
  expect(check({ ...files, Allrun: "m4 p.m4 > 0/p\n" })).toEqual(["0.orig/p:1 note missing-file"]);
});

test("setConstraintTypes does not make a pending mesh need every constraint", () => {
  const files = edited([["0/U", "basin {", '#includeEtc "caseDicts/setConstraintTypes"\n basin {']]);
  expect(check({ ...files, Allrun: "snappyHexMesh\n" })).toEqual(["constant/polyMesh:1 note mesh-pending"]);
});

test("patches that a utility has yet to make are no mistake, but their conditions are checked", () => {
  const hull = (condition) => edited([["0/U", "basin {", `hull { type ${condition}; }\n basin {`]]);
  expect(check(hull("noSlip"))).toEqual(["0/U:6 warning unused-keyword"]);
  const Allrun = "runApplication snappyHexMesh\n";
  const pending = "constant/polyMesh:1 note mesh-pending";
  expect(check({ ...hull("noSlip"), Allrun })).toEqual([pending]);
  expect(check({ ...hull("fixedValue"), Allrun })).toEqual(["0/U:6 error missing-keyword", pending]);
});

test.each([
  ["faces", /^4\((\d+) (\d+) (\d+) (\d+)\)/m, "4($4 $3 $2 $1)", "error open-cells"],
  ["points", /\((\S+ \S+) 1\)/g, "($1 -1)", "error inverted-cells"],
  ["faces", /^4\(\d+/m, "4(999", "error mesh-label"],
])("a stored mesh with faulty %s", async (name, from, to, expected) => {
  const directory = scratch(box);
  await runCommand("mesh", { case: directory }, { log: new Logger({ out: { write: () => undefined } }) });
  expect(found(directory)).toEqual([]);
  const stored = `constant/polyMesh/${name}`;
  const text = fs.readFileSync(path.join(directory, stored), "utf8");
  writeFiles(directory, { [stored]: text.replace(from, to) });
  const line = name === "faces" ? text.slice(0, text.search(from)).split("\n").length : 1;
  expect(found(directory)).toEqual([`${stored}:${line} ${expected}`]);
});

describe("with a solver that only OpenFOAM has", () => {
  test.each([
    ["0/p", "zeroGradient", "waveTransmissive", "5 note not-provided"],
    ["0/p", "zeroGradient", "waveTransmisive", "5 error unknown-model"],
    ["0/p", "zeroGradient", "waveTransmissive; value uniform (0 0 0)", "5 error shape-mismatch"],
    ["0/U", "value uniform (1 0 0);", "", "5 error missing-keyword"],
    ["0/p", "basin", "bason", "6 error missing-patch-entry"],
    ["system/fvSchemes", "Euler", "Eular", "2 error unknown-model"],
    ["system/fvSolution", "smoothSolver", "smothSolver", "5 error unknown-model"],
    ["constant/transportProperties", "0.01", "0,01", "2 warning decimal-comma"],
    ["constant/transportProperties", "0.01;", "0.01\nPr 1;", "2 warning missing-semicolon"],
    ["constant/transportProperties", "nu", "transportModel Newtonain; nu", "2 error unknown-model"],
  ])("%s with %j as %j", (name, from, to, expected) => {
    expect(check(edited([foreign, [name, from, to]]))).toEqual(
      expect.arrayContaining([foreignNote, `${name}:${expected}`]),
    );
  });

  test("each region is checked against its own mesh", () => {
    const region = Object.fromEntries(Object.entries(box).map(([name, text]) => [name.replace("/", "/oil/"), text]));
    delete region["system/oil/controlDict"];
    const files = {
      ...edited([["0/oil/U", "cover", "covre"]], region),
      "system/controlDict": edited([foreign])["system/controlDict"],
      "constant/regionProperties": dictionary("regions (fluid (oil) solid (steel));"),
    };
    expect(check(files)).toEqual([
      "0/oil/U:5 error missing-patch-entry",
      "constant/regionProperties:2 error unknown-region",
      foreignNote,
    ]);
  });
});

describe("the command", () => {
  const listing = (directory) => fs.readdirSync(directory, { recursive: true }).sort();

  test("runs a case's plugin only if asked, and writes nothing", () => {
    const directory = scratch({
      ...edited([
        ["0/U", "noSlip", "stirring"],
        ["system/controlDict", "10;", '1; libs ("plugins/stir.js"); functions { f { type fieldMinMax; fields (U); } }'],
      ]),
      "plugins/stir.js":
        'import { definePlugin } from "@spume/core";\nconsole.log("ran");\nexport default definePlugin({ models: [] });',
    });
    const before = listing(directory);
    const cautious = spume(["check"], directory);
    expect(cautious.status).toBe(0);
    expect(cautious.stdout).not.toContain("ran");
    expect(cautious.stderr).toContain('The plugin "plugins/stir.js" was left unloaded');
    const trusting = spume(["check", "--case-plugins"], directory);
    expect(trusting.status).toBe(1);
    expect(trusting.stdout).toContain("ran");
    expect(listing(directory)).toEqual(before);
  });

  test("prints JSON, and fails on a warning only with --strict", () => {
    const directory = scratch(edited([["system/fvSolution", "tolerance", "tolerence"]]));
    const { status, stdout } = spume(["check", "--json", "-case", directory]);
    const message = expect.stringContaining('Did you mean "tolerance"?');
    const diagnostic = {
      file: "system/fvSolution",
      line: 3,
      column: 39,
      severity: "warning",
      code: "unused-keyword",
      message,
    };
    expect([status, JSON.parse(stdout)]).toEqual([0, { files: 7, diagnostics: [diagnostic] }]);
    expect(spume(["check", "--strict", directory]).status).toBe(1);
  });

  test("refuses a directory that is no case", () => {
    expect(found(scratch())).toEqual(["system/controlDict:1 error missing-file"]);
  });
});
