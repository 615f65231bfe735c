// Reads and writes a case's mesh with no Runtime in between.
import fs from "node:fs";
import path from "node:path";
import { FoamWriter, parseFile } from "@spume/dictionary";
import { polyMeshFiles, readPolyMesh } from "@spume/mesh";
import { writeFiles } from "./scratch.js";

export function openFile(directory, name) {
  const file = path.join(directory, name);
  return fs.existsSync(file) ? parseFile(fs.readFileSync(file), { name }) : undefined;
}

export function meshOf(directory, location = "constant/polyMesh") {
  return readPolyMesh((name) => openFile(directory, `${location}/${name}`), location);
}

/** The bytes of each of a mesh's files, by name. */
export function meshBytes(mesh, format) {
  const entries = polyMeshFiles(mesh, format).files.map(({ name, className, note, write }) => {
    const out = new FoamWriter({ format }).header({ className, note, object: name });
    write(out);
    return [name, out.bytes()];
  });
  return Object.fromEntries(entries);
}

export function saveMesh(mesh, directory, format) {
  writeFiles(path.join(directory, "constant/polyMesh"), meshBytes(mesh, format));
}

export const header = (object) => `FoamFile { version 2.0; format ascii; class dictionary; object ${object}; }\n`;

/** The least `system` folder that OpenFOAM's mesh tools accept. */
export function systemFiles(format = "binary") {
  const schemes = ["ddt", "grad", "div", "laplacian", "interpolation", "snGrad"].map((kind) => `${kind}Schemes {}`);
  return {
    "system/controlDict": `${header("controlDict")} startFrom startTime; startTime 0; stopAt endTime; endTime 1;
      deltaT 1; writeControl timeStep; writeInterval 1; writeFormat ${format};`,
    "system/fvSchemes": header("fvSchemes") + schemes.join("\n"),
    "system/fvSolution": header("fvSolution"),
  };
}

/** The greatest difference between two lists of numbers; infinite if their lengths differ. */
export function widestGap(a, b) {
  if (a.length !== b.length) return Infinity;
  let widest = 0;
  for (let i = 0; i < a.length; i++) widest = Math.max(widest, Math.abs(a[i] - b[i]));
  return widest;
}

/** How two meshes differ, in words. Points may differ by `tolerance` times the size of the mesh. */
export function meshDifferences(ours, theirs, tolerance) {
  const { min, max } = theirs.bounds;
  const size = Math.hypot(...max.map((value, axis) => value - min[axis]));
  const zones = (list) => list.map(({ name, members, flipped }) => `${name} ${members} / ${flipped?.indices()}`);
  const lists = (mesh) => ({
    offsets: mesh.faces.offsets,
    faces: mesh.faces.values,
    owner: mesh.owner,
    neighbour: mesh.neighbour,
    patches: mesh.patches.map(({ name, type, start, size }) => `${name} ${type} ${start} ${size}`),
    cellZones: zones(mesh.cellZones),
    faceZones: zones(mesh.faceZones),
    pointZones: zones(mesh.pointZones),
  });
  const expected = lists(theirs);
  const differences = Object.entries(lists(ours)).flatMap(([name, list]) => {
    if (list.length !== expected[name].length) return `${list.length} ${name}, not ${expected[name].length}`;
    const at = list.findIndex((item, i) => item !== expected[name][i]);
    return at < 0 ? [] : `${name}[${at}] is ${list[at]}, not ${expected[name][at]}`.slice(0, 200);
  });
  const gap = widestGap(ours.points, theirs.points) / size;
  return gap <= tolerance ? differences : [...differences, `points differ by ${gap} of the size`];
}
