import type { Field } from "@spume/fields";
import type { MeasuredPiece } from "./sampled-surface.js";

/** What `surfaces` last sampled on a surface with `store`, as `OBJECT.SURFACE` among the mesh's objects. */
export class StoredSurface {
  readonly name: string;
  readonly piece: MeasuredPiece;
  /** The values on this rank's polygons. */
  readonly fields = new Map<string, Field>();

  constructor(name: string, piece: MeasuredPiece) {
    this.name = name;
    this.piece = piece;
  }
}
