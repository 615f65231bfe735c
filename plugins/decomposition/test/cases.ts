// A small case with every kind of patch, zone, set and field, and ways to compare decompositions.
import { Dictionary, parseDictionary } from "@spume/dictionary";
import { BitSet } from "@spume/fields";
import { PolyMesh, readPolyMesh } from "@spume/mesh";
import { boxMesh } from "@spume/testing";
import { meshBytes } from "../../../test/support/mesh.ts";
import { openDirectory } from "../../../test/support/open-case.ts";

export const foamFile = (className, object, body) =>
  `FoamFile { version 2.0; format ascii; class ${className}; object ${object}; }\n${body}\n`;

export const controlDict = (extra = "") =>
  foamFile(
    "dictionary",
    "controlDict",
    `startFrom startTime; startTime 0; endTime 1; deltaT 1; writeControl timeStep; writeInterval 1; ${extra}`,
  );

export const decomposeParDict = (text) => ({
  "system/decomposeParDict": foamFile("dictionary", "decomposeParDict", text),
});

export const manual = (ranks, count) => ({
  ...decomposeParDict(`numberOfSubdomains ${count}; method manual; coeffs { dataFile "ranks"; }`),
  "constant/ranks": foamFile("labelList", "ranks", `(${ranks.join(" ")})`),
});

export const meshFiles = (mesh, directory = "constant/polyMesh") =>
  Object.fromEntries(Object.entries(meshBytes(mesh, "ascii")).map(([name, bytes]) => [`${directory}/${name}`, bytes]));

const range = (size) => Array.from({ length: size }, (_, index) => index);
const everyOther = (size, step) => Int32Array.from(range(size).filter((label) => label % step === 1));

/** Periodic in x and y, with a wall below and an inlet above. */
export function periodicBox(cells = [4, 3, 2]) {
  const cyclic = (side, other) => ({ sides: [side], type: "cyclic", settings: `neighbourPatch ${other};` });
  const patches = {
    left: cyclic("xMin", "right"),
    right: cyclic("xMax", "left"),
    floor: { sides: ["zMin"], type: "wall" },
    front: cyclic("yMin", "back"),
    back: cyclic("yMax", "front"),
    inlet: { sides: ["zMax"] },
  };
  const box = boxMesh({ cells, patches, move: ([x, y, z]) => [x / 3, y * y + y, z] });
  const faces = everyOther(box.nInternalFaces, 2);
  return new PolyMesh({
    ...box,
    cellZones: [{ name: "porous", members: everyOther(box.nCells, 3) }],
    faceZones: [{ name: "gate", members: faces, flipped: BitSet.fromBooleans(faces.map((face) => face % 3)) }],
    pointZones: [{ name: "pins", members: everyOther(box.nPoints, 4) }],
  });
}

const number = (index, seed) => seed + Math.round(1e4 * Math.sin(index + seed)) / 1e4;
export const scalars = (size, seed, sign = 1) =>
  `nonuniform List<scalar> ${size}(${range(size)
    .map((index) => sign * number(index, seed))
    .join(" ")})`;
const vectors = (size, seed) =>
  `nonuniform List<vector> ${size}(${range(size)
    .map((index) => `(${number(index, seed)} ${index} -1)`)
    .join(" ")})`;

