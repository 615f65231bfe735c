import { VolField, type FvMesh } from "@spume/core";
import { read, SpumeError, type Dictionary, type FoamWriter } from "@spume/dictionary";
import { pool, type FieldKind, type Like, type Shape, type Units } from "@spume/fields";
import type { AreaMesh } from "../mesh/area-mesh.js";
import { EdgePatch } from "../mesh/edge-patch.js";
import { AreaCondition } from "./area-condition.js";
import {
  AreaMeshField,
  openField,
  startFile,
  type AreaFieldExpectation,
  type AreaFieldInit,
} from "./area-mesh-field.js";
import { patchEntry } from "./field-file.js";

interface AreaKind extends FieldKind {
  readonly field: AreaField<this["shape"]>;
}

/** A value on each face of an AreaMesh and on each of its outer edges. */
export class AreaField<S extends string = string> extends AreaMeshField<S> {
  declare readonly kind: AreaKind;
  #conditions: readonly AreaCondition[] = [];
  #old: AreaField<S> | undefined;
  #isOld = false;

  /** A temporary whose values are undefined until you set them. */
  static blank<S extends string>(mesh: AreaMesh, name: string, shape: Shape<S>, dimensions?: Units): AreaField<S> {
    return new AreaField(mesh, { name, shape, dimensions, data: pool.take(mesh.nValues * shape.width) });
  }

  /** Reads and registers a field of the start time. */
  static read<S extends string = string>(
    mesh: AreaMesh,
    name: string,
    expected: AreaFieldExpectation<S> = {},
  ): AreaField<S> {
    const { dictionary, init } = openField(mesh, name, "area", expected);
    const field = new AreaField(mesh, init).#adopt(dictionary.subDict("boundaryField"));
    if (mesh.runtime.files.exists(startFile(mesh, `${name}_0`))) {
      const older = openField(mesh, `${name}_0`, "area", { shape: field.shape, units: field.dimensions });
      field.oldTime().internal.data.set(new AreaField(mesh, older.init).internal.data);
      field.oldTime().oldTime();
    }
    return field.register({ write: expected.write ?? true });
  }

  /** Like `read`; but without a file the field is zero, with no gradient at the rim. */
  static readOrZero<S extends string>(
    mesh: AreaMesh,
    name: string,
    expected: AreaFieldExpectation<S> & { readonly shape: Shape<S> },
  ): AreaField<S> {
    if (mesh.runtime.files.exists(startFile(mesh, name))) return AreaField.read(mesh, name, expected);
    const { shape, units, write = true } = expected;
    const data = new Float64Array(mesh.nValues * shape.width);
    return new AreaField(mesh, { name, shape, dimensions: units, data }).#adopt(undefined).register({ write });
  }

  /** One for each patch. The result of an operation has none. */
  get conditions(): readonly AreaCondition[] {
    return this.#conditions;
  }

  override get domain(): unknown {
    return this.mesh;
  }

  override derive<R extends string>(parts: AreaFieldInit<R>): Like<this, R> {
    return new AreaField(this.mesh, parts);
  }

  /** Brings the rim in line with the faces. A field with no conditions takes the values behind its edges. */
  correctBoundaryConditions(): this {
    const { mesh, data, shape } = this;
    mesh.exchange(data, shape.width);
    pool.scope(() => {
      for (const condition of this.#conditions) {
        condition.update();
        condition.evaluate();
      }
    });
    for (let edge = mesh.nTwoSidedEdges; edge < mesh.nEdges && this.#conditions.length === 0; edge++) {
      data.copyWithin(
        mesh.neighbour[edge] * shape.width,
        mesh.owner[edge] * shape.width,
        (mesh.owner[edge] + 1) * shape.width,
      );
    }
    return this;
  }

