import { param, type Param } from "@spume/core";
import { read } from "@spume/dictionary";
import { Liquid } from "./liquid.js";

const noModels = (what: string): Param<readonly string[]> =>
  param.custom<readonly string[], readonly string[]>(
    {
      kind: "list",
      read(tokens) {
        const { place } = tokens;
        const names = tokens.list(read.word);
        if (names.length === 0) return names;
        const fix = `Write "${tokens.keyword} ();". The film then stays on the wall.`;
        return tokens.fail("unsupported", `Spume has no ${what}, such as "${names[0]}".`, { fix, place });
      },
      write: (out) => void out.list(0, () => undefined),
    },
    { default: [], description: `Must be empty: there are no ${what}.` },
  );

/** The keywords of kinematicThinFilm. */
export const filmParams = {
  thermo: Liquid.param({ default: "H2O", description: "The liquid." }),
  pRef: param.scalar({ units: "Pa", above: 0, default: 1e5, description: "The pressure for its properties." }),
  T0: param.scalar({ units: "K", above: 0, default: 300, description: "The temperature for its properties." }),
  h0: param.scalar({ units: "m", above: 0, default: 1e-7, description: "A thinner film is at rest." }),
  deltaWet: param.scalar({
    units: "m",
    min: 0,
    default: 1e-4,
    description: "A thicker film counts as wet in the log.",
  }),
  U: param.word({ default: "U", description: "The gas's velocity." }),
  turbulence: param.choice(["laminar"], { default: "laminar" }),
  laminarCoeffs: param.dictionary({ optional: true, description: "Selects the friction and the shearStress." }),
  injectionModels: noModels("models that shed drops from a film"),
  forces: noModels("further forces on a film"),
};
