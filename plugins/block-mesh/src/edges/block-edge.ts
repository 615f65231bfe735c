import { defineFamily, type ModelContext, param, type Param } from "@spume/core/selection";
import type { TokenStream } from "@spume/dictionary";
import type { Projection } from "../projection/geometry.js";
import type { Vector } from "../vector.js";

/** What an edge knows of its blockMeshDict. */
export interface EdgeContext extends ModelContext {
  /** Before scaling. */
  readonly vertices: readonly Vector[];
  /** Reads a vertex's number or name. */
  readVertex(tokens: TokenStream): number;
  /** Reads the names of surfaces in `geometry`. */
  readProjection(tokens: TokenStream): Projection;
}

function vertex(description: string, example: string): Param<number> {
  return param.custom<number>({
    kind: "vertex",
    description,
    example,
    read: (tokens, context) => (context as EdgeContext).readVertex(tokens),
    write: (out, label) => out.value(label),
  });
}

/** The shape of an edge, written in `edges` as its kind, two vertices, and then its own parameters in order. */
export abstract class BlockEdge extends defineFamily({
  name: "blockEdge",
  description: "The shape of a block's edge in blockMeshDict.",
  tables: ["stream"],
  params: { from: vertex("The vertex where it starts.", "0"), to: vertex("The vertex where it ends.", "1") },
})<EdgeContext> {
  get start(): Vector {
    return this.context.vertices[this.params.from];
  }

  get end(): Vector {
    return this.context.vertices[this.params.to];
  }

  /** The position at a fraction of the way from `start` to `end`. */
  abstract pointAt(fraction: number): Vector;

  /** The positions at ascending fractions from 0 to 1. Override it if the points must be placed together. */
  pointsAt(fractions: readonly number[]): Vector[] {
    return fractions.map((fraction) => this.pointAt(fraction));
  }
}
