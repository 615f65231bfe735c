import { readObjects, type Runtime } from "@spume/core";
import type { Dictionary, Entry } from "@spume/dictionary";
import type { Omissions } from "../omissions.js";
import { volFieldNames } from "../pictures/pictures.js";
import { entryText, type Choice, type Choices } from "./setting.js";

const namesModel = /^(type|solver|application|simulationType|model|\w+Model)$/;

/** A row for each dictionary with entries of its own, headed by the one that names its model. */
function choicesIn(dictionary: Dictionary, entry = ""): Choice[] {
  const entries = [...dictionary].filter(({ keyword }) => keyword !== "FoamFile");
  const plain = entries.filter((each) => !each.dictionary);
  const head = plain.find(({ keyword }) => namesModel.test(keyword));
  const settings = plain
    .filter((each) => each !== head)
    .map((each) => ({ keyword: each.keyword, value: entryText(each) }));
  const below = ({ keyword, dictionary: inner }: Entry): Choice[] =>
    inner ? choicesIn(inner, entry ? `${entry}/${keyword}` : keyword) : [];
  return [
    ...(plain.length > 0 ? [{ entry, model: head ? entryText(head) : "", settings }] : []),
    ...entries.flatMap(below),
  ];
}

/** Adds the settings of a run that belong to no model: its times, and those of PISO, relaxation and the like. */
export function withControls(runtime: Runtime, selected: Choices): Choices {
  const [control, solution] = ["system/controlDict", "system/fvSolution"];
  const algorithm = runtime.files.exists(solution) ? choicesIn(runtime.dictionary(solution)) : [];
  const models = selected.get(control)?.filter(({ entry }) => !/^(application)?$/.test(entry)) ?? [];
  return new Map(selected)
    .set(control, [...choicesIn(runtime.controlDict).slice(0, 1), ...models])
    .set(solution, [
      ...(selected.get(solution) ?? []),
      ...algorithm.filter(({ entry }) => !entry.startsWith("solvers")),
    ]);
}

/** What a case's dictionaries name, for when the models cannot be built. `start` holds the first fields. */
export function namedChoices(
  runtime: Runtime,
  regions: readonly string[],
  start: string,
  omissions: Omissions,
): Choices {
  const { files } = runtime;
  const choices = new Map<string, Choice[]>();
  const add = (file: string, list: (dictionary: Dictionary) => Choice[]): void => {
    const found = omissions.attempt(`The dictionary ${file}`, () => list(files.read(file).dictionary()));
    if (found?.length) choices.set(file, found);
  };
  for (const region of new Set(["", ...regions])) {
    const within = (top: string): string => (region ? `${top}/${region}` : top);
    for (const name of ["controlDict", "fvSchemes", "fvSolution", "fvOptions", "fvConstraints", "functions"]) {
      if (files.exists(`${within("system")}/${name}`)) add(`${within("system")}/${name}`, choicesIn);
    }
    for (const [name, className] of readObjects(files, within("constant"))) {
      if (/^(dictionary|uniformDimensioned\w+)$/.test(className)) add(`${within("constant")}/${name}`, choicesIn);
    }
    for (const name of regions.includes(region) ? volFieldNames(runtime, within(start)) : []) {
      add(`${within(start)}/${name}`, (field) => choicesIn(field.subDict("boundaryField"), "boundaryField"));
    }
  }
  return choices;
}
