import { parseDictionary, type Dictionary, type FoamWriter } from "@spume/dictionary";
import {
  pool,
  readDimensioned,
  Shape,
  type Field,
  type FieldKind,
  type Like,
  type Operand,
  type Units,
} from "@spume/fields";
import type { BoundaryCondition } from "../boundary/boundary-condition.js";
import { calculatedCondition, readCondition, standInCondition } from "../boundary/select-condition.js";
import type { FvMesh } from "../mesh/fv-mesh.js";
import { CoupledPatch, type Patch } from "../mesh/patch.js";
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

interface VolKind extends FieldKind {
  readonly field: VolField<this["shape"]>;
}

/** A value in every cell and then on every boundary face, with a boundary condition for each patch. */
export class VolField<S extends string = string> extends MeshField<S> {
  declare readonly kind: VolKind;
  #conditions: ReadonlyMap<Patch, BoundaryCondition> | undefined;
  #updated = false;

  /** A temporary whose values are undefined until you set them. */
  static blank<S extends string>(mesh: FvMesh, name: string, shape: Shape<S>, dimensions?: Units): VolField<S> {
    return new VolField(mesh, { name, shape, dimensions, data: pool.take(mesh.nValues * shape.width) });
  }

  /** A registered field of zeros with no file. `typeOn` names the condition on each patch that is no constraint. */
  static zero<S extends string>(
    mesh: FvMesh,
    name: string,
    { shape, units }: { readonly shape: Shape<S>; readonly units: Units },
    typeOn: (patch: Patch) => string,
  ): VolField<S> {
    const field = VolField.blank(mesh, name, shape, units).keep().fill(0);
    const value = shape.bare ? "0" : `(${"0 ".repeat(shape.width)})`;
    field.selectConditions((patch) =>
      patch.isConstraint ? undefined : parseDictionary(`type ${typeOn(patch)}; value uniform ${value};`),
    );
    return field.register();
  }

  /** Reads and registers a field of the start time. */
  static read<S extends string = string>(mesh: FvMesh, name: string, expected: FieldExpectation<S> = {}): VolField<S> {
    const held = readAlready(mesh, name, VolField<S>, expected);
    if (held) return held;
    const field = mesh.runtime.recover(
      () => VolField.#read(mesh, name, expected),
      () => VolField.#standIn(mesh, name, expected),
    );
    const like = { shape: field.shape, units: field.dimensions };
    field.restoreOldTimes(storedOldTimes(mesh, name).map((old) => VolField.#read(mesh, old, like).data));
    return field.register({ write: expected.write ?? true });
  }

  /** Like `read`, if the start time has the file. */
  static readIfPresent<S extends string = string>(
    mesh: FvMesh,
    name: string,
    expected: FieldExpectation<S> = {},
  ): VolField<S> | undefined {
    return mesh.runtime.files.exists(startFile(mesh, name)) ? VolField.read(mesh, name, expected) : undefined;
  }

  static #read<S extends string>(mesh: FvMesh, name: string, expected: FieldExpectation<S>): VolField<S> {
    const layout = { location: "vol", internalSize: mesh.nCells, size: mesh.nValues };
    const { dictionary, init } = openField(mesh, name, layout, expected);
    const field = new VolField(mesh, init);
    field.#readBoundary(dictionary.subDict("boundaryField"));
    const level = dictionary
      .find("referenceLevel")
      ?.read((tokens) => readDimensioned(tokens, field.shape, field.dimensions));
    if (level) field.add(level);
    return field;
  }

  /** Takes the place of a field that cannot be read, during a check. */
  static #standIn<S extends string>(mesh: FvMesh, name: string, expected: FieldExpectation<S>): VolField<S> {
    const { shape = Shape.scalar as Shape<string> as Shape<S>, units: dimensions } = expected;
    const data = new Float64Array(mesh.nValues * shape.width).fill(1);
    const field = new VolField(mesh, { name, shape, dimensions, data });
    field.#conditions = new Map(mesh.patches.map((patch) => [patch, standInCondition(field, patch)]));
    return field;
  }

  override derive<R extends string>(init: FieldInit<R>): Like<this, R> {
    return new VolField(this.mesh, init);
  }

  override get domain(): unknown {
    return this.mesh;
  }

  get internal(): Field<S> {
    return this.slice(0, this.mesh.nCells);
  }

  /** On a coupled patch, the values of the cells on the far side. */
  onPatch(patch: Patch): Field<S> {
    return this.slice(this.mesh.nCells + patch.start - this.mesh.nInternalFaces, patch.size);
  }

