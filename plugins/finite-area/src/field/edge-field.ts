import { pool, type FieldKind, type Like, type Shape, type Units } from "@spume/fields";
import type { AreaMesh } from "../mesh/area-mesh.js";
import { AreaMeshField, openField, type AreaFieldExpectation, type AreaFieldInit } from "./area-mesh-field.js";
import { patchEntry, readValues } from "./field-file.js";

interface EdgeKind extends FieldKind {
  readonly field: EdgeField<this["shape"]>;
}

/** A value on every edge of an AreaMesh, in its numbering. */
export class EdgeField<S extends string = string> extends AreaMeshField<S> {
  declare readonly kind: EdgeKind;

  /** A temporary whose values are undefined until you set them. */
  static blank<S extends string>(mesh: AreaMesh, name: string, shape: Shape<S>, dimensions?: Units): EdgeField<S> {
    return new EdgeField(mesh, { name, shape, dimensions, data: pool.take(mesh.nEdges * shape.width) });
  }

  /** Reads and registers a field of the start time. */
  static read<S extends string = string>(
    mesh: AreaMesh,
    name: string,
    expected: AreaFieldExpectation<S> = {},
  ): EdgeField<S> {
    const { runtime } = mesh;
    const { dictionary, type, init } = openField(mesh, name, "edge", expected);
    const field = new EdgeField(mesh, init);
    for (const patch of mesh.patches.filter(({ size }) => size > 0)) {
      const entry = patchEntry(runtime, dictionary.subDict("boundaryField"), patch.context.layout);
      const value = patch.traits.constraint ? entry?.find("value") : entry?.entry("value");
      const values = value?.read((tokens) => readValues(runtime, type, tokens, patch.size, field.dimensions));
      if (values) field.onPatch(patch).data.set(values.data);
    }
    return field.register({ write: expected.write ?? true });
  }

  override get domain(): unknown {
    return this.mesh.owner;
  }

  override derive<R extends string>(parts: AreaFieldInit<R>): Like<this, R> {
    return new EdgeField(this.mesh, parts);
  }

  /** @internal */
  protected get location(): string {
    return "edge";
  }
}
