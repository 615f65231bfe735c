// Compares `spume dict`, #eval, the built-in etc files and the writer with OpenFOAM's own programs.
import fs from "node:fs";
import path from "node:path";
import { main } from "@spume/cli";
import { Logger } from "@spume/core/command";
import { FoamWriter, parseDictionary, toJson } from "@spume/dictionary";
import { expect, test } from "vitest";
import { builtInEtcNames } from "../../packages/dictionary/src/etc/index.js";
import { copyTutorial, openFoam, projectDirectory } from "../support/reference.js";
import { scratch } from "../support/scratch.js";

async function dict(cwd, ...args) {
  let stdout = "";
  const log = new Logger({ out: { write: (text) => (stdout += text) } });
  expect(await main(["dict", ...args], { cwd, env: {}, log })).toBe(0);
  return stdout;
}

const foamDictionary = (cwd, ...args) => openFoam(`foamDictionary ${args.map((arg) => `'${arg}'`).join(" ")}`, cwd);
const header = "FoamFile { version 2.0; format ascii; class dictionary; object sample; }\n";
const sample = `${header}#include "base"
a 1.23456789; copy $a; alpha.air 3; text "a \\"b\\""; code #{ a; #}; empty; big (1e6 1234567 1e-5 -0.5);
s { p { solver PCG; n { k 1; } } q { $p; } "(U|k)" { solver smooth; } div(phi,U) Gauss linear; alpha.water { x 1; } }
units [0 2 -1 0 0 0 0] 1e-05; named (a { x 1; } b { y 2; }); counted 2(a b);
short nonuniform List<vector> 2((1 2 3) (4 5 6)); long List<scalar> 11(1 2 3 4 5 6 7 8 9 10 0.123456789);
`;
const files = {
  sample,
  base: "speed 1; i { a 1; n { b 2; } }",
  other: sample.replace("PCG", "GAMG").replace("air 3", "air 4"),
};

test.each([
  "",
  "-keywords",
  "-includes",
  "-diff other",
  "-diff other -entry s",
  "-entry s -keywords",
  ..."a s s.p s:p s/q/n s.U.solver s/div(phi,U) s.alpha.water.x alpha.air text long short FoamFile.class"
    .split(" ")
    .flatMap((entry) => [`-entry ${entry}`, `-entry ${entry} -value`]),
])("prints as foamDictionary does: %s", async (options) => {
  const [directory, args] = [scratch(files), ["sample", ...options.split(" ").filter(Boolean)]];
  expect(await dict(directory, ...args, "-precision", "6")).toBe(foamDictionary(directory, ...args));
});

test.each([
  ["copy", "-set", "uniform (1 2 3)"],
  ["s.r", "-set", "{ a 1; }"],
  ["s/q/solver", "-set", "GAMG"],
  ["s/q/n", "-set", "{ z 1; }"],
  ["s.q.fresh", "-add", '"a b"'],
  ["speed", "-set", "2"],
  ["i", "-set", "{ c 3; }"],
  ["i/n/b", "-set", "3"],
  ["i/n", "-set", "{ c 3; }"],
  ["s/div(phi,U)", "-remove"],
  ["s/q/solver", "-remove"],
  ["speed", "-remove"],
])("OpenFOAM reads the edit %s %s as it reads its own", async (...args) => {
  const [ours, theirs] = [scratch(files), scratch(files)];
  expect(await dict(ours, "sample", "-entry", ...args)).toBe(foamDictionary(theirs, "sample", "-entry", ...args));
  const read = (directory) => toJson(parseDictionary(foamDictionary(directory, "sample")));
  expect(read(ours)).toEqual(read(theirs));
});

test("a binary case runs after edits to its mesh and fields", async () => {
  const directory = copyTutorial("incompressible/icoFoam/cavity/cavity", scratch());
  const set = (file, entry, value) => dict(directory, file, "-entry", entry, "-set", value);
  await set("system/controlDict", "writeFormat", "binary");
  await set("system/controlDict", "endTime", "0.1");
  openFoam("blockMesh && icoFoam", directory);
  const boundary = ["constant/polyMesh/boundary", "-entry", "entry0.fixedWalls"];
  expect(await dict(directory, ...boundary)).toBe(foamDictionary(directory, ...boundary));

  const speeds = Array.from({ length: 20 }, (_, face) => [face / 16, 0, 0]);
  const list = `nonuniform List<vector> 20(${speeds.map((speed) => `(${speed.join(" ")})`).join(" ")})`;
  await set("0.1/U", "boundaryField/movingWall/value", list);
  await set("constant/polyMesh/boundary", "entry0/fixedWalls/type", "patch");
  await set("system/controlDict", "startFrom", "latestTime");
  await set("system/controlDict", "endTime", "0.2");
  openFoam("icoFoam", directory);
  const value = await dict(directory, "0.2/U", "-entry", "boundaryField/movingWall/value", "--json");
  expect(JSON.parse(value)[2]).toEqual(speeds);
});

