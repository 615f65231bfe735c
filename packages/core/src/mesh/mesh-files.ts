import { SpumeError } from "@spume/dictionary";
import { polyMeshFiles, readPolyMesh, type PolyMesh } from "@spume/mesh";
import type { Runtime } from "../runtime/runtime.js";

/** Points need more digits than fields: an error in them is magnified in every face's direction. */
const leastPointPrecision = 10;

export function hasMesh({ files }: Runtime, folder = "polyMesh"): boolean {
  return files.findInstance(`${folder}/faces`) !== undefined || files.findInstance(`${folder}/points`) !== undefined;
}

/** The case's mesh at the current time. Each file comes from the latest time that has it, as after a mesh has moved. */
export function readMesh(runtime: Runtime, folder = "polyMesh"): PolyMesh {
  const { files } = runtime;
  if (!hasMesh(runtime, folder)) {
    const fix = 'Write system/blockMeshDict and run "spume mesh", or copy a mesh here.';
    throw new SpumeError({ code: "missing-file", message: "The case has no mesh.", fix, file: "constant/polyMesh" });
  }
  const topology = files.findInstance(`${folder}/faces`) ?? "constant";
  return readPolyMesh((name) => {
    const mayBeElsewhere = name === "points" || name === "boundary";
    const instance = (mayBeElsewhere && files.findInstance(`${folder}/${name}`)) || topology;
    return files.find(`${instance}/${folder}/${name}`);
  }, `${topology}/${folder}`);
}

/** Writes a mesh in the case's format, and removes files of an earlier mesh that this one lacks. */
export function writeMesh({ files, time }: Runtime, mesh: PolyMesh, directory = "constant/polyMesh"): void {
  const { files: parts, absent } = polyMeshFiles(mesh, time.writeFormat.format);
  const precision = Math.max(leastPointPrecision, time.writeFormat.precision);
  files.writeTogether(directory, () => {
    for (const part of parts) {
      const { name, className, note } = part;
      files.write(`${directory}/${name}`, { className, note, precision }, (out) => part.write(out));
    }
    for (const name of absent) files.discard(`${directory}/${name}`);
  });
}
