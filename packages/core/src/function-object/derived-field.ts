import { SpumeError } from "@spume/dictionary";
import type { Shape } from "@spume/fields";
import { MeshField } from "../field/mesh-field.js";
import { SurfaceField } from "../field/surface-field.js";
import { VolField } from "../field/vol-field.js";
import { param } from "../selection/params.js";
import { FunctionObject } from "./function-object.js";

/**
 * A function object that works out a field from others. Implement `calculate`: its result is named, offered to the
 * objects that follow, and written.
 */
export abstract class DerivedField extends FunctionObject.withParams({
  result: param.word({ optional: true, description: "The name of the result, in place of the usual one." }),
}) {
  #derived: readonly MeshField[] = [];
  #hasWarned = false;

  /** One field, which is given the result's name; or a list of fields, which keep their own. */
  protected abstract calculate(): MeshField | readonly MeshField[];

  /** What the latest `execute` stored: nothing, if an input was missing. */
  protected get derived(): readonly MeshField[] {
    return this.#derived;
  }

  /** `symbol(FIELD)`; or `symbol` alone, if the parameter `field` is undeclared or has its default. */
  protected usualName(symbol = this.typeName): string {
    const { field } = this.params as { readonly field?: string };
    return field === undefined || field === this.declaration.params.field.default ? symbol : `${symbol}(${field})`;
  }

  /** The volume field of this name, which must have one of the shapes if any is given. */
  protected volField<S extends string = string>(name: string, ...shapes: Shape<S>[]): VolField<S> {
    return this.#input(name, VolField, "volume", shapes) as VolField<S>;
  }

  /** Likewise a surface field. */
  protected surfaceField<S extends string = string>(name: string, ...shapes: Shape<S>[]): SurfaceField<S> {
    return this.#input(name, SurfaceField, "surface", shapes) as SurfaceField<S>;
  }

  /** Likewise a field of either kind. */
  protected anyField<S extends string = string>(name: string, ...shapes: Shape<S>[]): VolField<S> | SurfaceField<S> {
    return this.#input(name, MeshField, "", shapes) as VolField<S> | SurfaceField<S>;
  }

  override execute(): void {
    this.#derived = [];
    const made = this.#attempt();
    const { result } = this.params;
    if (made instanceof MeshField) {
      this.#derived = [this.store(made, result ?? this.prefixed(this.usualName()))];
    } else if (result !== undefined && made.length > 1) {
      const names = made.map(({ name }) => name).join(", ");
      this.fail(`"${this.name}" gives several fields, so "result" cannot name them: ${names}.`, 'Remove "result".');
    } else {
      this.#derived = made.map((field) => this.store(field, result));
    }
  }

  override write(): void {
    for (const field of this.#derived) {
      this.info(`    functionObjects::${this.typeName} ${this.name} writing field: ${field.name}`);
      field.write();
    }
  }

  /** A run goes on while an input is missing, since another object may make it later. */
  #attempt(): MeshField | readonly MeshField[] {
    try {
      return this.calculate();
    } catch (error) {
      const mayWait = !this.time.isSaved && this.params.errors !== "strict";
      if (!(mayWait && error instanceof SpumeError && error.diagnostics[0].code === "unknown-object")) throw error;
      const [cause] = error.diagnostics;
      const message = `${cause.message} The function object "${this.name}" does nothing until there is.`;
      if (!this.#hasWarned) this.runtime.log.warn({ ...cause, code: "unknown-field", message, place: this.place });
      this.#hasWarned = true;
      return [];
    }
  }

  #input(name: string, kind: abstract new (...args: never[]) => MeshField, place: string, shapes: Shape[]): MeshField {
    const { objects } = this.mesh;
    const field = objects.find(name, MeshField) ?? objects.get(name, kind, this.place);
    if (field instanceof kind && (shapes.length === 0 || shapes.includes(field.shape))) return field;
    const wanted = [place, shapes.map((shape) => shape.name).join(" or ")].filter(Boolean).join(" ");
    const found = `${field instanceof VolField ? "volume" : "surface"} ${field.shape.name}`;
    return this.fail(`${this.typeName} needs a ${wanted} field, but "${name}" is a ${found} field.`, "Name another.");
  }
}
