// Makes single mistakes in the text of a case. It knows OpenFOAM's rules and nothing of Spume: it has its own reader of
// lines, and a mistake is one that OpenFOAM would refuse, or an entry that it would silently ignore.
import fs from "node:fs";
import path from "node:path";

/** Numbers in [0, 1) from a seed. */
export function seeded(seed) {
  let state = seed;
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** Each line outside the header with its number, its text less comments, and the blocks around it. */
function linesOf(text) {
  const bare = text.replace(/\/\*[^]*?\*\/|\/\/.*/g, (comment) => comment.replace(/[^\n]/g, " "));
  const [lines, open] = [[], []];
  for (const [index, code] of bare.split("\n").entries()) {
    const line = { at: index + 1, code, within: [...open] };
    [, line.key, line.value] = /^\s*("[^"]+"|[A-Za-z][^\s;]*)\s+([^;{}]+);\s*$/.exec(code) ?? [];
    if (code.trim() === "{") {
      const title = lines.findLast((each) => each.code.trim());
      open.push((title.block = { name: title.code.trim(), from: title.at, brace: line.at }));
    } else if (code.trim() === "}" && open.length > 0) open.pop().to = line.at;
    lines.push(line);
  }
  return lines.filter(({ within, block }) => (within[0] ?? block)?.name !== "FoamFile");
}

function misspell(word, random) {
  const at = 1 + Math.floor(random() * (word.length - 2));
  const [before, letter, after] = [word.slice(0, at), word[at], word.slice(at + 1)];
  const slips = [
    before + after,
    before + letter + letter + after,
    before + after[0] + letter + after.slice(1),
    `${before}q${after}`,
  ];
  const changed = slips.filter((slip) => slip !== word);
  return changed[Math.floor(random() * changed.length)];
}

const isField = (file) => /^0[^/]*\/[^/]+$/.test(file);
const isBlockMesh = (file) => file.endsWith("blockMeshDict");
const isSettings = (file) => !file.includes("polyMesh/");
const inside = (line) => line.within.at(-1)?.name;
const isCondition = (line, file) => isField(file) && line.key === "type" && line.within.length === 2;
const siblings = (line, lines) => lines.filter((other) => other.within.at(-1) === line.within.at(-1));
const typeBeside = (line, lines) =>
  siblings(line, lines)
    .find(({ key }) => key === "type")
    ?.value.trim();
const isNumber = (line) => /^[-\d.e]+$/.test(line.value?.trim() ?? "");
const withValue = (line, value) => ({ text: `${line.key} ${value};` });
/** Something that is gone is rightly reported at the head of what held it. */
const removed = (line, to = line.at) => {
  const holder = line.within.at(-1);
  return { text: "", to, right: holder ? [holder.from, holder.brace] : [1, 1] };
};
const numeric =
  /^(deltaT|endTime|writeInterval|writePrecision|purgeWrite|tolerance|relTol|n\w*Correctors|pRefCell|nu|DT|scale)$/;
const positive =
  /^(deltaT|writeInterval|writePrecision|purgeWrite|tolerance|relTol|n\w*Correctors|pRefCell|nu|DT|scale)$/;
const selecting = /^(application|solver|preconditioner|smoother|simulationType|RASModel|LESModel|transportModel|type)$/;
const chosen =
  /^(startFrom|stopAt|writeControl|writeFormat|timeFormat|runTimeModifiable|turbulence|momentumPredictor)$/;
const solvedFields = /\/(U|p|T|k|epsilon|omega|nut|nuTilda)$/;

/** For each kind: which lines it suits, and what becomes of one. `right` is the range of lines to report it in. */
const kinds = {
  "lost semicolon": [
    (line, file) => isSettings(file) && line.key,
    (line) => ({ text: line.code.replace(";", ""), right: [line.at, line.at + 2] }),
  ],
  "lost brace": [
    (line, file) => isSettings(file) && line.code.trim() === "}" && line.within.length > 0,
    (line) => ({ text: "", right: [line.within.at(-1).from, line.at + 2] }),
  ],
  "lost bracket": [
    (line, file) => isSettings(file) && /\)\s*$/.test(line.value ?? ""),
    (line) => ({ text: line.code.replace(/\)\s*;/, ";") }),
  ],
  "decimal comma": [
    (line) => numeric.test(line.key) && /\d\.\d/.test(line.value),
    (line) => withValue(line, line.value.replace(".", ",")),
  ],
  "undefined macro": [
    (line, file) => isSettings(file) && line.key && isNumber(line),
    (line) => withValue(line, "$notDefined"),
  ],
  "misspelt macro": [
    (line) => /\$[A-Za-z]{4}/.test(line.code),
    (line, random) => ({ text: line.code.replace(/(?<=\$)[A-Za-z]{4,}/, (name) => misspell(name, random)) }),
  ],
  "misspelt model": [
    (line) => selecting.test(line.key) && /^\w{4,}\s*$/.test(line.value),
    (line, random) => withValue(line, misspell(line.value.trim(), random)),
  ],
  "misspelt scheme": [
    (line) => /Schemes$/.test(inside(line)) && line.key && line.value.trim() !== "none",
    (line, random) => {
      const words = line.value.match(/(?<![\w(])[A-Za-z]{4,}(?![\w(])/g);
      const word = words[Math.floor(random() * words.length)];
      return withValue(line, line.value.replace(word, misspell(word, random)));
    },
  ],
  "misspelt choice": [
    (line) => chosen.test(line.key) && line.value.trim().length > 3,
    (line, random) => withValue(line, misspell(line.value.trim(), random)),
  ],
  "misspelt keyword": [
    (line, file) => isSettings(file) && !isBlockMesh(file) && /^[A-Za-z]{4,}$/.test(line.key ?? ""),
    (line, random) => ({ text: `${misspell(line.key, random)} ${line.value};` }),
  ],
  "never-read keyword": [
    (line, file) => isCondition(line, file) || (/controlDict|fvSolution/.test(file) && line.key && isNumber(line)),
    (line) => ({ text: `${line.code} gusto 2;` }),
  ],
  "missing keyword": [
    (line, file, lines) =>
      isCondition(line, file) ||
      (/^(dimensions|deltaT|endTime|solver|nu|DT|simulationType|inletValue)$/.test(line.key) &&
        !siblings(line, lines).some(({ code }) => /^\s*\$/.test(code)) &&
        line.within[0]?.name !== "functions") ||
      (line.key === "value" && typeBeside(line, lines) === "fixedValue"),
    (line) => removed(line),
  ],
  "out of range": [
    (line) => positive.test(line.key) && isNumber(line) && line.within[0]?.name !== "functions",
    (line) => withValue(line, `-${Number(line.value) || 1}`),
  ],
  "wrong type": [
    (line) => numeric.test(line.key) && isNumber(line),
    (line, random) => withValue(line, ["small", "(1 0 0)", ""][Math.floor(3 * random())]),
  ],
  "wrong dimensions": [
    (line, file) => line.key === "dimensions" && solvedFields.test(file) && !file.endsWith("/T"),
    (line, random) => withValue(line, ["[1 -1 -2 0 0 0 0]", "[0 1 1 0 0 0 0]", "[0 1 -1]"][Math.floor(3 * random())]),
  ],
  "wrong shape": [
    (line, file, lines) =>
      isField(file) &&
      /^uniform/.test(line.value) &&
      (line.key === "internalField" || (line.key === "value" && typeBeside(line, lines) === "fixedValue")),
    (line) => withValue(line, line.value.includes("(") ? "uniform 0" : "uniform (0 0 0)"),
  ],
  "wrong size": [
    (line, file, lines) =>
      isField(file) &&
      /^uniform [-(\d]/.test(line.value) &&
      (line.key === "internalField" || (line.key === "value" && typeBeside(line, lines) === "fixedValue")),
    (line) => {
      const value = line.value.slice("uniform".length);
      return withValue(line, `nonuniform List<${value.includes("(") ? "vector" : "scalar"}> 7(${value.repeat(7)})`);
    },
  ],
  "not finite": [
    (line, file) =>
      (numeric.test(line.key) && isNumber(line)) ||
      (isField(file) && line.key === "internalField" && /^uniform [-(\d]/.test(line.value)),
    (line, random) =>
      withValue(line, line.value.replace(/[-\d][-\d.e]*/, ["nan", "inf", "1e999"][Math.floor(3 * random())])),
  ],
  "misspelt patch": [
    (line, file) => isField(file) && line.within.length === 1 && /^\w{4,}$/.test(line.block?.name ?? ""),
    (line, random) => ({ text: misspell(line.block.name, random) }),
  ],
  "patch without a condition": [
    (line, file, lines, { patches }) =>
      isField(file) &&
      line.within.length === 1 &&
      ["patch", "wall"].includes(patches.get(line.block?.name)) &&
      !lines.some(({ code }) => /^\s*("|wall\s*$)/.test(code)),
    (line) => removed(line, line.block.to),
  ],
  "condition against patch type": [
    (line, file, lines, { patches }) => isCondition(line, file) && patches.has(inside(line)),
    (line) => withValue(line, /^(empty|wedge|cyclic|symmetry)/.test(line.value) ? "zeroGradient" : "symmetryPlane"),
  ],
  "missing scheme": [
    (line, file, lines, { application }) =>
      (line.key === "div(phi,U)" &&
        !/^(potential|laplacian|scalar)/.test(application) &&
        siblings(line, lines).some(({ value }) => value?.trim() === "none")) ||
      (line.key === "default" &&
        inside(line) === "laplacianSchemes" &&
        siblings(line, lines).filter(({ key }) => key).length === 1),
    (line) => removed(line),
  ],
  "missing solver": [
    (line, file, lines) =>
      inside(line) === "solvers" &&
      /^(U|T|pFinal)$/.test(line.block?.name ?? "") &&
      !lines.some(({ code }) => /^\s*"|\$[UT]|momentumPredictor/.test(code)),
    (line) => removed(line, line.block.to),
  ],
  "broken block": [
    (line, file) => isBlockMesh(file) && /^\s*hex \((\d+ ){7}\d+\)/.test(line.code),
    (line, random) => {
      const edits = [
        (labels) => [...labels.slice(4), ...labels.slice(0, 4)],
        (labels) => labels.slice(1),
        (labels) => labels.with(2, "9999"),
        (labels) => [labels[1], labels[0], ...labels.slice(2)],
      ];
      const edit = edits[Math.floor(edits.length * random())];
      return { text: line.code.replace(/(?<=\()[\d ]+/, (labels) => edit(labels.split(" ")).join(" ")) };
    },
  ],
  "broken patch face": [
    (line, file) => isBlockMesh(file) && /^\s*\((\d+ ){3}\d+\)\s*$/.test(line.code),
    (line) => ({ text: line.code.replace(/\d+/, (label) => String(Number(label) + 1000)) }),
  ],
  "broken boundary file": [
    (line, file) => file.endsWith("polyMesh/boundary") && line.key === "startFace",
    (line) => withValue(line, Number(line.value) + 1),
  ],
  "reversed face": [
    (line, file) => file.endsWith("polyMesh/faces") && /^4\(/.test(line.code),
    (line) => ({ text: line.code.replace(/(?<=\()[\d ]+/, (labels) => labels.split(" ").reverse().join(" ")) }),
  ],
  "wild label": [
    (line, file) => file.endsWith("polyMesh/faces") && /^4\(/.test(line.code),
    (line) => ({ text: line.code.replace(/\(\d+/, "(99999999") }),
  ],
};

export const kindsOfMistake = Object.keys(kinds);

/** Reads the files of a case that its solver reads. `fields` names those of the start time. */
export function readSubject(directory, fields) {
  const settings = ["controlDict", "fvSchemes", "fvSolution", "blockMeshDict"].map((name) => `system/${name}`);
  const constants = ["transportProperties", "turbulenceProperties", "polyMesh/boundary", "polyMesh/faces"];
  const texts = new Map(
    [...settings, ...constants.map((name) => `constant/${name}`), ...fields.map((name) => `0/${name}`)]
      .filter((file) => fs.existsSync(path.join(directory, file)) && fs.statSync(path.join(directory, file)).size < 3e5)
      .map((file) => [file, fs.readFileSync(path.join(directory, file), "latin1")]),
  );
  const lines = new Map([...texts].map(([file, text]) => [file, linesOf(text)]));
  const meshLines = lines.get("constant/polyMesh/boundary") ?? lines.get("system/blockMeshDict") ?? [];
  const patches = new Map(
    meshLines.filter(({ key }) => key === "type").map((line) => [inside(line), line.value.trim()]),
  );
  const application = lines.get(settings[0]).find(({ key }) => key === "application").value;
  return { directory, texts, lines, patches, application };
}

/** One mistake of a kind, at a random line that suits it, if any does. */
export function makeMistake(subject, kind, random) {
  const [suits, change] = kinds[kind];
  const sites = [...subject.lines].flatMap(([file, lines]) =>
    lines.filter((line) => suits(line, file, lines, subject)).map((line) => ({ file, line })),
  );
  if (sites.length === 0) return undefined;
  const { file, line } = sites[Math.floor(random() * sites.length)];
  const { text, to = line.at, right = [line.at, line.at] } = change(line, random);
  const lines = subject.texts
    .get(file)
    .split("\n")
    .fill("", line.at, to)
    .with(line.at - 1, text);
  return { kind, file, at: line.at, was: line.code.trim(), now: text.trim(), content: lines.join("\n"), right };
}
