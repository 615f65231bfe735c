import { read, readHeader, SpumeError } from "@spume/dictionary";
import type { Runtime, RuntimeContext } from "../runtime/runtime.js";
import { defineFamily } from "../selection/model.js";

/** The counts that decide how much memory a mesh needs. */
export interface MeshSize {
  readonly nCells: number;
  readonly nInternalFaces: number;
}

/** Something that one rank can hold only so much of. A run asks each before it spends time on a mesh. */
export abstract class SizeLimit extends defineFamily({
  name: "sizeLimit",
  description: "Something that one rank can hold only so much of.",
  tables: ["word"],
})<RuntimeContext> {
  /** What runs out, as the subject of a sentence: "A rank's WebAssembly memory". */
  abstract readonly resource: string;

  /** How many times over a mesh would fill it. */
  abstract demand(size: MeshSize): number;
}

/** No decomposition is quite even. */
const imbalance = 1.05;

/** Refuses a mesh that the run's ranks cannot hold between them, with the number that could. */
export function checkSize(runtime: Runtime, size: MeshSize): void {
  const ranks = runtime.communicator.size;
  for (const name of SizeLimit.table("word").names({ runtime })) {
    const limit = SizeLimit.New(name, { runtime });
    const demand = limit.demand(size);
    if (demand <= ranks) continue;
    throw new SpumeError({
      code: "case-too-large",
      message: `${limit.resource} is too small for ${Math.ceil(size.nCells / ranks)} cells, and the mesh has ${size.nCells}.`,
      fix: `Run the case with --np ${Math.ceil(imbalance * demand)} or more.`,
    });
  }
}

/** The size that the note in a mesh's `owner` file gives, if it has one. */
export function notedSize(head: Uint8Array | undefined): MeshSize | undefined {
  let note: string | undefined;
  try {
    note = head && readHeader(head)?.dictionary.find("note")?.read(read.string);
  } catch (error) {
    // Reading the mesh will report it, with its place.
    if (!(error instanceof SpumeError)) throw error;
  }
  const [, cells, faces] = /nCells: *(\d+).*nInternalFaces: *(\d+)/.exec(note ?? "") ?? [];
  return cells ? { nCells: Number(cells), nInternalFaces: Number(faces) } : undefined;
}
