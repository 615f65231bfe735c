import { defineFamily, param, VolField, type Declared } from "@spume/core";
import type { Dictionary, FoamWriter } from "@spume/dictionary";
import { Shape } from "@spume/fields";
import { EddyViscosity, small } from "./eddy-viscosity.js";
import type { TurbulenceContext } from "./turbulence.js";

/** The width of the filter that separates resolved eddies from modelled ones. */
export abstract class LESDelta extends defineFamily({
  name: "LESDelta",
  description: "The filter width of a large-eddy simulation.",
  keyword: "delta",
  coefficients: true,
  // It is selected in the dictionary of the model, or of another delta.
  sharedDictionary: true,
})<TurbulenceContext> {
  /** Set it in the cells as the delta is constructed. On the boundary it is all but zero. */
  readonly width = VolField.blank(this.context.mesh, "delta", Shape.scalar, "m").keep().fill(small);

  override writeSettings(out: FoamWriter): void {
    out.entry(LESDelta.family.keyword, this.typeName).dictionary(`${this.typeName}Coeffs`, () => {
      for (const [keyword, value] of Object.entries(this.params)) {
        if (value instanceof LESDelta) value.writeSettings(out);
        else if (value !== undefined) out.entry(keyword, () => this.declaration.params[keyword].write(out, value));
      }
    });
  }

  /** Called before each of the model's steps. */
  correct(): void {
    // A width that depends only on the mesh never changes.
  }
}

/** A delta that builds on another, and has no dictionary of its own, would find itself there without end. */
const selecting = new WeakSet<Dictionary>();

/** The keyword `delta`, which selects a LESDelta whose coefficients lie beside it. */
export function deltaParam(description: string): Declared<LESDelta, false> {
  return param.custom<LESDelta>(
    {
      kind: LESDelta.family.name,
      read: (tokens, context, dictionary) => {
        const name = tokens.string();
        if (!dictionary) return tokens.fail("missing-keyword", `The delta "${name}" must be given in a dictionary.`);
        if (selecting.has(dictionary)) {
          const fix = `Add "${name}Coeffs { delta cubeRootVol; }".`;
          return tokens.fail("missing-keyword", `The delta "${name}" needs another delta to build on.`, { fix });
        }
        selecting.add(dictionary);
        try {
          const delta = LESDelta.New(dictionary, context as TurbulenceContext);
          delta.width.correctCoupledPatches();
          return delta;
        } finally {
          selecting.delete(dictionary);
        }
      },
      write: (out, delta) => out.word(delta.typeName),
    },
    { description, example: "cubeRootVol" },
  );
}

/** A model of the eddies that a large-eddy simulation does not resolve, which `simulationType LES` selects. */
export abstract class LESModel extends EddyViscosity.subfamily({
  name: "LESModel",
  description: "A model of the eddies that a large-eddy simulation does not resolve.",
  keyword: "LESModel",
  keywordAliases: [{ name: "model" }],
  coefficients: true,
  params: {
    delta: deltaParam("The filter width."),
    Ce: param.scalar({ above: 0, default: 1.048, description: "Scales the dissipation: epsilon = Ce k^1.5 / delta." }),
  },
}) {
  /** The filter width. */
  get delta(): VolField<"scalar"> {
    return this.params.delta.width;
  }

  override writeSettings(out: FoamWriter): void {
    super.writeSettings(out);
    this.params.delta.writeSettings(out);
  }

  protected override paramsToWrite(): object {
    return { ...this.params, delta: undefined };
  }

  epsilon(): VolField<"scalar"> {
    const epsilon = this.blank("epsilon", "m^2/s^3");
    const [out, k, delta] = [epsilon.data, this.k().data, this.delta.data];
    for (let at = 0; at < out.length; at++) out[at] = (this.params.Ce * k[at] * Math.sqrt(k[at])) / delta[at];
    return epsilon;
  }

  /** @internal */
  protected override prepareStep(): void {
    this.params.delta.correct();
    this.delta.correctCoupledPatches();
  }
}
