import { defineFamily, param, type MeshContext } from "@spume/core";
import type { Vector } from "../vectors.js";

/** A point of a set, on the rank that holds it. */
export interface Site {
  readonly point: Vector;
  /** With -1, the point is written with no value. */
  readonly cell: number;
  /** The face of the PolyMesh that it lies on, if any. */
  readonly face?: number;
  /** How far along the set it is, which decides the order of rows. */
  readonly distance: number;
}

/** What the first columns of a set's table hold. */
export type Axis = "xyz" | "x" | "y" | "z" | "distance";

/** Points in the mesh that fields are sampled at, or that streamlines start from. */
export abstract class SampledSet extends defineFamily({
  name: "sampledSet",
  description: "Points that fields are sampled at.",
  params: {
    axis: param.choice<Axis>(["xyz", "x", "y", "z", "distance"], {
      default: "xyz",
      description: "The coordinates that its tables give.",
    }),
  },
  // Templates merge a user's type into the settings of a uniform line.
  toleratedKeywords: ["nPoints"],
})<MeshContext> {
  /** This rank's points. No point may be on two ranks. Every rank must call it. */
  abstract locate(): Site[];

  /** The sites of those points that this rank holds. Each has its index as its distance, unless `distanceOf` is given. */
  protected inCells(points: readonly Vector[], distanceOf = (index: number): number => index): Site[] {
    const { cells } = this.context.mesh.findCells(points);
    return points.flatMap((point, at) => (cells[at] < 0 ? [] : { point, cell: cells[at], distance: distanceOf(at) }));
  }
}

/** The most points that a set may be asked to make. */
export const mostPoints = 10_000_000;
