import { exampleOf, type Catalog, type Listing, type Param, type Params } from "@spume/core/selection";

export interface ParamDescription {
  readonly name: string;
  readonly kind: string;
  readonly required: boolean;
  /** Set if it is given on the command line. */
  readonly isOption?: boolean;
  readonly description?: string;
  readonly units?: string;
  readonly range?: string;
  readonly choices?: readonly string[];
  readonly default?: unknown;
  readonly aliases: readonly string[];
  readonly params?: readonly ParamDescription[];
}

/** All that a model's declaration says, as plain data. */
export interface ModelDescription {
  readonly name: string;
  readonly family: string;
  readonly familyDescription: string;
  readonly description: string;
  readonly package: string;
  readonly aliases: readonly string[];
  readonly params: readonly ParamDescription[];
  readonly example: string;
}

function describeParam([name, param]: [string, Param]): ParamDescription {
  const { kind, required, isOption, description, units, range, choices, params } = param;
  const aliases = param.aliases.filter((old) => !old.expired).map((old) => old.name);
  const members = params && describeParams(params);
  const fallback = params ? undefined : param.default;
  return {
    name,
    kind,
    required,
    isOption,
    description,
    units,
    range,
    choices,
    default: fallback,
    aliases,
    params: members,
  };
}

function describeParams(params: Params): ParamDescription[] {
  return Object.entries(params)
    .map(describeParam)
    .sort((a, b) => Number(b.required) - Number(a.required));
}

/** How to ask a command, or a second word of one, for its options. */
function commandLine(catalog: Catalog, { family, name, tables }: Listing): string | undefined {
  if (family === "command") return `spume ${name} --help`;
  if (!tables.includes("subcommand")) return undefined;
  const takesIt = (command: Listing): boolean =>
    (catalog.classOf(command) as { traits?: { subcommands?: string } }).traits?.subcommands === family;
  return `spume ${catalog.contents("command").find(takesIt)?.name} ${name} --help`;
}

/** Loads a model's plugin and describes the model. */
export function describeModel(catalog: Catalog, listing: Listing): ModelDescription {
  const model = catalog.classOf(listing);
  if (!model) throw new RangeError(`${listing.name} is not in this catalog.`);
  const { fieldType } = (model as { traits?: { fieldType?: string } }).traits ?? {};
  const type = fieldType === undefined ? undefined : catalog.classOf({ family: "fieldType", name: fieldType });
  const width = (type as { traits?: { shape?: { width: number } } } | undefined)?.traits?.shape?.width;
  return {
    name: listing.name,
    family: listing.family,
    familyDescription: model.family.description,
    description: listing.description,
    package: listing.plugin,
    aliases: Object.keys(listing.aliases ?? {}),
    params: describeParams(model.declaration.params),
    example: commandLine(catalog, listing) ?? exampleOf(model, { width }),
  };
}

/** A value as it would be written in a dictionary. */
export function valueText(value: unknown): string {
  if (Array.isArray(value)) return `(${value.map(valueText).join(" ")})`;
  return value === "" ? '""' : String(value);
}

/** A parameter's kind, units and range, in words. */
export function kindText({ name, kind, units, range, isOption }: ParamDescription): string {
  const inUnits = units === undefined ? "" : units === "" ? ", dimensionless" : ` in ${units}`;
  return `${isOption ? `command-line option -${name}, ` : ""}${kind}${inUnits}${range ? `, ${range}` : ""}`;
}

export function defaultText(param: ParamDescription): string {
  return param.required ? "required" : param.default === undefined ? "optional" : `default ${valueText(param.default)}`;
}
