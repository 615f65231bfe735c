import { defineFamily, type FvMesh, type RuntimeContext } from "@spume/core";
import type { Field } from "@spume/fields";
import type { CompactList } from "@spume/mesh";

/** A field that is read only if the export wants it. */
export interface DatasetField {
  readonly name: string;
  /** A value for each face of a surface, or for each point of a cloud. */
  read(): Field;
}

/** Something to export beside the mesh: a surface if it has faces, and otherwise a cloud of points. */
export interface Dataset {
  /** Such as "finite-area", or a cloud's name. Its files are named after it. */
  readonly name: string;
  /** x, y and z of each point in turn. */
  readonly points: Float64Array;
  /** Polygons. They may use only some of the points, so a surface can give all those of its mesh. */
  readonly faces?: CompactList;
  readonly fields: readonly DatasetField[];
}

/**
 * Adds datasets to every export. Name it after the folder that holds its data, such as "lagrangian", with an alias for
 * each other such folder: its plugin is imported only once `constant` or an exported time has one of them.
 */
export abstract class ExportSource extends defineFamily({
  name: "exportSource",
  description: "Data beside the mesh that exports include, such as clouds and films.",
  tables: ["word"],
})<RuntimeContext> {
  /** What the time being visited, `runtime.time.name`, has for this mesh. One source serves all times of a region. */
  abstract datasets(mesh: FvMesh): Iterable<Dataset>;
}
