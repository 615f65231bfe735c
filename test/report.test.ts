import fs from "node:fs";
import path from "node:path";
import { gzipSync, inflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { dictionary, field, makeCase, meshes } from "./support/cases.ts";
import { runIn } from "./support/results.ts";
import { scratch, writeFiles } from "./support/scratch.ts";

async function report(directory, options) {
  await runIn(directory, "report", options);
  const html = fs.readFileSync(path.join(directory, "report.html"), "utf8");
  const [, json] = /<script type="application\/json" id="data">(.*?)<\/script>/s.exec(html);
  const text = html.slice(html.indexOf("<body>"), html.indexOf("<script")).replace(/<[^>]*>/g, "");
  return { text: text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)), ...JSON.parse(json) };
}

function unpack(packed, width) {
  const planes = inflateSync(Buffer.from(packed, "base64"));
  const values = new (width === 2 ? Uint16Array : Uint32Array)(planes.length / width);
  for (let at = 0; at < values.length; at++) {
    values[at] = at > 0 ? values[at - 1] : 0;
    for (let byte = 0; byte < width; byte++) values[at] += planes[byte * values.length + at] * 256 ** byte;
  }
  return values;
}

const polygonsOf = ({ parts }) => parts.reduce((sum, { polygons }) => sum + polygons, 0);
const listing = (directory) => fs.readdirSync(directory, { recursive: true }).sort();
const scalars = (values) => `nonuniform List<scalar> ${values.length}(${values.join(" ")})`;
const temperature = (values, condition = "zeroGradient") =>
  field("T", "Scalar", "0 0 0 1 0 0 0", values, { '".*"': condition });
const solved = (name, initial) =>
  `DICPCG:  Solving for ${name}, Initial residual = ${initial}, Final residual = 1e-9, No Iterations 4\n`;

test("a case that has not been run shows its models and first fields, and gains only the page", async () => {
  const directory = scratch(makeCase({ mesh: meshes.wedge() }));
  fs.renameSync(path.join(directory, "0"), path.join(directory, "0.orig"));
  const before = listing(directory);
  const { text, galleries } = await report(directory);
  expect(listing(directory)).toEqual([...before, "report.html"].sort());
  expect(text).toMatch(/What the case selects.*solvers\/UsmoothSolver linearSolver.*nSweeps 1 default.*nCorrectors 2/s);
  expect(galleries[0].geometries[0].parts).toMatchObject([{ polygons: 35, normal: [0, 0, 1] }]);
  expect(galleries[0].fields).toMatchObject([
    { name: "U", units: "m/s", components: ["magnitude", "x", "y", "z"] },
    { name: "p", units: "m²/s²" },
  ]);
});

test("a collated 3-D case gives the pictures of the whole one", async () => {
  const decomposeParDict = dictionary("numberOfSubdomains 2; method simple; coeffs { n (2 1 1); }");
  const mesh = meshes.bulging({ top: "wall" });
  const directory = scratch(
    makeCase({ application: "laplacianFoam", mesh, files: { "system/decomposeParDict": decomposeParDict } }),
  );
  writeFiles(directory, { "log.run": (await runIn(directory)).out });
  const whole = await report(directory, { fields: ["T"] });
  expect(whole.galleries[0].geometries[0].parts.map(({ kind }) => kind).join()).toBe(
    "plane,plane,plane,patch,patch,patch,wall,patch,patch",
  );
  expect(whole.charts[0].plots[0].series).toMatchObject([{ label: "T", x: [0.05, 0.1, 0.15] }]);

  await runIn(directory, "decompose", { time: "0:", withZero: true, fileHandler: "collated" });
  for (const folder of ["0", "0.15", "constant/polyMesh"]) fs.rmSync(path.join(directory, folder), { recursive: true });
  expect((await report(directory, { fields: ["T"] })).galleries).toEqual(whole.galleries);
});

test("another solver's regions are pictured, past NaN, wrong conditions and a broken file", async () => {
  const directory = scratch(makeCase({ control: { application: "chtMultiRegionFoam" } }));
  await runIn(directory, "mesh");
  for (const region of ["air", "steel"]) {
    fs.cpSync(path.join(directory, "constant/polyMesh"), path.join(directory, "constant", region, "polyMesh"), {
      recursive: true,
    });
  }
  const values = Array.from({ length: 48 }, (_, cell) => (cell === 5 ? "nan" : 300 + cell));
  writeFiles(directory, {
    "constant/air/thermophysicalProperties": dictionary("thermoType { type heRhoThermo; transport sutherland; }"),
    "1/air/T": temperature(scalars(values), "fixedValue"),
    "1/air/cut": temperature("uniform 1").slice(0, -20),
    "1/steel/U": field("U", "Vector", "0 1 -1 0 0 0 0", "uniform (-nan 2 inf)", { '".*"': "zeroGradient" }),
    "1/steel/T": temperature("uniform 7", "someOtherCondition; value uniform 7"),
  });
  const { text, galleries } = await report(directory);
  expect(galleries.map(({ region }) => region)).toEqual(["air", "steel"]);
  const [T] = galleries[0].fields[0].frames[0];
  expect(T).toMatchObject({ cellRange: [300, 347], badCells: 1 });
  const shown = [...unpack(T.levels, 2).slice(-48)].map((level) =>
    level === 65535 ? "nan" : Math.round(T.low + ((T.high - T.low) * level) / 65534),
  );
  expect(shown.sort()).toEqual(values.sort());
  expect(galleries[1].fields[0].frames[0].map(({ badCells }) => badCells)).toEqual([48, 48, 0, 48]);
  expect(text).toMatch(
    /dictionaries name.*heRhoThermo.*transport sutherland.*field cut in air at time 1 could not be read/s,
  );
  expect((await report(directory, { region: "steel" })).galleries).toEqual([galleries[1]]);
  await expect(report(directory, { region: "stele" })).rejects.toThrow(/stele/);
});