  /** The field as the previous step left it. Earlier levels are kept only from the first call, which gives a copy. */
  oldTime(): AreaField<S> {
    if (this.#old) return this.#old;
    const { mesh, shape, dimensions } = this;
    this.#old = new AreaField(mesh, { name: `${this.name}_0`, shape, dimensions, data: this.data.slice() });
    this.#old.#isOld = true;
    if (!this.#isOld) mesh.runtime.time.onAdvance(() => this.#shift());
    return this.#old;
  }

  /** Whether the level before the old one is known, and not just a copy of that. */
  get hasTwoOldTimes(): boolean {
    return this.#old !== undefined && this.#old.#old !== undefined;
  }

  /** A volume field that is zero but on the faces of the area mesh, where it has this field's values. */
  toVolume(name: string, dimensions: Units = this.dimensions): VolField<S> {
    const { volumeMesh } = this.mesh;
    const result = VolField.blank(volumeMesh, name, this.shape, dimensions);
    result.data.fill(0);
    const slots = volumeMesh.cached(boundarySlots);
    const { width } = this.shape;
    this.mesh.faceLabels.forEach((label, face) => {
      const slot = slots[label - volumeMesh.nInternalFaces];
      for (let part = 0; part < width && slot >= 0; part++)
        result.data[slot * width + part] = this.data[face * width + part];
    });
    return result;
  }

  /** Writes the old level too, if a restart needs it. */
  override write(options: { readonly exact?: boolean } = {}): void {
    super.write(options);
    if (this.hasTwoOldTimes) this.writeLevel(this.oldTime(), options.exact);
  }

  /** @internal */
  protected get location(): string {
    return "area";
  }

  /** @internal */
  protected override writePatch(out: FoamWriter, patch: EdgePatch): boolean {
    const condition = this.#conditions.at(this.mesh.patches.indexOf(patch));
    if (!condition) return super.writePatch(out, patch);
    condition.writeSettings(out);
    return condition.writesValue;
  }

  #shift(): void {
    if (!this.#old) return;
    this.#old.#shift();
    this.#old.data.set(this.data);
  }

  #adopt(boundary: Dictionary | undefined): this {
    const { mesh } = this;
    const { runtime } = mesh;
    this.#conditions = mesh.patches.map((patch) => {
      const context = { runtime, areaMesh: mesh, patch, field: this };
      const implied = (): AreaCondition =>
        AreaCondition.New(patch.traits.constraint ? patch.typeName : "zeroGradient", context);
      return runtime.recover(() => {
        const entry = boundary && patchEntry(runtime, boundary, patch.context.layout);
        if (!entry) return implied();
        runtime.loadLibs(entry);
        checkConstraint(entry, patch);
        return AreaCondition.New(entry, context);
      }, implied);
    });
    mesh.exchange(this.data, this.shape.width);
    pool.scope(() => this.#conditions.forEach((condition) => condition.initialise()));
    return this;
  }
}

/** For each boundary face of `mesh.poly`, where a volume field keeps its value, or -1. */
export function boundarySlots(mesh: FvMesh): Int32Array {
  const slots = new Int32Array(mesh.poly.nFaces - mesh.nInternalFaces).fill(-1);
  for (const { context, start, size } of mesh.patches) {
    slots.set(mesh.neighbour.subarray(start, start + size), context.poly.start - mesh.nInternalFaces);
  }
  return slots;
}

/** A constraint patch and the condition of the same name need each other. */
function checkConstraint(entry: Dictionary, patch: EdgePatch): void {
  const name = entry.get("type", read.word);
  const needsPatch = EdgePatch.table("word")(name, patch.context)?.traits.constraint;
  if (name === patch.typeName || !(needsPatch || patch.traits.constraint)) return;
  throw new SpumeError({
    code: "patch-type-mismatch",
    message: `The condition "${name}" does not suit the patch "${patch.name}", whose type in the area mesh is "${patch.typeName}".`,
    fix: patch.traits.constraint
      ? `Write "type ${patch.typeName};".`
      : `Choose another condition, or make the patch's type "${name}".`,
    place: entry.entry("type").tokens().place,
  });
}
