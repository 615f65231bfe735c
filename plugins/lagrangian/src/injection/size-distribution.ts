import { defineFamily, param } from "@spume/core";
import { read, type Dictionary } from "@spume/dictionary";

/** How the diameters of an injector's parcels are spread, as `sizeDistribution` selects it. */
export abstract class SizeDistribution extends defineFamily({
  name: "sizeDistribution",
  description: "How the diameters of injected parcels are spread.",
}) {
  /** The diameter that this share of the parcels, from 0 to 1, lies below. */
  abstract quantile(share: number): number;
}

/** A distribution's keywords lie in `<type>Distribution`, or beside `type` in the Foundation's later versions. */
function withOwnKeywords(outer: Dictionary): Dictionary {
  const type = outer.find("type");
  const inner = type && outer.findDict(`${type.read(read.string)}Distribution`);
  if (!inner) return outer;
  // Cases often keep the settings of distributions that they are not using.
  return inner.withEntries([...[...outer].filter(({ keyword }) => !keyword.endsWith("Distribution")), ...inner]);
}

export const sizeDistribution = param.custom<SizeDistribution>(
  {
    kind: "sizeDistribution",
    example: "{ type fixedValue; fixedValueDistribution { value 1e-4; } }",
    read: (tokens, context) => SizeDistribution.New(withOwnKeywords(tokens.dictionary()), context),
    isDictionary: () => true,
    write: (out, value) => value.writeSettings(out),
  },
  { description: "The diameters of its parcels." },
);