test.each(["ascii", "binary"])("OpenFOAM reads a field written in %s", (format) => {
  const directory = copyTutorial("incompressible/icoFoam/cavity/cavity", scratch());
  const original = parseDictionary(fs.readFileSync(path.join(directory, "0/U")));
  const data = Float64Array.from({ length: 1200 }, (_, at) => Math.sin(at) * 10 ** ((at % 40) - 20));
  const out = new FoamWriter({ format }).header({ className: "volVectorField", object: "U" });
  out.entry("internalField", () => out.word("nonuniform").word("List<vector>").scalars(data, { width: 3 }));
  out.copy(original.entry("dimensions")).copy(original.entry("boundaryField"));
  fs.writeFileSync(path.join(directory, "0/U"), out.bytes());
  openFoam("blockMesh && foamFormatConvert", directory);
  const expected = new FoamWriter({ precision: 6 }).scalars(data, { width: 3 }).toString();
  expect(fs.readFileSync(path.join(directory, "0/U"), "utf8")).toContain(`List<vector> \n${expected};`);
});

test("#eval gives OpenFOAM's values", () => {
  const [v, t, s] = ["vector(1,-2,3)", "tensor(1,2,3,4,5,6,7,8,10)", "symmTensor(1,2,3,4,5,6)"];
  const unary = "exp log log10 sqr sqrt cbrt sin cos tan asin acos atan sinh cosh tanh mag magSqr degToRad radToDeg";
  const steps = "pos neg pos0 neg0 sign floor ceil round bool min sum average";
  const expressions = [
    ...unary.split(" ").map((name) => `${name}(0.3)`),
    ...steps.split(" ").flatMap((name) => [-2.5, 0, 0.5].map((x) => `${name}(${x})`)),
    ..."pow atan2 hypot min max".split(" ").map((name) => `${name}(1.5,-2)`),
    ..."1/0 -1/0 0/0 5%0 -7%4 5.5%2 --1 2-3-4 2/3/4*5 pi() degToRad() rand() rand(7) Zero tensor::I".split(" "),
    ..."1<2||2<1&&false !(1>=1) 1!=2?3:4 false?1:true?2:3 1e-200==0".split(" "),
    ...[v, t, s, "sphericalTensor(2)"].flatMap((a) => [`mag(${a})`, `-${a}/3+2*${a}`, `${a}&${v}`, `${t}&${a}`]),
    ...[`${v}^vector(4,5,6)`, `${v}*${v}`, `${v}&${t}`, `${s}&${s}`, `${s}+${t}`, `${s}-sphericalTensor(2)`],
    ...[`min(${v},-${v})`, `${t}.T()`, `${t}.diag()`, `${t}.y()`, `${t}.zx()`, `${s}.yz()`, `${v}==${v}`],
  ];
  const text = expressions.map((expression, at) => `e${at} #eval{ ${expression} };`).join("\n");
  const theirs = toJson(parseDictionary(foamDictionary(scratch({ text }), "text", "-precision", "17")));
  const ours = toJson(parseDictionary(text));
  for (const [at, expression] of expressions.entries()) {
    const [mine, wanted] = [[ours[`e${at}`]].flat(), [theirs[`e${at}`]].flat()];
    // The two maths libraries may differ in the last bit.
    const agree = mine.length === wanted.length && mine.every((x, i) => Math.abs(x - wanted[i]) <= 3e-16 * Math.abs(x));
    expect(agree, `${expression}: ${mine} against ${wanted}`).toBe(true);
  }
});

test("the built-in etc files give the entries that OpenFOAM's do", () => {
  const variables = "internalField x y z axis start end nLines points maxDistance patches patch1 patch2";
  const given = `${variables} triSurface triSurface1 triSurface2`.split(" ").map((name, at) => `${name} ${at};`);
  // These depart on purpose. v1912's for triangulated surfaces are incomplete, its differences have the old type, and
  // the cells' extremes leave their region to the default, so that an argument can choose another.
  const departs = /\/(volFlowRateSurface.*|pressureDifferenceSurface.*|pressureDifferencePatch|cell(Min|Max).*)$/;
  const isInstalled = (name) => fs.existsSync(path.join(projectDirectory, "etc", name));
  const names = builtInEtcNames().filter((name) => isInstalled(name) && !departs.test(name));
  const text = [
    "setConfig { type face; }",
    ...given,
    ...names.map((name, at) => `f${at} { #includeEtc "${name}"\n}`),
  ].join("\n");
  const directory = scratch({ text, "system/meshQualityDict": "fromCase 1;" });
  const read = (file) => (fs.existsSync(file) ? fs.readFileSync(file) : undefined);
  const ours = parseDictionary(text, { casePath: directory, files: { read } });
  const theirs = parseDictionary(foamDictionary(directory, "text"));
  expect(names.length).toBeGreaterThan(100);
  for (const [at, name] of names.entries()) {
    expect.soft(toJson(ours.subDict(`f${at}`)), name).toEqual(toJson(theirs.subDict(`f${at}`)));
  }
});