  /** A condition for each patch. The result of an operation has `calculated`, or its patch's constraint. */
  get boundary(): readonly BoundaryCondition[] {
    return [...this.#conditionsByPatch().values()];
  }

  /** The boundary condition on a patch. */
  conditionOn(patch: Patch): BoundaryCondition {
    return this.#conditionsByPatch().get(patch) ?? this.conditionOn(this.mesh.patch(patch.name));
  }

  /** Assigns to the cells, and to the patches whose conditions allow it. */
  override assign(source: Operand): this {
    const kept = [...(this.#conditions?.values() ?? [])].filter((condition) => !condition.assignable);
    return pool.scope(() => {
      const before = kept.map(({ value }) => {
        const values = pool.take(value.data.length);
        values.set(value.data);
        return values;
      });
      super.assign(source);
      kept.forEach(({ value }, index) => value.data.set(before[index]));
      for (const condition of this.#conditions?.values() ?? []) if (condition.assignable) condition.afterAssignment();
      return this;
    });
  }

  /** Lets each condition take in the current time and other fields, once until the next correction. */
  updateBoundaryConditions(): void {
    if (this.#updated) return;
    this.#updated = true;
    pool.scope(() => {
      for (const condition of this.boundary) this.mesh.runtime.recover(() => condition.update());
    });
  }

  /** Brings the boundary's values in line with the cells'. */
  correctBoundaryConditions(): this {
    this.updateBoundaryConditions();
    this.#updated = false;
    this.#eachCondition((condition) => condition.evaluate());
    return this;
  }

  /** Passes changed cell values across coupled patches, and leaves the other conditions alone. */
  correctCoupledPatches(): this {
    const conditions = this.mesh.coupledPatches.map((patch) => this.conditionOn(patch));
    this.#eachCondition((condition) => condition.evaluate(), conditions);
    return this;
  }

  /** Gives each boundary face its cell's value, then applies the constraints of symmetry, wedge and coupled patches. */
  extrapolate(): this {
    const { owner, nInternalFaces, nFaces, nCells, patches } = this.mesh;
    const { data, shape } = this;
    const { width } = shape;
    for (let face = nInternalFaces, to = nCells * width; face < nFaces; face++) {
      for (let from = owner[face] * width, end = from + width; from < end;) data[to++] = data[from++];
    }
    // In parallel every rank takes part, even one with no such faces.
    const isParallel = this.mesh.runtime.communicator.size > 1;
    const isConstrained = isParallel || patches.some((patch) => patch.isConstraint && patch.size > 0);
    return isConstrained ? this.correctBoundaryConditions() : this;
  }

  /** @internal Gives a mapped field its conditions, with no exchange across coupled patches. */
  selectConditions(entryOf: (patch: Patch) => Dictionary | undefined): void {
    const { patches, coupledPatches } = this.mesh;
    this.#conditions = new Map(patches.map((patch) => [patch, readCondition(this, patch, entryOf(patch))]));
    const local = this.boundary.filter(({ patch }) => !coupledPatches.some((coupled) => coupled === patch));
    pool.scope(() => local.forEach((condition) => condition.initialise()));
  }

  protected get location(): string {
    return "vol";
  }

  protected writePatch(out: FoamWriter, patch: Patch, writeValue: () => void): void {
    const condition = this.conditionOn(patch);
    condition.writeSettings(out);
    if (condition.writesValue) writeValue();
  }

  #conditionsByPatch(): ReadonlyMap<Patch, BoundaryCondition> {
    return (this.#conditions ??= new Map(this.mesh.patches.map((patch) => [patch, calculatedCondition(this, patch)])));
  }

  #readBoundary(boundaryField: Dictionary): void {
    const { runtime, patches } = this.mesh;
    const conditionOf = (patch: Patch): BoundaryCondition =>
      runtime.recover(
        () => readCondition(this, patch, patchEntry(boundaryField, patch)),
        () => standInCondition(this, patch),
      );
    this.#conditions = new Map(attemptAll(patches, (patch) => [patch, conditionOf(patch)] as const));
    this.#eachCondition((condition) => runtime.recover(() => condition.initialise()));
  }

  /** Coupled conditions all send before any of them receives. */
  #eachCondition(act: (condition: BoundaryCondition) => void, boundary = this.boundary): void {
    pool.scope(() => {
      for (const condition of boundary) condition.prepare();
      // They receive at once: another condition may work out a field that is sent over the same patches.
      for (const condition of boundary) if (condition.patch instanceof CoupledPatch) act(condition);
      for (const condition of boundary) if (!(condition.patch instanceof CoupledPatch)) act(condition);
    });
  }
}
