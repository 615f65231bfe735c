import { UsageError, type Command } from "@spume/core/command";
import { readParams, type Param } from "@spume/core/selection";
import { parseValue, SpumeError } from "@spume/dictionary";
import { Argument, Option, type Command as Parser } from "commander";

export type CommandClass = Pick<typeof Command, "declaration" | "traits">;

const kebab = (name: string): string => name.replace(/[A-Z]+/g, (capitals) => `-${capitals.toLowerCase()}`);
const squeezed = (name: string): string => name.replaceAll("-", "").toLowerCase();
const isSwitch = (param: Param): boolean => param.kind === "switch";
const isList = (param: Param): boolean => param.kind.startsWith("list of ");
const isUnsupported = (param: Param | undefined): boolean => param?.kind === "unsupported";

/** Stops at an option that OpenFOAM has and the command declares that it lacks. */
export function refuseUnsupported(name: string, { declaration: { params } }: CommandClass): void {
  if (!isUnsupported(params[name])) return;
  const fix = params[name].description?.replace("Not supported. ", "");
  throw new UsageError(`The option --${kebab(name)} is not supported.`, fix);
}

/** Text stays as it was typed; anything else is read as it would be in a dictionary. */
function valueOf(name: string, param: Param, given: string | string[] | boolean): unknown {
  if (typeof given !== "string" || param.kind === "string" || (param.kind === "word" && !param.choices)) return given;
  try {
    const tokens = parseValue(isList(param) && !given.trim().startsWith("(") ? `(${given})` : given);
    const values = readParams({ [name]: param }, tokens);
    tokens.expectEnd();
    return values[name];
  } catch (error) {
    if (!(error instanceof SpumeError)) throw error;
    const wanted = param.choices
      ? `one of ${param.choices.join(", ")}`
      : [param.kind, param.range].filter(Boolean).join(", ");
    throw new UsageError(`--${kebab(name)} cannot be ${JSON.stringify(given)}.`, `It takes: ${wanted}.`);
  }
}

/** Rewrites OpenFOAM's spellings, such as `-latestTime`, as `--latest-time`. Options' values are left alone. */
export function normalise(args: readonly string[], { declaration }: CommandClass): string[] {
  const known = new Map<string, [string, boolean]>([
    ["help", ["help", true]],
    ["debug", ["debug", true]],
  ]);
  for (const [name, param] of Object.entries(declaration.params)) {
    for (const spelling of [name, ...param.aliases.map((old) => old.name)]) {
      known.set(squeezed(spelling), [name, isSwitch(param)]);
    }
  }
  // An exact spelling wins, since only a capital tells -writePhi from -writephi.
  for (const [name, param] of Object.entries(declaration.params)) {
    for (const spelling of [name, kebab(name)]) known.set(spelling, [name, isSwitch(param)]);
  }
  const result: string[] = [];
  for (let at = 0; at < args.length; at++) {
    if (args[at] === "--") return [...result, ...args.slice(at)];
    const [, word, attached] = /^--?([A-Za-z][\w-]+)(=.*)?$/s.exec(args[at]) ?? [];
    const [name, isFlag] = (word && (known.get(word) ?? known.get(squeezed(word)))) || [word, true];
    if (!word) result.push(args[at]);
    else if (attached || isFlag || at + 1 === args.length) result.push(`--${kebab(name)}${attached ?? ""}`);
    else result.push(`--${kebab(name)}=${args[++at]}`);
  }
  return result;
}

/** Whether the arguments ask for help, or have an option that the command does not declare. */
export function hasOtherOptions(args: readonly string[], command: CommandClass): boolean {
  const declared = [...Object.keys(command.declaration.params), "debug"].map((name) => `--${kebab(name)}`);
  return normalise(args, command).some((arg) => arg.startsWith("-") && !declared.includes(arg.split("=")[0]));
}

/**
 * The options of a command line that has only declared options, each once, and one bare argument for each positional
 * parameter. Any other line gives undefined, and needs the parser.
 */
export function plainOptions(args: readonly string[], command: CommandClass): Record<string, unknown> | undefined {
  const { params } = command.declaration;
  const positional = [...command.traits.positional];
  const values: Record<string, unknown> = {};
  for (const arg of normalise(args, command)) {
    const [, flag, text] = /^(-[^=]*)(?:=(.*))?$/s.exec(arg) ?? ([] as (string | undefined)[]);
    const name = flag ? Object.keys(params).find((key) => flag === `--${kebab(key)}`) : positional.shift();
    const given = flag ? (text ?? true) : arg;
    if (!name || name in values || isSwitch(params[name]) !== (given === true)) return undefined;
    values[name] = valueOf(name, params[name], given);
  }
  return positional.length === 0 ? values : undefined;
}

/** Gives the parser an option for each of a command's parameters. Returns a function that collects what it parsed. */
export function declareOptions(parser: Parser, { declaration, traits }: CommandClass): () => Record<string, unknown> {
  const { params } = declaration;
  const options = new Map<string, Option>();
  for (const [name, param] of Object.entries(params)) {
    const isPositional = traits.positional.includes(name);
    if (isUnsupported(param)) {
      const refuse = (): void => refuseUnsupported(name, { declaration, traits });
      parser.addOption(new Option(`--${kebab(name)} [value]`).hideHelp()).on(`option:${kebab(name)}`, refuse);
      continue;
    }
    if (isPositional && isList(param)) continue;
    const value = isSwitch(param) ? "" : ` <${param.choices?.join("|") ?? param.kind}>`;
    const option = new Option(`--${kebab(name)}${value}`, param.description).hideHelp(isPositional && name !== "case");
    // Commander would take --no-clean to mean that `clean` is false.
    option.negate = false;
    parser.addOption(option);
    options.set(name, option);
  }
  for (const name of traits.positional) {
    parser.addArgument(new Argument(`[${name}${isList(params[name]) ? "..." : ""}]`, params[name].description));
  }
  return () => {
    const values: Record<string, unknown> = {};
    for (const [name, param] of Object.entries(params)) {
      const bare = parser.processedArgs[traits.positional.indexOf(name)] as string | string[] | undefined;
      const named = parser.getOptionValue(options.get(name)?.attributeName() ?? "") as string | boolean | undefined;
      if (bare !== undefined && named !== undefined)
        throw new UsageError(`The ${name} is given twice.`, "Give it once.");
      const given = named ?? (Array.isArray(bare) && bare.length === 0 ? undefined : bare);
      if (given !== undefined) values[name] = valueOf(name, param, given);
      else if (param.required) throw new UsageError(`"${parser.name()}" needs its ${name}.`, param.description);
    }
    return values;
  };
}
