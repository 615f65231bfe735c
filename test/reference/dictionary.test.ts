// The tutorial files against foamDictionary. Values are compared in files over 100 kB only with SPUME_ALL_TUTORIALS=1.
import { parseDictionary, parseSyntax, print, SpumeError } from "@spume/dictionary";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { projectDirectory, tutorials } from "../support/reference.js";
import { scratch } from "../support/scratch.js";

const everything = Boolean(process.env.SPUME_ALL_TUTORIALS);

const files = fs.readdirSync(tutorials, { recursive: true }).flatMap((name) => {
  const file = path.join(tutorials, name);
  if (!fs.statSync(file, { throwIfNoEntry: false })?.isFile()) return [];
  const stored = fs.readFileSync(file);
  const bytes = name.endsWith(".gz") ? gunzipSync(stored) : stored;
  if (!/^\s*FoamFile/m.test(bytes.toString("latin1", 0, 4000))) return [];
  const casePath = /^(.*?)\/(system|constant|0[^/]*)\//.exec(file)?.[1] ?? path.dirname(file);
  return [{ name, path: file.replace(/\.gz$/, ""), casePath, stored, bytes }];
});

const isSource = ({ name }) => /\.(m4|template)(\.gz)?$/.test(name);
const isBad = ({ name }) => /^IO\/dictionary\/(fatal|missed)/.test(name);
const good = files.filter((file) => !isSource(file) && !isBad(file));

const orUndefined = (read) => (file) => {
  try {
    return read(file);
  } catch {
    return undefined;
  }
};
const disk = { read: orUndefined(fs.readFileSync), list: orUndefined(fs.readdirSync) };

/** A file's expanded text, and whether #eval had a part in it. */
function expand({ bytes, name, path, casePath }) {
  let evaluates = bytes.includes("#eval");
  const read = (file) => {
    const stored = disk.read(file);
    evaluates ||= stored && (file.endsWith(".gz") ? gunzipSync(stored) : stored).includes("#eval");
    return stored;
  };
  const options = { name, path, casePath, files: { ...disk, read }, env: { WM_PROJECT_DIR: projectDirectory } };
  return { text: parseDictionary(bytes, options).toString(), evaluates };
}

const isBareList = (file) => parseSyntax(file.bytes).items.some((item) => item.kind === "list");

const isCompared = (file) => (everything || file.bytes.length < 100_000) && !isBareList(file);

test("every tutorial file prints back byte for byte", () => {
  expect(good.length).toBeGreaterThan(6500);
  const changed = good.filter(({ stored, bytes, name }) => !bytes.equals(print(parseSyntax(stored, { name }))));
  expect(changed.map(({ name }) => name)).toEqual([]);
});

test("the deliberately bad files are rejected", () => {
  const bad = files.filter(isBad);
  expect(bad).toHaveLength(10);
  for (const { bytes, name } of bad) expect(() => parseSyntax(bytes), name).toThrow(SpumeError);
});

/** Cuts text into pieces without the parser under test, with each number in one spelling. */
function pieces(text) {
  const piece = /"(?:[^"\\]|\\[^])*"|#\{[^]*?#\}|\/\/.*|\/\*[^]*?\*\/|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[a-z_]\w*|\S/gi;
  const all = (text.match(piece) ?? []).filter((found) => !/^\/[/*]/.test(found));
  // In a list OpenFOAM keeps a dictionary as tokens, spare semicolons included. It reads -0 as the label 0.
  return all
    .filter((found, at) => found !== ";" || !";{}".includes(all[at - 1]))
    .filter((found, at, kept) => found !== "-" || kept[at + 1] !== "0")
    .map((found) => (/^\.?\d/.test(found) ? String(Number(found)) : found));
}

function foamDictionary(file, casePath) {
  const env = { ...process.env, WM_PROJECT_DIR: projectDirectory, PWD: casePath };
  const options = { cwd: casePath, env, encoding: "utf8", maxBuffer: 1 << 28 };
  const { status, stdout } = spawnSync("foamDictionary", ["-expand", "-precision", "17", file], options);
  return status === 0 && !stdout.includes("FOAM Warning") ? stdout : undefined;
}

/** Has OpenFOAM expand many files in one call, each included in a dictionary of its own. */
function expandTogether(batch, directory) {
  const wrapper = path.join(directory, "batch");
  fs.writeFileSync(wrapper, batch.map((file, index) => `file${index}_ { #include "${file.path}" }\n`).join(""));
  const output = foamDictionary(wrapper, directory);
  if (output !== undefined) return output.split(/^file\d+_$/m).slice(1);
  if (batch.length === 1) return [undefined];
  const half = Math.ceil(batch.length / 2);
  return [...expandTogether(batch.slice(0, half), directory), ...expandTogether(batch.slice(half), directory)];
}

/** The first place where Spume and the reference part, or undefined. */
function difference(file, reference) {
  let expanded;
  try {
    expanded = expand(file);
  } catch (error) {
    return `${file.name}: ${error.message}`;
  }
  const [ours, theirs] = [pieces(expanded.text), pieces(reference)];
  // v1912 puts variables into #eval with six decimals. It reads numbers through long double, so it rounds twice and can
  // be one unit in the last place from the nearest double.
  const tolerance = expanded.evaluates ? 1e-5 : Number.EPSILON;
  const same = (a, b) => a === b || Math.abs(a - b) <= tolerance * Math.abs(b);
  const at = ours.findIndex((piece, index) => !same(piece, theirs[index]));
  if (at < 0 && ours.length === theirs.length) return undefined;
  const around = (all) => all.slice(Math.max(0, at - 6), at + 6).join(" ");
  return `${file.name}: ${around(ours)} <> ${around(theirs)}`;
}

// The result depends on where the file is, or on what is at the top of it.
const needsOwnProcess = ({ bytes }) =>
  /#(?!includeEtc "caseDicts\/setConstraintTypes")[a-z]|\$[^a-zA-Z]/.test(bytes.toString("latin1"));

test("files that can be included together expand as in OpenFOAM", { timeout: 600_000 }, () => {
  const distinct = new Map(good.map((file) => [file.bytes.toString("latin1"), file]));
  const plain = [...distinct.values()].filter((file) => !needsOwnProcess(file) && isCompared(file));
  const directory = scratch();
  const differences = [];
  let compared = 0;
  for (let start = 0; start < plain.length; start += 250) {
    const batch = plain.slice(start, start + 250);
    for (const [index, reference] of expandTogether(batch, directory).entries()) {
      if (reference === undefined) continue;
      compared++;
      differences.push(difference(batch[index], reference));
    }
  }
  expect(differences.filter(Boolean)).toEqual([]);
  expect(compared).toBeGreaterThan(0.99 * plain.length);
});

test("files with directives and scoped variables expand as in OpenFOAM", { timeout: 600_000 }, () => {
  const chosen = good.filter((file) => needsOwnProcess(file) && isCompared(file));
  const compared = chosen.flatMap((file) => {
    const reference = foamDictionary(file.path, file.casePath);
    return reference === undefined ? [] : [difference(file, `{${reference.replace(/^FoamFile\s*\{[^]*?^\}/m, "")}}`)];
  });
  expect(compared.filter(Boolean)).toEqual([]);
  expect(compared.length).toBeGreaterThan(0.85 * chosen.length);
});
