/** A kind of plugin that `spume new` writes, from the folder of the same name in templates/. */
export interface Kind {
  /** The families in which the new name must be free. */
  readonly families: readonly string[];
  /** Whether the name is also that of a new family. */
  readonly declaresFamily?: boolean;
  /** Further names that it cannot have. */
  readonly reserved?: readonly string[];
  /** Where a case selects the model. */
  readonly where: string;
  /** What it says there. */
  readonly entry: string;
}

const inFunctions = { where: "in system/controlDict", entry: "functions { templateName { type templateName; } }" };

export const kinds = {
  "boundary-condition": {
    families: ["boundaryCondition"],
    where: "in a field's boundaryField",
    entry: "inlet { type templateName; }",
  },
  "function-object": { families: ["functionObject"], ...inFunctions },
  "field-type": {
    families: ["fieldType", "functionObject"],
    // Mesh files hold lists of these.
    reserved: ["bool", "point", "edge", "face", "cell", "labelList", "labelField"],
    ...inFunctions,
  },
  "file-handler": {
    families: ["fileHandler"],
    where: "with the option -fileHandler templateName, or in system/controlDict",
    entry: "OptimisationSwitches { fileHandler templateName; }",
  },
  family: { families: ["functionObject"], declaresFamily: true, ...inFunctions },
} as const satisfies Record<string, Kind>;

export type KindName = keyof typeof kinds;
