import { defineFamily, param, type Declared, type ModelContext, type Runtime } from "@spume/core";
import { didYouMean, read, type Dictionary, type FoamWriter, type TokenStream } from "@spume/dictionary";

/** How a coordinate system's axes lie. */
export abstract class CoordinateRotation extends defineFamily({
  name: "coordinateRotation",
  description: "How a coordinate system's axes lie.",
}) {
  /** Nine numbers, row by row, whose columns are the local axes. It turns local components into global ones. */
  abstract tensor(): Float64Array;
}

function rotationNamed(
  name: string,
  tokens: TokenStream,
  settings: Dictionary,
  context: ModelContext,
): CoordinateRotation {
  return new (CoordinateRotation.table("dictionary").select({ name, place: tokens.place }, context))(settings, context);
}

const rotation = param.custom<CoordinateRotation, never, true>(
  {
    kind: CoordinateRotation.family.name,
    // After a bare word, the rotation's keywords lie beside it.
    read: (tokens, context, parent) =>
      tokens.peek()?.kind === "word" && parent
        ? rotationNamed(tokens.word(), tokens, parent, context)
        : CoordinateRotation.New(tokens.dictionary(), context),
    isDictionary: () => true,
    write: (out, value) => value.writeSettings(out),
  },
  {
    optional: true,
    aliases: [{ name: "coordinateRotation", version: 1806 }],
    description: "How its axes lie. Without it, two of e1, e2 and e3 are given here.",
  },
);

/** An origin, and axes at every point. */
export abstract class CoordinateSystem extends defineFamily({
  name: "coordinateSystem",
  description: "An origin, and axes at every point.",
  toleratedKeywords: ["name", "note"],
  params: { origin: param.vector({ units: "m", default: [0, 0, 0] }), rotation },
}) {
  /** The tensor whose columns are its axes at the origin. */
  readonly axes: Float64Array = (this.params.rotation ?? this.#axesGivenHere()).tensor();

  /** The tensor whose columns are its axes at a point. */
  abstract axesAt(point: ArrayLike<number>): Float64Array;

  override writeSettings(out: FoamWriter): void {
    super.writeSettings(out);
    if (this.params.rotation) return;
    for (const keyword of ["e1", "e2", "e3", "axis", "direction"]) {
      const entry = this.dictionary?.find(keyword);
      if (entry) out.copy(entry);
    }
  }

  #axesGivenHere(): CoordinateRotation {
    const Axes = CoordinateRotation.table("dictionary").select({ name: "axes" }, this.context);
    return new Axes(this.dictionary ?? {}, this.context);
  }
}

function systemIn(dictionary: Dictionary, context: ModelContext): CoordinateSystem {
  if (dictionary.has("type")) return CoordinateSystem.New(dictionary, context);
  return new (CoordinateSystem.table("dictionary").select({ name: "cartesian" }, context))(dictionary, context);
}

/** A system of `constant/coordinateSystems`, which is a dictionary or, in old cases, a list. */
function systemNamed(tokens: TokenStream, context: ModelContext): CoordinateSystem {
  const name = tokens.string();
  const purpose = `The coordinate system "${name}" is read from it.`;
  const file = (context.runtime as Runtime).files.read("constant/coordinateSystems", purpose);
  const isList = file.header?.className !== "dictionary" && file.tokens().peek()?.kind !== "word";
  const systems = new Map<string, Dictionary | undefined>(
    isList
      ? file.tokens().list((items) => [items.string(), items.dictionary()] as const)
      : [...file.dictionary()].map(({ keyword, dictionary }) => [keyword, dictionary] as const),
  );
  const found = systems.get(name);
  if (found) return systemIn(found.findDict("coordinateSystem") ?? found, context);
  const fix = didYouMean(name, systems.keys()) ?? `It has: ${[...systems.keys()].join(", ") || "none"}.`;
  return tokens.fail("unknown-coordinate-system", `constant/coordinateSystems has no system "${name}".`, { fix });
}

/** A coordinate system: a dictionary, whose `type` is `cartesian` if left out, or a name in `constant/coordinateSystems`. */
export function coordinateSystemParam(description: string): Declared<CoordinateSystem, false> {
  return param.custom<CoordinateSystem>(
    {
      kind: CoordinateSystem.family.name,
      example: "{ origin (0 0 0); e1 (1 0 0); e2 (0 1 0); }",
      read: (tokens, context) => {
        if (tokens.peek()?.kind !== "dictionary") return systemNamed(tokens, context);
        const dictionary = tokens.dictionary();
        const isNamed = dictionary.find("type")?.read(read.string) === "indirect";
        return isNamed ? dictionary.get("name", (name) => systemNamed(name, context)) : systemIn(dictionary, context);
      },
      isDictionary: () => true,
      write: (out, system) => system.writeSettings(out),
    },
    { description },
  );
}
