import { read, type FoamWriter } from "@spume/dictionary";
import { pool, type Field, type FieldKind, type Like, type Shape, type Units } from "@spume/fields";
import { calculatedTypeOf } from "../boundary/select-condition.js";
import type { FvMesh } from "../mesh/fv-mesh.js";
import type { Patch } from "../mesh/patch.js";
import { attemptAll } from "../selection/attempt-all.js";
import {
  MeshField,
  openField,
  readAlready,
  startFile,
  storedOldTimes,
  type FieldExpectation,
  type FieldInit,
} from "./mesh-field.js";
import { patchEntry } from "./patch-entries.js";
import { readOnMesh } from "./read-on-mesh.js";

interface SurfaceKind extends FieldKind {
  readonly field: SurfaceField<this["shape"]>;
}

/** A value on every face of an FvMesh, in its numbering. */
export class SurfaceField<S extends string = string> extends MeshField<S> {
  declare readonly kind: SurfaceKind;
  /** Whether values change sign with the direction of a face, as a flux does. Files record it. */
  oriented = false;

  /** A temporary whose values are undefined until you set them. */
  static blank<S extends string>(mesh: FvMesh, name: string, shape: Shape<S>, dimensions?: Units): SurfaceField<S> {
    return new SurfaceField(mesh, { name, shape, dimensions, data: pool.take(mesh.nFaces * shape.width) });
  }

  /** Reads and registers a field of the start time. */
  static read<S extends string = string>(
    mesh: FvMesh,
    name: string,
    expected: FieldExpectation<S> = {},
  ): SurfaceField<S> {
    const held = readAlready(mesh, name, SurfaceField<S>, expected);
    if (held) return held;
    const field = readSurfaceField(mesh, name, expected);
    const like = { shape: field.shape, units: field.dimensions };
    field.restoreOldTimes(storedOldTimes(mesh, name).map((old) => readSurfaceField(mesh, old, like).data));
    return field.register({ write: expected.write ?? true });
  }

  /** Like `read`, if the start time has the file. */
  static readIfPresent<S extends string = string>(
    mesh: FvMesh,
    name: string,
    expected: FieldExpectation<S> = {},
  ): SurfaceField<S> | undefined {
    return mesh.runtime.files.exists(startFile(mesh, name)) ? SurfaceField.read(mesh, name, expected) : undefined;
  }

  override derive<R extends string>(init: FieldInit<R>): Like<this, R> {
    return new SurfaceField(this.mesh, init);
  }

  override get domain(): unknown {
    return this.mesh.owner;
  }

  get internal(): Field<S> {
    return this.slice(0, this.mesh.nInternalFaces);
  }

  onPatch(patch: Patch): Field<S> {
    return this.slice(patch.start, patch.size);
  }

  protected get location(): string {
    return "surface";
  }

  /** @internal */
  protected override writeAttributes(out: FoamWriter): void {
    if (this.oriented) out.entry("oriented", "oriented");
    super.writeAttributes(out);
  }

  protected writePatch(out: FoamWriter, patch: Patch, writeValue: () => void): void {
    out.entry("type", calculatedTypeOf(patch));
    writeValue();
  }
}

function readSurfaceField<S extends string>(
  mesh: FvMesh,
  name: string,
  expected: FieldExpectation<S>,
): SurfaceField<S> {
  const layout = { location: "surface", internalSize: mesh.nInternalFaces, size: mesh.nFaces };
  const { dictionary, type, init } = openField(mesh, name, layout, expected);
  const field = new SurfaceField(mesh, init);
  field.oriented = dictionary.find("oriented")?.read(read.word) === "oriented";
  const boundaryField = dictionary.subDict("boundaryField");
  attemptAll(mesh.patches, (patch) => {
    const entry = patchEntry(boundaryField, patch);
    if (!entry || patch.size === 0) return;
    const like = { name, size: patch.size, dimensions: field.dimensions };
    field
      .onPatch(patch)
      .data.set(entry.get("value", (tokens) => readOnMesh(mesh.runtime, patch, type, tokens, like)).data);
  });
  return field;
}
