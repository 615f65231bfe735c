// The entries of fieldAverage's `fields`.
import { param, readParams, type Param, type ParamValues } from "@spume/core";
import type { Dictionary, TokenStream } from "@spume/dictionary";

/** Each may stand in a field's dictionary, or beside `fields` for all of them, as in Foundation's cases. */
export const averagingParams = {
  mean: param.boolean({ optional: true, description: "Whether the mean is kept. Default: on." }),
  prime2Mean: param.boolean({ optional: true, description: "Whether the mean square fluctuation is. Default: off." }),
  base: param.choice(["time", "iteration"], { optional: true, description: "What weights a step. Default: time." }),
  window: param.scalar({ optional: true, description: "The seconds or steps to average over, if above 0." }),
  windowType: param.choice(["none", "approximate", "exact"], {
    optional: true,
    description: "An exact window keeps a copy of the field for each step in it. Default: approximate.",
  }),
  windowName: param.word({ optional: true, description: "Added to the results' names, after an underscore." }),
  allowRestart: param.boolean({ optional: true, description: "Whether an exact window's copies are written." }),
};

export type Averaging = ParamValues<typeof averagingParams>;

export interface AverageItem {
  readonly field: string;
  readonly settings: Partial<Averaging>;
}

const group = param.group(averagingParams);

function itemOf(field: string, dictionary: Dictionary | undefined, context: object): AverageItem {
  const given = Object.entries(dictionary ? readParams(averagingParams, dictionary, context) : {});
  return { field, settings: Object.fromEntries(given.filter(([, value]) => value !== undefined)) };
}

const opensDictionary = (tokens: TokenStream): boolean => tokens.peek()?.kind === "dictionary";

export const averageItems: Param<readonly AverageItem[]> = param.custom<readonly AverageItem[]>(
  {
    kind: "list of names, each with an optional dictionary",
    example: "(U { mean on; prime2Mean on; base time; })",
    read(tokens, context) {
      if (opensDictionary(tokens)) {
        return [...tokens.dictionary()].map((entry) =>
          itemOf(
            entry.keyword,
            entry.read((own) => own.dictionary()),
            context,
          ),
        );
      }
      return tokens.list((items) =>
        itemOf(items.string(), opensDictionary(items) ? items.dictionary() : undefined, context),
      );
    },
    write: (out, items) =>
      out.list(items.length, () => {
        for (const { field, settings } of items) out.word(field).braces(() => group.write(out, settings as Averaging));
      }),
  },
  { description: "The fields, as in (U { prime2Mean on; } p). Their dictionaries take the keywords from mean on." },
);
