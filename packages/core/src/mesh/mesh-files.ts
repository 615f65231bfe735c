import { didYouMean, SpumeError, type FoamFile } from "@spume/dictionary";
import { PolyMesh, polyMeshFiles, readPolyMesh, type WritableMesh } from "@spume/mesh";
import type { Runtime } from "../runtime/runtime.js";
import { regionsPresent } from "./regions.js";

/** Points need more digits than fields: an error in them is magnified in every face's direction. */
const leastPointPrecision = 10;

/** Gives the time, or "constant", from which a file of the mesh is to be read. */
export type InstanceFinder = (name: string) => string | undefined;

/** Finds the latest instance with a file of the mesh. Each time directory is looked into at most once. */
export function instanceFinder({ files, time }: Runtime, folder: string): InstanceFinder {
  const earlier = time.name === "constant" ? [] : files.times().filter(({ value }) => value <= time.value);
  const instances = earlier.map(({ name }) => name).filter((name) => files.stat(`${name}/${folder}`));
  const latestFirst = [...instances.reverse(), "constant"];
  return (name) => latestFirst.find((instance) => files.exists(`${instance}/${folder}/${name}`));
}

/** Whether the case has a mesh at the current time, or before it. */
export function hasMesh(runtime: Runtime, folder = "polyMesh"): boolean {
  return ["faces", "points"].some(instanceFinder(runtime, folder));
}

function noMesh({ files }: Runtime, folder: string): SpumeError {
  const regions = regionsPresent(files);
  const region = folder.replace(/\/?polyMesh$/, "");
  const fix =
    regions.length > 0
      ? [didYouMean(region, regions), `Its regions: ${regions.join(", ")}. Choose with --region or --all-regions.`]
      : ['Write system/blockMeshDict and run "spume mesh", or copy a mesh here.'];
  return new SpumeError({
    code: "missing-file",
    message: region ? `The case has no region "${region}".` : "The case has no mesh.",
    fix: fix.filter(Boolean).join(" "),
    file: `constant/${folder}`,
  });
}

/** The case's mesh at the current time. Each file comes from the latest time that has it, as after a mesh has moved. */
export function readMesh(runtime: Runtime, folder = "polyMesh"): PolyMesh {
  return readMeshFrom(runtime, folder, instanceFinder(runtime, folder));
}

/** The mesh whose files are in the given instances. */
export function readMeshFrom(runtime: Runtime, folder: string, instanceOf: InstanceFinder): PolyMesh {
  if (!["faces", "points"].some(instanceOf)) throw noMesh(runtime, folder);
  const topology = instanceOf("faces") ?? "constant";
  // Points and faces are most of a mesh's files, and much of what is done at saved times needs neither.
  const defer = runtime.time.isSaved && ["faces", "points"].every(instanceOf);
  if (!defer) runtime.files.readAhead?.(`${topology}/${folder}/faces`);
  const elsewhere = new Map(["points", "boundary"].map((name) => [name, instanceOf(name)]));
  const open = (name: string): FoamFile | undefined =>
    runtime.files.find(`${elsewhere.get(name) ?? topology}/${folder}/${name}`);
  return readPolyMesh(open, `${topology}/${folder}`, { defer });
}

/** A mesh with the points in another directory. It shares every other array with the one before. */
export function movePoints({ files }: Runtime, before: PolyMesh, directory: string): PolyMesh {
  const tokens = files.read(`${directory}/points`).tokens();
  const points = tokens.scalars({ width: 3, size: before.nPoints });
  tokens.accept(";");
  tokens.expectEnd();
  return new PolyMesh({ ...before, points }, directory);
}

/** Writes a mesh in the case's format, and removes files of an earlier mesh that this one lacks. */
export function writeMesh({ files, time }: Runtime, mesh: WritableMesh, directory = "constant/polyMesh"): void {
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
