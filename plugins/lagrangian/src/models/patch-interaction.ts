import { CoupledPatch, defineFamily, param, readParams, type Patch } from "@spume/core";
import { compilePattern, didYouMean, SpumeError, type Dictionary, type Place } from "@spume/dictionary";
import type { CloudContext, Parcel } from "../parcel.js";
import { addScaled, dot } from "../vectors.js";

/** A parcel's meeting with an uncoupled patch. One object stands for each in turn. */
export interface Hit {
  readonly patch: Patch;
  /** Counted from the patch's first. */
  readonly face: number;
  /** The unit normal there, out of the mesh. */
  readonly normal: ArrayLike<number>;
  /** How a wall slides. It is zero on other patches. */
  readonly wallVelocity: ArrayLike<number>;
}

/** A parcel flies on, stays where it is for good, or leaves the cloud. */
export type Fate = "rebound" | "stick" | "escape";

export const isWall = (patch: Patch): boolean => patch.groups.includes("wall");

/** What patches do to parcels, as `patchInteractionModel` selects it. */
export abstract class PatchInteraction extends defineFamily({
  name: "patchInteractionModel",
  description: "What becomes of a parcel that hits a patch.",
  keyword: "patchInteractionModel",
  coefficients: true,
  // The table of the mass balance always has each patch's figures.
  toleratedKeywords: ["writeToFile"],
  // The other models of a cloud are selected in the same dictionary.
  sharedDictionary: true,
})<CloudContext> {
  /**
   * Gives the parcel's fate, and for a rebound sets its velocity. With none, the patch does what its type implies: a
   * parcel slides along a wall, is mirrored by a symmetry, and escapes elsewhere.
   */
  abstract interact(parcel: Parcel, hit: Hit): Fate | undefined;
}

const ruleParams = {
  type: param.choice(["rebound", "stick", "escape", "none"], { description: "With none, the patch's type decides." }),
  e: param.scalar({ min: 0, default: 1, description: "The share of the normal velocity that a rebound gives back." }),
  mu: param.scalar({ min: 0, max: 1, default: 0, description: "The share of the tangential velocity that it takes." }),
};

interface Rule {
  readonly type: Fate | "none";
  readonly e: number;
  readonly mu: number;
}

function follow({ type, e, mu }: Rule, { U }: Parcel, { normal, wallVelocity }: Hit): Fate | undefined {
  if (type !== "rebound") return type === "none" ? undefined : type;
  addScaled(U, wallVelocity, -1);
  const approach = dot(U, normal);
  addScaled(U, normal, -approach);
  addScaled(U, U, -mu);
  addScaled(U, normal, approach > 0 ? -e * approach : approach);
  addScaled(U, wallVelocity, 1);
  return type;
}

export class NoInteraction extends PatchInteraction.define({
  typeName: "none",
  description: "Parcels slide along walls, and escape through open patches.",
}) {
  interact(): undefined {
    return undefined;
  }
}

export class Rebound extends PatchInteraction.define({
  typeName: "rebound",
  description: "Every patch turns parcels back, inlets and outlets too.",
  params: {
    UFactor: param.scalar({ min: 0.5, example: "1", description: "Twice this share of the normal velocity is taken." }),
  },
}) {
  readonly #rule: Rule = { type: "rebound", e: 2 * this.params.UFactor - 1, mu: 0 };

  interact(parcel: Parcel, hit: Hit): Fate | undefined {
    return follow(this.#rule, parcel, hit);
  }
}

export class StandardWallInteraction extends PatchInteraction.define({
  typeName: "standardWallInteraction",
  description: "One rule for all walls.",
  params: ruleParams,
}) {
  interact(parcel: Parcel, hit: Hit): Fate | undefined {
    return isWall(hit.patch) ? follow(this.params, parcel, hit) : undefined;
  }
}

interface NamedRule extends Rule {
  readonly name: string;
  readonly isPattern: boolean;
  readonly place: Place;
  readonly entries: Dictionary;
}

const namedRules = param.custom<readonly NamedRule[]>(
  {
    kind: "list of named dictionaries",
    example: '(".*" { type rebound; })',
    read: (tokens, context) =>
      tokens.list((item) => {
        const { place } = item;
        const [isPattern, name, entries] = [item.peek()?.kind === "string", item.string(), item.dictionary()];
        return { ...readParams(ruleParams, entries, context), name, isPattern, place, entries };
      }),
    write: (out, rules) =>
      out.list(rules.length, () => {
        for (const { name, isPattern, entries } of rules) {
          (isPattern ? out.string(name) : out.word(name)).braces(() =>
            [...entries].forEach((entry) => out.copy(entry)),
          );
        }
      }),
  },
  { description: "Names, groups or patterns of patches, each with its type, e and mu. The first that matches counts." },
);

export class LocalInteraction extends PatchInteraction.define({
  typeName: "localInteraction",
  description: "A rule for each patch.",
  params: { patches: namedRules },
}) {
  readonly #rules = this.#assignRules();

  interact(parcel: Parcel, hit: Hit): Fate | undefined {
    const rule = this.#rules.get(hit.patch);
    return rule && follow(rule, parcel, hit);
  }

  #assignRules(): Map<Patch, Rule> {
    const { mesh, runtime } = this.context;
    const rules = new Map<Patch, Rule>();
    for (const rule of this.params.patches) {
      const { name, place } = rule;
      const matches = rule.isPattern ? compilePattern(name, place) : (text: string): boolean => text === name;
      const found = mesh.patches.filter((patch) => matches(patch.name) || patch.groups.some(matches));
      for (const patch of found) if (!rules.has(patch)) rules.set(patch, rule);
      if (found.length > 0) continue;
      const fix = didYouMean(
        name,
        mesh.patches.map((patch) => patch.name),
      );
      runtime.log.warn({ code: "unknown-patch", message: `No patch matches "${name}".`, fix, place });
    }
    const lacking = mesh.patches.filter(
      (patch) => !rules.has(patch) && !patch.isConstraint && !(patch instanceof CoupledPatch),
    );
    if (lacking.length === 0) return rules;
    throw new SpumeError({
      code: "missing-patch",
      message: `localInteraction has no rule for ${lacking.map(({ name }) => `"${name}"`).join(", ")}.`,
      fix: `Add "${lacking[0].name} { type ${isWall(lacking[0]) ? "rebound" : "escape"}; }" to its patches.`,
      place: this.place,
    });
  }
}
