// Spume against OpenFOAM on the same work: `npm run bench -- [NAME...] [--pairs N]`. See docs/performance.md.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { parseFile } from "@spume/dictionary";
import { caseNamed } from "./cases.js";
import { measure, reference, spume, spumeProgram } from "./programs.js";

const workloads = {
  pitzDaily: { from: "pitzDaily", command: "simpleFoam", target: 0.8, result: "300/U" },
  cube64: { from: "cube64", command: "icoFoam", target: 0.8, result: "0.01/U" },
  "cube64-2ranks": { from: "cube64Halves", command: "icoFoam", ranks: 2, target: 0.8, result: "processor1/0.01/U" },
  windAroundBuildings: { from: "wind", command: "simpleFoam", target: 1, result: "20/U" },
  blockMesh: { from: "million", command: "blockMesh", target: 0.25 },
  postProcess: { from: "million", command: "postProcess -func mag(U)", target: 0.25, result: "2/mag(U)" },
  foamFormatConvert: { from: "millionToBinary", command: "foamFormatConvert", target: 0.25, result: "2/U" },
  foamToEnsight: { from: "million", command: "foamToEnsight", target: 0.25 },
  foamToVTK: { from: "million", command: "foamToVTK", target: 0.25 },
  decomposePar: { from: "million", command: "decomposePar", target: 0.33 },
};
const memoryTarget = 1.25;
/** Solves that stop at a case's own loose tolerances agree no further. */
const sameAnswer = 0.05;

const { values, positionals } = parseArgs({ allowPositionals: true, options: { pairs: { type: "string" } } });
const pairs = Number(values.pairs ?? 3);
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "spume-bench-"));
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
const inScratch = (...words) => measure([process.execPath, ...words], scratch);
const idle = inScratch("-e", "0").memory;

function verdict(ratio, target) {
  if (!(ratio <= target)) process.exitCode = 1;
  return `${ratio.toFixed(2)} (${ratio <= target ? "within" : "MISSES"} ${target})`;
}

/** The root-mean-square difference of two fields, over that of the first. */
function difference(...files) {
  const [a, b] = files.map((file) => {
    const field = parseFile(fs.readFileSync(file), { name: file });
    const width = field.header.className.includes("Vector") ? 3 : 1;
    return field
      .dictionary()
      .get("internalField", (tokens) => (tokens.expect("nonuniform"), tokens.scalars({ width })));
  });
  const squares = (term) => a.reduce((sum, value, at) => sum + term(value, at) ** 2, 0);
  return Math.sqrt(squares((value, at) => value - b[at]) / squares((value) => value));
}

/** Each program in turn, on fresh copies. */
function runPairs({ from, command, ranks, result }) {
  return Array.from({ length: pairs }, () => {
    const copies = ["theirs", "ours"].map((side) => path.join(scratch, side));
    for (const copy of copies) fs.cpSync(caseNamed(from), copy, { recursive: true });
    const [theirs, ours] = [reference(command, copies[0], ranks), spume(command, copies[1], ranks)];
    const error = result ? difference(...copies.map((copy) => path.join(copy, result))) : 0;
    if (!(error <= sameAnswer)) throw new Error(`After ${command}, ${result} differs by ${error}.`);
    for (const copy of copies) fs.rmSync(copy, { recursive: true });
    return { theirs, ours: { ...ours, memory: ours.memory - idle } };
  });
}

function race(name) {
  const runs = runPairs(workloads[name]);
  const figures = (key, digits) =>
    ["theirs", "ours"].map((side) => median(runs.map((run) => run[side][key])).toFixed(digits));
  const ratio = (key) => median(runs.map(({ theirs, ours }) => ours[key] / theirs[key]));
  const time = `${figures("seconds", 2).join(" s, ")} s: ${verdict(ratio("seconds"), workloads[name].target)}`;
  console.log(
    `${name}: ${time}; ${figures("memory", 0).join(" MiB, ")} MiB: ${verdict(ratio("memory"), memoryTarget)}`,
  );
}

function dict() {
  const file = path.resolve(import.meta.dirname, "../../../docs/examples/obstacle/system/controlDict");
  const seconds = (...words) => measure(words, scratch).seconds;
  const runs = Array.from({ length: 10 * pairs + 1 }, () => {
    // Starting any process from here takes a while, which would flatter the ratio.
    const overhead = seconds("true");
    const commands = [
      ["-e", "0"],
      [spumeProgram, "dict", "-entry", "endTime", file],
    ];
    return commands.map((words) => seconds(process.execPath, ...words) - overhead);
  });
  const [node, ours] = [0, 1].map((side) => (1e3 * median(runs.map((run) => run[side]))).toFixed(0));
  console.log(`dict: node -e 0 ${node} ms, ${ours} ms: ${verdict(median(runs.map(([a, b]) => b / a)), 1.5)}`);
}

/** What a cell costs in a cube of a million, over what it costs in one of a hundred thousand. */
function scaling() {
  const iterations = (log) =>
    [...log.matchAll(/Solving for p,.*No Iterations (\d+)/g)].reduce((sum, [, count]) => sum + Number(count), 0);
  const [small, large] = [46, 100].map((side) => {
    const runs = runPairs({ from: `cube${side}`, command: "icoFoam" });
    const each = (cost) => ["theirs", "ours"].map((who) => median(runs.map((run) => cost(run[who]))) / side ** 3);
    return {
      "bytes a cell": each(({ memory }) => memory * 2 ** 20),
      "ns a cell and iteration": each(({ seconds, log }) => (1e9 * seconds) / iterations(log)),
    };
  });
  for (const key of Object.keys(small)) {
    const [theirs, ours] = [0, 1].map((who) => `${small[key][who].toFixed(1)} to ${large[key][who].toFixed(1)}`);
    const [usual, growth] = [0, 1].map((who) => large[key][who] / small[key][who]);
    // A cost that falls, as start-up is spread over more cells, has not grown.
    const allowed = Number(Math.max(usual, 1).toFixed(2));
    console.log(`scaling, ${key}: ${theirs}, times ${usual.toFixed(2)}; ${ours}, times ${verdict(growth, allowed)}`);
  }
}

const jobs = { ...Object.fromEntries(Object.keys(workloads).map((name) => [name, race])), dict, scaling };
try {
  const stranger = positionals.find((name) => !Object.hasOwn(jobs, name));
  if (stranger) throw new Error(`There is no workload "${stranger}". Choose from: ${Object.keys(jobs).join(" ")}`);
  console.log(`${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.version}.`);
  console.log(`The reference comes first, then Spume, whose memory is less ${idle.toFixed(0)} MiB for an idle Node.`);
  for (const name of positionals.length > 0 ? positionals : Object.keys(jobs)) jobs[name](name);
} finally {
  fs.rmSync(scratch, { recursive: true });
}
