import { parseValue, SpumeError, type Dictionary, type FoamWriter, type TokenStream } from "@spume/dictionary";
import { Dimensions, Field, type Shape, type Units } from "@spume/fields";
import type { FvMesh } from "../mesh/fv-mesh.js";
import type { Patch } from "../mesh/patch.js";
import { FieldRoom } from "./field-room.js";
import { fieldClassName, FieldType, fieldTypeOf } from "./field-type.js";
import { readOnMesh } from "./read-on-mesh.js";

export interface FieldInit<S extends string> {
  readonly shape: Shape<S>;
  readonly data: Float64Array;
  readonly dimensions?: Units;
  readonly name?: string;
}

/** What a reader expects of a field. Anything left out is taken from the file. */
export interface FieldExpectation<S extends string> {
  readonly shape?: Shape<S>;
  readonly units?: Units;
  /** Whether each write time writes it. Default: yes. */
  readonly write?: boolean;
  /** May give the memory for its values, so that one field after another can have the same. */
  readonly allocate?: (byteLength: number) => ArrayBuffer | undefined;
}

/** What volume and surface fields share: a mesh, values on each patch, earlier time levels, and a file. */
export abstract class MeshField<S extends string = string> extends Field<S> {
  readonly mesh: FvMesh;
  #old: this | undefined;
  #isOld = false;

  constructor(mesh: FvMesh, init: FieldInit<S>) {
    super(init);
    this.mesh = mesh;
  }

  /** The values in cells, or on internal faces, as a view. */
  abstract get internal(): Field<S>;
  /** The values on a patch, as a view. */
  abstract onPatch(patch: Patch): Field<S>;
  /** The first word of its files' class. */
  protected abstract get location(): string;
  /** Writes one patch's entries, with these values. */
  protected abstract writePatch(out: FoamWriter, patch: Patch, writeValue: () => void): void;

  /** @internal Writes entries that go between the dimensions and the values. */
  protected writeAttributes(out: FoamWriter): void {
    out.blankLine();
  }

  /** Keeps the field for the life of the mesh, where models can find it by name. With `write`, write times write it. */
  register(options: { readonly write?: boolean } = {}): this {
    return this.mesh.objects.add(this.keep(), options);
  }

