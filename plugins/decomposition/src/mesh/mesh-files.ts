// The files of a polyMesh directory, whole and in parts.
import path from "node:path";
import type { FileHandler } from "@spume/core";
import { SpumeError, type FoamFile, type FoamWriter } from "@spume/dictionary";
import { polyMeshFiles, readPolyMesh, type MeshFile, type PolyMesh, type WritableMesh } from "@spume/mesh";
import { gather, marks, once, positionsMarked, scatter } from "../arrays.js";
import type { JoinedMesh } from "./joined-mesh.js";
import { isProcessor, wholeLabels, type ElementKind, type MeshPart } from "./part.js";

/** A mesh, and where it was found. */
export interface LocatedMesh {
  readonly mesh: PolyMesh;
  /** "" for the default one. */
  readonly region: string;
  /** "constant", or the time that has its faces. */
  readonly instance: string;
  /** The directory that holds its `polyMesh`. */
  readonly directory: string;
}

/** A file to write. Sets are text in any case. */
export type Written = MeshFile & { readonly format?: "ascii" };

/** Joins the steps of a path in a case. An empty one, such as the default region, is left out. */
export const join = (...steps: string[]): string => path.posix.join(...steps);

/** Where a region's faces are at a time, if it has a mesh. */
export function meshInstance(files: FileHandler, region: string, time: number): string | undefined {
  return files.findInstance(join(region, "polyMesh/faces"), { from: time });
}

/** A region's mesh at a time, with its latest points. `open` reads a file of the undecomposed case. */
export function readWholeMesh(
  files: FileHandler,
  region: string,
  time: number,
  open = (file: string): FoamFile | undefined => files.find(file),
): LocatedMesh {
  const folder = join(region, "polyMesh");
  const instance = meshInstance(files, region, time);
  if (instance === undefined) {
    const message = region ? `The case has no mesh for the region "${region}".` : "The case has no mesh.";
    const fix = `Write ${join("system", region, "blockMeshDict")} and run "spume mesh", or copy a mesh here.`;
    throw new SpumeError({ code: "missing-file", message, fix, file: `constant/${folder}` });
  }
  files.readAhead?.(`${instance}/${folder}/faces`);
  const mesh = readPolyMesh((name) => {
    const latest = /^(points|boundary)$/.test(name)
      ? files.findInstance(`${folder}/${name}`, { from: time })
      : undefined;
    return open(`${latest ?? instance}/${folder}/${name}`);
  }, `${instance}/${folder}`);
  return { mesh, region, instance, directory: join(instance, region) };
}

/** The files that tie a part to the whole. */
export function addressingFiles(part: MeshPart): MeshFile[] {
  const lists = {
    cell: () => part.cells,
    face: () => part.faces,
    point: () => part.points(),
    boundary: () => Int32Array.from(part.patches, (patch, index) => (isProcessor(patch) ? -1 : index)),
  };
  return Object.entries(lists).map(([kind, labels]) => ({
    name: `${kind}ProcAddressing`,
    className: "labelList",
    write: (out) => out.labels(labels()),
  }));
}

/** The files of a mesh in the case's format. */
export function filesOfMesh(files: FileHandler, mesh: WritableMesh): MeshFile[] {
  return polyMeshFiles(mesh, files.context.runtime.time.writeFormat.format).files;
}

/** Writes with every digit, so that nothing is lost between a whole and its parts. */
export function writeExactly(files: FileHandler, directory: string, file: Written): void {
  const { name, className, note, format } = file;
  const options = { className, note, precision: undefined, ...(format && { format }) };
  files.write(join(directory, name), options, (out) => file.write(out));
}

/** The lists beside a mesh that have an item for each cell or point. */
const attachedLists = new Map<string, { kind: ElementKind; isLabels: boolean }>([
  ["points", { kind: "point", isLabels: false }],
  ["points0", { kind: "point", isLabels: false }],
  ["pointLevel", { kind: "point", isLabels: true }],
  ["cellLevel", { kind: "cell", isLabels: true }],
]);

/** Whether a path within a polyMesh directory is that of a set, or of one of those lists. */
export function isAttachment(name: string): boolean {
  return attachedLists.has(name) || name.startsWith("sets/");
}

/** The attachments in a polyMesh directory. */
export function attachmentsIn(files: FileHandler, directory: string, withSets: boolean): string[] {
  const sets = withSets ? (files.list(`${directory}/sets`) ?? []).filter((name) => !name.startsWith(".")) : [];
  const names = [...attachedLists.keys(), ...sets.map((name) => `sets/${name.replace(/\.gz$/, "")}`)];
  return [...new Set(names)].filter((name) => files.exists(`${directory}/${name}`));
}

function setKind({ header, name }: FoamFile): ElementKind {
  const kind = /^(cell|face|point)(Zone)?Set$/.exec(header?.className ?? "cellSet")?.[1];
  if (kind) return kind as ElementKind;
  const message = `A set cannot have the class "${header?.className}".`;
  throw new SpumeError({ code: "wrong-class", message, fix: "Move the file, or use --no-sets.", file: name });
}

function attachment(name: string, like: FoamFile, data: () => Int32Array | Float64Array): Written {
  const isSet = !attachedLists.has(name);
  const write = (out: FoamWriter): void => {
    const values = data();
    if (values instanceof Int32Array) out.labels(values);
    else out.scalars(values, { width: 3 });
  };
  if (isSet) return { name, className: `${setKind(like)}Set`, format: "ascii", write };
  return { name, className: attachedLists.get(name)?.isLabels ? "labelList" : "vectorField", write };
}

/** Gives each part its share of an attachment. */
export function splitAttachment(name: string, file: FoamFile, whole: PolyMesh): (part: MeshPart) => Written {
  const list = attachedLists.get(name);
  const kind = list?.kind ?? setKind(file);
  const size = { cell: whole.nCells, face: whole.nFaces, point: whole.nPoints }[kind];
  const tokens = file.tokens();
  if (list) {
    const data = list.isLabels ? tokens.labels({ size }) : tokens.scalars({ width: 3, size });
    return (part) => attachment(name, file, () => gather(data, wholeLabels(part, kind), list.isLabels ? 1 : 3));
  }
  const { place } = tokens;
  const members = tokens.labels();
  const stray = members.find((label) => label < 0 || label >= size);
  if (stray !== undefined) {
    const message = `This set lists ${kind} ${stray}, but the mesh has ${size} ${kind}s.`;
    tokens.fail("out-of-range", message, { fix: "Make the set again for this mesh, or remove it.", place });
  }
  const marked = once(() => marks(members, size));
  return (part) => attachment(name, file, () => positionsMarked(wholeLabels(part, kind), marked()));
}

/** The attachment that each rank's file, in order, is a share of. */
export function joinAttachment(name: string, shares: readonly FoamFile[], whole: JoinedMesh): Written {
  return attachment(name, shares[0], () => {
    const list = attachedLists.get(name);
    if (!list)
      return whole.union(
        setKind(shares[0]),
        shares.map((share) => share.tokens().labels()),
      );
    const size = whole.count(list.kind);
    const data = list.isLabels ? new Int32Array(size) : new Float64Array(3 * size);
    whole.parts.forEach((part, rank) => {
      const labels = wholeLabels(part, list.kind);
      const tokens = shares[rank].tokens();
      if (list.isLabels) scatter(tokens.labels({ size: labels.length }), labels, data);
      else scatter(tokens.scalars({ width: 3, size: labels.length }), labels, data, 3);
    });
    return data;
  });
}