test("a large mesh and many times are cut down, and the page says so", async () => {
  const sized = (cells) => ({ ...meshes.skewed(), text: meshes.skewed().text.replace("(8 6 1)", cells) });
  const caseOf = (mesh) =>
    scratch(
      makeCase({
        application: "laplacianFoam",
        mesh,
        control: { application: "other" },
        files: { "0/T": temperature("uniform 1") },
      }),
    );
  const large = await report(caseOf(sized("(250 250 1)")));
  expect(polygonsOf(large.galleries[0].geometries[0])).toBeLessThanOrEqual(60_000);
  expect(polygonsOf(large.galleries[0].geometries[0])).toBeGreaterThan(45_000);
  expect(large.text).toContain("merge their smallest cells");

  const directory = caseOf(meshes.skewed());
  await runIn(directory, "mesh");
  for (let time = 1; time < 79; time++) writeFiles(directory, { [`${time}/T`]: temperature(`uniform ${time}`) });
  const { text, galleries } = await report(directory);
  expect(galleries[0].fields[0].frames.map(([{ cellRange }]) => cellRange[0])).toEqual(
    Array.from({ length: 40 }, (_, at) => 2 * at || 1),
  );
  expect(text).toContain("show 40 of 79 times");
});

test("a long log is thinned with its extremes, and a restart replaces what it repeats", async () => {
  const step = (time, initial) => `Time = ${time}s\n\n${solved("p", initial)}${solved("p", 77)}`;
  const spikes = { 4321: 9, 12345: 1e-12, 15000: "nan", 19500: 50 };
  const steps = Array.from({ length: 20_000 }, (_, time) => step(time, spikes[time] ?? 1 + Math.sin(time) / 2));
  const log = `${solved("pcorr", 1)}${steps.join("")}${step(19_000, 0.25)}Time = 19001\n${solved("p", 3).slice(0, -9)}`;
  const directory = scratch({ "postProcessing/.keep": "", "out/run.gz": gzipSync(log) });
  const { text, charts } = await report(directory, { log: "out/run.gz" });
  expect(charts[0].plots[0].series.map(({ label }) => label)).toEqual(["p"]);
  const [{ x, y }] = charts[0].plots[0].series;
  expect(x.length).toBeLessThanOrEqual(1500);
  expect([0, 4321, 12345, 15000].map((time) => y[x.indexOf(time)])).toEqual([1, 9, 1e-12, null]);
  expect([x.at(-1), y.at(-1), Math.max(...y)]).toEqual([19_000, 0.25, 9]);
  expect(text).toMatch(/has not reached its end.*Long series are thinned/s);
});

test("tables and graphs are plotted by quantity, and logs by region", async () => {
  const directory = scratch({
    ...makeCase(),
    "0/p_rgh": temperature("uniform 0"),
    "log.cht": `Time = 1\nSolving for fluid region air\n${solved("h", 1)}Solving for solid region steel\n${solved("h", 0.5)}`,
    "postProcessing/s/0/residuals.dat": "# Residuals\n# Time\tp\n1\tN/A\n2\t0.1\n",
    "postProcessing/y/0/yPlus.dat": "# Time\tpatch\tmin\tmax\n1\ta\t1\t2\n1\tb\t3\t4\n",
    "postProcessing/line/1/a_b_p_p_rgh.xy": "2 5 6\n1 3 4\n",
    "postProcessing/line/1/c_p.csv": "x,y,z,p\n0,0,0,1\n3,4,0,2\n",
  });
  const { charts } = await report(directory);
  const outline = ({ title, plots: [{ label, series }] }) => [
    title,
    label,
    ...series.map(({ label, x, y }) => `${label} ${x} ${y}`),
  ];
  expect(charts.map(outline)).toEqual([
    ["log.cht", "Initial residuals", "air: h 1 1", "steel: h 1 0.5"],
    ["s/residuals", "Initial residuals", "p 1,2 ,0.1"],
    ["y/yPlus", "a", "min 1 1", "max 1 2"],
    ["line/a_b_p_p_rgh.xy", "1", "p 1,2 3,5", "p_rgh 1,2 4,6"],
    ["line/c_p.csv", "1", "p 0,5 1,2"],
  ]);
});

test("a case's plugin runs only when asked to", async () => {
  const plugin = `import fs from "node:fs";
import { definePlugin } from "@spume/core";
fs.writeFileSync(new URL("ran", import.meta.url), "");
export default definePlugin({ models: [] });`;
  const directory = scratch(makeCase({ control: { libs: '("./mine.mjs")' }, files: { "mine.mjs": plugin } }));
  expect((await report(directory)).text).toContain("--case-plugins");
  expect(listing(directory)).not.toContain("ran");
  await report(directory, { casePlugins: true });
  expect(listing(directory)).toContain("ran");
});

test("a broken case still gets its findings, and a wrong request gets no page", async () => {
  const directory = scratch(makeCase({ files: { "notes.html": "mine" } }));
  await expect(report(directory, { output: "notes.html" })).rejects.toThrow(/not a report/);
  await expect(report(directory, { fields: ["pp"] })).rejects.toThrow(/matches no field/);
  await expect(report(directory, { log: "absent" })).rejects.toThrow(/no log/);
  await expect(report(directory, { time: "5:" })).rejects.toThrow(/No time/);
  await expect(report(scratch())).rejects.toThrow(/no case/);
  expect(listing(directory)).not.toContain("report.html");
  fs.appendFileSync(path.join(directory, "system/controlDict"), "functions {\n");
  expect((await report(directory)).text).toMatch(/Findings\s*error system\/controlDict:\d+/);
});