  /** The field as the previous step left it. Earlier levels are kept only from the first call, which gives a copy. */
  oldTime(): this {
    if (this.#old) return this.#old;
    if (!this.#isOld && this.mesh.objects.find(this.name, MeshField) !== this) {
      const message = `The field "${this.name}" has no old times, because it is not registered.`;
      throw new SpumeError({ code: "no-old-time", message, fix: "Call register() on it before the first step." });
    }
    return this.#adoptOld(this.data.slice());
  }

  /** Writes the field into the current time's directory, with the old levels that a restart needs. */
  write(): void {
    this.#writeLevel(this);
    for (let level = this.#old; level && level.#old; level = level.#old) this.#writeLevel(level);
  }

  /** @internal Takes the values of `NAME_0`, `NAME_0_0` ... files, newest first. */
  restoreOldTimes(levels: readonly Float64Array[]): void {
    if (levels.length === 0) return;
    levels.reduce((newer: this, data) => newer.#adoptOld(data), this).oldTime();
  }

  #adoptOld(data: Float64Array): this {
    const { shape, dimensions } = this;
    const old = this.derive({ name: `${this.name}_0`, shape, dimensions, data }) as unknown as this;
    old.#isOld = true;
    const { time } = this.mesh.runtime;
    // A saved time has no next step, and a listener would keep its fields in memory.
    if (!this.#isOld && !time.isSaved) time.onAdvance(() => this.#shift());
    return (this.#old = old);
  }

  /** Moves each level back by one. */
  #shift(): void {
    if (!this.#old) return;
    this.#old.#shift();
    this.#old.data.set(this.data);
  }

  /** Old levels are written under this field's conditions, since OpenFOAM consults those when it restarts. */
  #writeLevel(level: this): void {
    const { runtime, patches } = this.mesh;
    const type = FieldType.of(this.shape, { runtime });
    const className = fieldClassName(this.location, this.shape);
    runtime.files.write(this.mesh.path(`${runtime.time.name}/${level.name}`), { className }, (out) => {
      out.entry("dimensions", () => out.tokens(parseValue(this.dimensions.toString())));
      this.writeAttributes(out);
      out.entry("internalField", () => type.writeValues(out, level.internal)).blankLine();
      out.dictionary("boundaryField", () => {
        for (const patch of patches) {
          const writeValue = (): void => void out.entry("value", () => type.writeValues(out, level.onPatch(patch)));
          out.dictionary(patch.name, () => this.writePatch(out, patch, writeValue));
        }
      });
    });
  }
}

/** A field's file, read as far as its boundary. */
export interface OpenedField<S extends string> {
  readonly dictionary: Dictionary;
  readonly type: FieldType;
  /** The internal values, then room for the boundary's. */
  readonly init: FieldInit<S>;
}

/** Where a kind of field keeps its values. */
export interface FieldLayout {
  readonly location: string;
  readonly internalSize: number;
  readonly size: number;
}

export function startFile(mesh: FvMesh, name: string): string {
  return mesh.path(`${mesh.runtime.time.startDirectory}/${name}`);
}

/** At a saved time, the field that a look-up has read already, if it is what a second reader expects. */
export function readAlready<F extends MeshField>(
  mesh: FvMesh,
  name: string,
  kind: abstract new (...args: never[]) => F,
  { shape, units }: FieldExpectation<string>,
): F | undefined {
  const field = mesh.runtime.time.isSaved ? mesh.objects.findLoaded(name, kind) : undefined;
  const suits = field && (!shape || shape === field.shape) && (units === undefined || field.dimensions.equals(units));
  return suits ? field : undefined;
}

/** The names of the old levels that were stored with a field, newest first. */
export function storedOldTimes(mesh: FvMesh, name: string): string[] {
  if (mesh.runtime.time.isSaved) return [];
  const older = `${name}_0`;
  return mesh.runtime.files.exists(startFile(mesh, older)) ? [older, ...storedOldTimes(mesh, older)] : [];
}

export function openField<S extends string>(
  mesh: FvMesh,
  name: string,
  layout: FieldLayout,
  expected: FieldExpectation<S>,
): OpenedField<S> {
  const { runtime } = mesh;
  const room = new FieldRoom(mesh, layout, expected.allocate);
  const file = runtime.files.read(startFile(mesh, name), `The field ${name} is read from it.`, room);
  const type = fieldTypeOf(file, layout.location, expected.shape, { runtime });
  const dictionary = file.dictionary();
  const readDimensions = (tokens: TokenStream): Dimensions => {
    const { place } = tokens;
    const given = Dimensions.read(tokens);
    if (expected.units === undefined || given.equals(expected.units)) return given;
    const wanted = Dimensions.of(expected.units);
    const message = `The dimensions of ${name} are ${given.describe()}, but must be ${wanted.describe()}.`;
    return tokens.fail("wrong-dimensions", message, { fix: `Write "dimensions ${wanted.toString()};".`, place });
  };
  const dimensions = runtime.recover(
    () => dictionary.get("dimensions", readDimensions),
    () => Dimensions.of(expected.units ?? ""),
  );
  const data = room.arrayFor(dictionary, type.shape.width);
  // During a check the list has the size of another mesh.
  const into = runtime.recovery ? undefined : data.subarray(0, layout.internalSize * type.shape.width);
  const like = { name, dimensions, size: layout.internalSize, into };
  const part = layout.location === "vol" ? "cells" : "internalFaces";
  runtime.recover(
    () => {
      const values = dictionary.get("internalField", (tokens) => readOnMesh(runtime, part, type, tokens, like)).data;
      if (values !== into) data.set(values);
    },
    () => void data.fill(1),
  );
  return { dictionary, type, init: { name, dimensions, data, shape: type.shape as Shape<S> } };
}
