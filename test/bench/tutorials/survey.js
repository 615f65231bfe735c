// Prints the tables of docs/tutorials.md: which tutorials run, and what the others lack.
// Usage: node test/bench/tutorials/survey.js [folder]. A result.json that the folder already holds is used again.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { checkCase } from "@spume/cli";
import { notCases, recipes } from "./recipes.js";
import { row, tutorialCases, tutorials } from "./support.js";
import { trial } from "./trial.js";

const folder = path.resolve(process.argv[2] ?? fs.mkdtempSync(path.join(os.tmpdir(), "spume-tutorials-")));
const folderOf = (name) => path.join(folder, name.replace(/\W+/g, "-"));
const short = (name) => name.replace(/^incompressible\//, "");

function resultOf(name) {
  const file = path.join(folderOf(name), "result.json");
  if (!fs.existsSync(file)) {
    fs.mkdirSync(folderOf(name), { recursive: true });
    fs.writeFileSync(file, JSON.stringify(trial(name, recipes[name], folderOf(name))));
  }
  return JSON.parse(fs.readFileSync(file, "utf8"));
}

/** What `spume check` finds missing that would stop a serial run. */
function lacks(directory) {
  const found = checkCase(directory, { env: {} }).diagnostics.flatMap(({ code, message, place }) => {
    if (code === "needs-compiler") return "C++ in a dictionary";
    if (/mesh moves/.test(message)) return "a moving mesh";
    if (!/^(not-provided|coded-model)$/.test(code) || place?.file.startsWith("<etc>")) return [];
    const [, family, name] = /the (.*?) "(.*?)"/i.exec(message);
    if (/function object|library|decomposition/.test(family)) return [];
    return family === "application" ? `the solver \`${name}\`` : `\`${name}\``;
  });
  const all = [...new Set(found)];
  const solver = all.find((item) => item.startsWith("the solver"));
  return solver ?? (all.join(", ") || "?");
}

const tried = Object.keys(recipes).map((name) => ({ name, ...resultOf(name) }));
const byName = (a, b) => (a.name < b.name ? -1 : 1);

row("Tutorial", "Cells", "Difference", "Departure from the tutorial");
row("-", "-:", "-", "-");
for (const { name, cells, error, field, refusal } of tried.sort(byName)) {
  if (!refusal) row(short(name), cells, `${error} in ${field}`, recipes[name].change ?? "");
}

const covered = new Set(Object.entries(recipes).map(([name, { from }]) => from ?? name));
const refused = tried.filter(({ refusal }) => refusal);
const others = tutorialCases().filter((name) => /^(incompressible|basic)\//.test(name));
const failing = [
  ...refused.map(({ name }) => ({ name, directory: path.join(folderOf(name), "prepared"), how: "run" })),
  ...others
    .filter((name) => !covered.has(name) && !notCases.test(name))
    .map((name) => ({ name, directory: path.join(tutorials, name), how: "check" })),
].map((tutorial) => ({ ...tutorial, lacks: lacks(tutorial.directory) }));

console.log();
row("Tutorial", "Lacks", "Found by");
row("-", "-", "-");
const top = (name) => name.split("/").slice(0, 2).join("/");
for (const tutorial of failing.sort(byName)) {
  // A solver's folder takes one row if the solver itself is what all of it lacks.
  const kin = failing.filter(({ name }) => top(name) === top(tutorial.name));
  const isGroup = kin.length > 1 && kin.every(({ lacks }) => lacks === tutorial.lacks);
  if (!isGroup) row(short(tutorial.name), tutorial.lacks, tutorial.how);
  else if (tutorial === kin[0]) row(`${short(top(tutorial.name))} (${kin.length} cases)`, tutorial.lacks, tutorial.how);
}