/** The files of a case on `periodicBox`. Its conditions are ones that OpenFOAM has. */
export function periodicCase(mesh = periodicBox()) {
  const size = (name) => mesh.patches.find((patch) => patch.name === name).size;
  const field = (className, name, body) => ({
    [`0/${name}`]: foamFile(className, name, `dimensions [0 1 0 0 0 0 0];\n${body}`),
  });
  const cyclics = '"left|right|front|back" { type cyclic; }';
  const faceValues = [
    ["left", "cyclic", 1, 1],
    ["right", "cyclic", 1, -1],
    ["front", "cyclic", 2, 1],
    ["back", "cyclic", 2, -1],
    ["floor", "calculated", 3, 1],
    ["inlet", "calculated", 4, 1],
  ].map(([name, type, seed, sign]) => `${name} { type ${type}; value ${scalars(size(name), seed, sign)}; }`);
  const surface = `internalField ${scalars(mesh.nInternalFaces, 5)}; boundaryField { ${faceValues.join("\n")} }`;
  const velocity = (seed) => `internalField ${vectors(mesh.nCells, seed)};
    boundaryField { ${cyclics} wall { type noSlip; } inlet { type fixedValue; value ${vectors(size("inlet"), seed + 1)}; } }`;
  const inlet = mesh.patches.at(-1);
  const inletPoints = new Set(mesh.faces.values.subarray(mesh.faces.offsets[inlet.start])).size;
  const set = (kind, count) => ({
    [`constant/polyMesh/sets/${kind}s`]: foamFile(`${kind}Set`, `${kind}s`, `(${everyOther(count, 5).join(" ")})`),
  });
  return {
    "system/controlDict": controlDict(),
    "system/fvSchemes": foamFile(
      "dictionary",
      "fvSchemes",
      ["ddt", "grad", "div", "laplacian", "interpolation", "snGrad"].map((kind) => `${kind}Schemes { }`).join(" "),
    ),
    "system/fvSolution": foamFile("dictionary", "fvSolution", ""),
    ...meshFiles(mesh),
    ...set("cell", mesh.nCells),
    ...set("face", mesh.nFaces),
    ...set("point", mesh.nPoints),
    ...field("volVectorField", "U", velocity(1)),
    ...field("volVectorField", "U_0", velocity(7)),
    ...field(
      "volScalarField",
      "T",
      `internalField uniform 300;
      boundaryField { ${cyclics}
        floor { type fixedGradient; gradient ${scalars(size("floor"), 8)}; }
        inlet { type fixedValue; value ${scalars(size("inlet"), 9)}; } }`,
    ),
    ...field("surfaceScalarField", "phi", `oriented oriented; ${surface}`),
    ...field("surfaceScalarField", "weights", surface),
    ...field("volScalarField::Internal", "source", `value ${scalars(mesh.nCells, 6)};`),
    ...field(
      "pointScalarField",
      "lift",
      `internalField ${scalars(mesh.nPoints, 2)};
      boundaryField { ${cyclics} floor { type zeroGradient; } inlet { type fixedValue; value ${scalars(inletPoints, 3)}; } }`,
    ),
    "0/uniform/state": foamFile("dictionary", "state", "count 3;"),
  };
}

/** Scatters cells over ranks, so that every pair of ranks meets in every way. */
export const scattered = (nCells, count) =>
  range(nCells).map((cell) => (cell < count ? cell : Math.floor(Math.abs(Math.sin(cell * 12.9898) * 437)) % count));

/** A mesh as plain data. */
export function plainMesh({ points, faces, owner, neighbour, patches, cellZones, faceZones, pointZones }) {
  const coupling = ["myProcNo", "neighbProcNo", "referPatch", "neighbourPatch"];
  return {
    points: [...points],
    faces: [[...faces.offsets], [...faces.values]],
    cells: [[...owner], [...neighbour]],
    patches: patches.map(({ name, type, start, size, settings }) => [
      name,
      type,
      start,
      size,
      ...coupling.map((key) => settings?.find(key)?.toString()),
    ]),
    zones: [cellZones, faceZones, pointZones]
      .flat()
      .map(({ name, members, flipped }) => [name, [...members], [...(flipped ?? [])]]),
  };
}

export const meshIn = (files, directory = "constant/polyMesh") =>
  readPolyMesh((name) => files.find(`${directory}/${name}`));

/** Entries as plain data, in which a list of equal values and a uniform value are the same, and empty lists are absent. */
export function plainEntries(dictionary) {
  const element = (tokens) => (tokens.peek().kind === "number" ? tokens.scalar() + 0 : tokens.list(element));
  const plain = (entry) => {
    if (entry.dictionary) return plainEntries(entry.dictionary);
    const tokens = entry.tokens();
    if (tokens.accept("uniform")) return [element(tokens)];
    if (!tokens.accept("nonuniform")) return entry.toString();
    const values = tokens.list(element);
    return values.every((value) => String(value) === String(values[0])) ? values.slice(0, 1) : values;
  };
  const source = dictionary instanceof Dictionary ? dictionary : parseDictionary(dictionary);
  return Object.fromEntries(
    [...source].map((entry) => [entry.keyword, plain(entry)]).filter(([, value]) => value.length !== 0),
  );
}

export const fieldIn = (files, file) => plainEntries(files.read(file).dictionary());

export const filesOf = (directory, options = {}) =>
  openDirectory(directory, { unknownTypes: "carry", ...options }).runtime.files;

/** Each rank's mesh, addressing, sets and the named fields, as plain data. */
export function plainRanks(directory, fields = []) {
  const root = filesOf(directory);
  return root.forRanks(root.decomposition()).map((files) => {
    const labels = (name) => [...files.read(`constant/polyMesh/${name}`).tokens().labels()];
    const sets = files.list("constant/polyMesh/sets")?.sort() ?? [];
    return {
      mesh: plainMesh(meshIn(files)),
      addressing: ["cell", "face", "point", "boundary"].map((kind) => labels(`${kind}ProcAddressing`)),
      sets: sets.map((name) => [name, labels(`sets/${name}`).sort((a, b) => a - b)]),
      fields: Object.fromEntries(fields.map((file) => [file, fieldIn(files, file)])),
    };
  });
}
