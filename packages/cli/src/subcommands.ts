// Commands with a second word, such as "export vtk".
import { existsSync } from "node:fs";
import path from "node:path";
import { Logger, UsageError, type Command, type CommandContext } from "@spume/core/command";
import { Catalog, type Listing } from "@spume/core/selection";
import { didYouMean } from "@spume/dictionary";
import type { CommandClass } from "./options.js";

export type Runnable = CommandClass & (new (options: Record<string, unknown>, context: CommandContext) => Command);

/** The options that say which case's plugins may add second words. */
export interface CaseLocation {
  readonly case?: unknown;
  readonly casePlugins?: unknown;
}

const aliasesOf = (listing: Listing): string[] => Object.keys(listing.aliases ?? {});

/** The names, such as "foamToVTK", that stand for both words. */
export function subcommandAliases(): Map<string, Listing> {
  const listings = Catalog.global.contents().filter(({ tables }) => tables.includes("subcommand"));
  return new Map(listings.flatMap((listing) => aliasesOf(listing).map((alias) => [alias, listing] as const)));
}

export function subcommandOverview({ declaration: { typeName, description }, traits }: CommandClass): string {
  const listings = Catalog.global.contents(traits.subcommands);
  return [
    `Usage: spume ${typeName} <${listings.map(({ name }) => name).join("|")}> [options] [case]`,
    `\n${description}\n`,
    ...listings.map((listing) => `  ${listing.name.padEnd(22)}${listing.description}`),
    `\n"spume ${typeName} <name> --help" lists its options.`,
  ].join("\n");
}

function findIn(catalog: Catalog, family: string, word: string): Runnable | undefined {
  const listing = catalog.contents(family).find((each) => each.name === word || aliasesOf(each).includes(word));
  return listing && (catalog.classOf(listing) as Runnable | undefined);
}

async function findInCase(
  family: string,
  word: string,
  where: CaseLocation,
  { cwd, env, log }: CommandContext,
): Promise<Runnable | undefined> {
  const directory = path.resolve(cwd, typeof where.case === "string" ? where.case : ".");
  if (!existsSync(path.join(directory, "system/controlDict"))) return undefined;
  const { Runtime } = await import("@spume/core");
  // What the case has to say is held back, since the command will open it again.
  const held: Parameters<Logger["report"]>[0][] = [];
  const quiet = Object.assign(new Logger(), { report: held.push.bind(held) });
  const runtime = new Runtime({ case: directory, env, log: quiet, casePlugins: where.casePlugins === true });
  try {
    const found = findIn(runtime.catalog, family, word);
    if (!found) for (const diagnostic of held) log.report(diagnostic);
    return found;
  } finally {
    runtime.dispose();
  }
}

/** What a second word selects, from the installed plugins or else from those in the case's `libs`. */
export async function findSubcommand(
  { declaration: { typeName }, traits: { subcommands: family } }: CommandClass,
  word: string,
  where: CaseLocation,
  context: CommandContext,
): Promise<Runnable> {
  if (family === undefined) throw new UsageError(`"spume ${typeName}" takes no second word.`, `Leave out "${word}".`);
  const found = findIn(Catalog.global, family, word) ?? (await findInCase(family, word, where, context));
  if (found) return found;
  const names = Catalog.global.contents(family).map(({ name }) => name);
  const fix = [didYouMean(word, names), `It takes: ${names.join(", ")}.`].filter(Boolean).join(" ");
  throw new UsageError(`There is no "spume ${typeName} ${word}".`, fix);
}
