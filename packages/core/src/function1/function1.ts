import type { Dictionary, FoamWriter, TokenStream } from "@spume/dictionary";
import type { Field, Shape, Units } from "@spume/fields";
import type { Patch } from "../mesh/patch.js";
import type { RuntimeContext } from "../runtime/runtime.js";
import { defineFamily } from "../selection/model.js";
import { integrate } from "./quadrature.js";
import { readFunction } from "./read-function.js";

/** What a Function1 receives. */
export interface Function1Context extends RuntimeContext {
  /** The shape of its values. */
  readonly shape: Shape;
  /** The units of its values, against which any that the case gives are checked. */
  readonly units?: Units;
  /** The keyword of its entry. */
  readonly keyword?: string;
  /** Given where the function may have a different value on each face of this patch. */
  readonly patch?: Patch;
}

/** A function of one variable, usually time, with values of any shape. Override `at`. */
export abstract class Function1 extends defineFamily({
  name: "function1",
  description: "A function of one variable, usually time.",
})<Function1Context> {
  static override readonly traits: {
    /** The parameter whose value may follow the function's name, as the rows do in `table ((0 1) (1 2))`. */
    readonly inline: string | undefined;
  } = { inline: undefined };

  /** Reads the value of an entry of `parent`, in any of the forms that `param.function1` accepts. */
  static read(tokens: TokenStream, context: Function1Context, parent?: Dictionary): Function1 {
    return readFunction(Function1, tokens, context, parent);
  }

  /** Override it where, with certain entries, later versions use this model's name to mean another model. */
  static standsFor?(entries: Dictionary): string | undefined;

  readonly shape: Shape = this.context.shape;

  /** The components of its value. */
  abstract at(x: number): number[];

  /** The value of a scalar function. */
  scalarAt(x: number): number {
    return this.at(x)[0];
  }

  /** Sets every element of `values` to the value at `x`, and returns them. */
  fill<F extends Field>(values: F, x: number): F {
    return values.fill(this.at(x));
  }

  /** The integral of each component. It is by quadrature, to about 1e-12, unless a model overrides it. */
  integral(from: number, to: number): number[] {
    if (from > to) return this.integral(to, from).map((value) => -value);
    const inside = this.breaks(from, to).filter((x) => x > from && x < to);
    return integrate((x) => this.at(x), [from, ...inside.sort((a, b) => a - b), to]);
  }

  /** Where an integral should be split, as at a jump or a corner. Those outside the interval are ignored. */
  breaks(from: number, to: number): number[] {
    return Object.values(this.params).flatMap((part) => (part instanceof Function1 ? part.breaks(from, to) : []));
  }

  /** @internal Whether it is written as its name and its inline parameter, rather than as a sub-dictionary. */
  get isInline(): boolean {
    const { inline } = (this.constructor as typeof Function1).traits;
    const { params } = this.declaration;
    return Object.entries(this.params).every(([name, value]) => name === inline || value === params[name].default);
  }

  /** Writes its name, and then its inline parameter if it has one. */
  writeInline(out: FoamWriter): void {
    const { inline } = (this.constructor as typeof Function1).traits;
    out.word(this.typeName);
    if (inline) this.declaration.params[inline].write(out, (this.params as Record<string, unknown>)[inline]);
  }

  /** In a sub-dictionary, OpenFOAM v1912 finds the inline parameter only under the function's own keyword. */
  override writeSettings(out: FoamWriter): void {
    super.writeSettings(out);
    if (this.#movedKeyword()) out.entry(this.context.keyword ?? "", () => this.writeInline(out));
  }

  protected override paramsToWrite(): object {
    const moved = this.#movedKeyword();
    return moved ? { ...this.params, [moved]: undefined } : this.params;
  }

  #movedKeyword(): string | undefined {
    const { inline } = (this.constructor as typeof Function1).traits;
    return this.context.keyword && inline && (this.params as Record<string, unknown>)[inline] !== undefined
      ? inline
      : undefined;
  }
}
