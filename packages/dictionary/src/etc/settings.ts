/** Entries as data. Text is dictionary syntax, an object is a sub-dictionary, and a key may be a directive. */
export interface Settings {
  readonly [keyword: string]: string | number | boolean | Settings;
}

/** Files by their path below some directory. */
export type Files = Record<string, Settings>;

/** Settings as the text of a dictionary. */
export function settingsText(settings: Settings): string {
  const lines = Object.entries(settings).map(([keyword, value]) => {
    if (typeof value === "object") return `${keyword}\n{\n${settingsText(value)}}\n`;
    return `${keyword} ${value}${keyword.startsWith("#") ? "" : ";"}\n`;
  });
  return lines.join("");
}

/** A list of named dictionaries, as one value. */
export function namedList(items: Files): string {
  return `(\n${settingsText(items)})`;
}

/** The same files, one directory down. */
export function below(directory: string, files: Files): Files {
  return Object.fromEntries(Object.entries(files).map(([name, settings]) => [`${directory}/${name}`, settings]));
}

/** One file or sub-dictionary for each of some names, which spaces separate. */
export function forEach(names: string, make: (name: string) => Settings): Files {
  return Object.fromEntries(names.split(" ").map((name) => [name, make(name)]));
}

/** The entries that select a function object. */
export function functionObject(type: string, library = "fieldFunctionObjects"): Settings {
  return { type, libs: `("lib${library}.so")` };
}

export const atWriteTimes = { executeControl: "writeTime", writeControl: "writeTime" };
export const everyStep = { writeControl: "timeStep", writeInterval: 1 };

/** A template, which is what a user chooses followed by the rest; and the rest alone, as its ".cfg". */
export function withConfiguration(name: string, choices: Settings, rest: Settings): Files {
  return { [name]: { ...choices, ...rest }, [`${name}.cfg`]: rest };
}
