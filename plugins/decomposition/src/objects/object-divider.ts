import { defineFamily, type RuntimeContext } from "@spume/core";
import type { FoamFile, FoamWriter } from "@spume/dictionary";
import type { PolyMesh } from "@spume/mesh";
import type { MeshPart } from "../mesh/part.js";

/** One region's mesh, whole and in parts. Each is worked out only when it is asked for. */
export interface DividerContext extends RuntimeContext {
  /** "" for the default one. */
  readonly region: string;
  wholeMesh(): PolyMesh;
  parts(): readonly MeshPart[];
  /** A file of the undecomposed case. */
  findWhole(file: string): FoamFile | undefined;
  /** A file in a rank's directory. There is none while the ranks are being made, or in a run on an undecomposed case. */
  findShare(rank: number, file: string): FoamFile | undefined;
}

/** A file to write, in whatever format and precision the writer has. */
export interface DividedFile {
  readonly className: string;
  write(out: FoamWriter): void;
}

/**
 * Splits and joins a plugin's own files, for `decompose`, `reconstruct` and the views that stand in for them. Its name
 * and aliases say which: those below a folder of that name in `constant` or a time, such as "lagrangian", and those
 * beside the fields whose class starts with it, as areaScalarField does with "area". In a run on an undecomposed case,
 * all ranks must write such a file together.
 */
export abstract class ObjectDivider extends defineFamily({
  name: "objectDivider",
  description: "Splits and joins files that are not fields on the volume mesh, such as clouds.",
  tables: ["word"],
})<DividerContext> {
  /** Override it to pass over files that are the same for every rank. Paths start from the case. */
  divides?(file: string): boolean;

  /** Gives each rank's share of a whole file, or undefined for a rank that is to have no file. */
  abstract split(file: string, whole: FoamFile): (rank: number) => DividedFile | undefined;

  /** The whole of the ranks' shares, of which at least one is there; or undefined if the whole case has no such file. */
  abstract join(file: string, shares: readonly (FoamFile | undefined)[]): DividedFile | undefined;
}
