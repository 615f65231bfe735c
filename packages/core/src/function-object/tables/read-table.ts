import fs from "node:fs";
import path from "node:path";
import { didYouMean, SpumeError } from "@spume/dictionary";
import { someOf, type ResultTable } from "./result-table.js";
import { TableBuilder } from "./table-builder.js";
import { findTables, wholeLines } from "./table-files.js";

function tablesOf(directory: string): Map<string, string[]> {
  if (fs.statSync(directory, { throwIfNoEntry: false })?.isDirectory()) return findTables(directory);
  const fix = "Give the case's directory, which holds postProcessing.";
  throw new SpumeError({ code: "no-case", message: `There is no directory "${directory}".`, fix });
}

/** The names of the tables below a case's `postProcessing`, each as `[REGION/]OBJECT/FILE`, without `.dat`. */
export function listTables(caseDirectory: string): string[] {
  return [...tablesOf(caseDirectory).keys()];
}

function fullName(wanted: string, names: readonly string[]): string {
  const plain = wanted.replace(/\.dat$/, "");
  if (names.includes(plain)) return plain;
  const starting = names.filter((name) => name.startsWith(`${plain}/`));
  const matches = starting.length > 0 ? starting : names.filter((name) => `/${name}/`.includes(`/${plain}/`));
  if (matches.length === 1) return matches[0];
  if (matches.length > 1) {
    const message = `"${wanted}" could be any of ${matches.length} tables.`;
    throw new SpumeError({ code: "ambiguous-table", message, fix: `Name one of: ${someOf(matches)}.` });
  }
  const advice = [didYouMean(plain, new Set(names.flatMap((name) => [name, ...name.split("/")])))];
  advice.push(names.length > 0 ? `It has: ${someOf(names)}.` : "No function object has written one to postProcessing.");
  const fix = advice.filter(Boolean).join(" ");
  throw new SpumeError({ code: "unknown-table", message: `The case has no table "${wanted}".`, fix });
}

/**
 * Reads a function object's table, joined across restarts. `name` is one that `listTables` gives, or any part of it
 * that fits only one table, such as the object's name.
 */
export function readTable(caseDirectory: string, name: string): ResultTable {
  const tables = tablesOf(caseDirectory);
  const found = fullName(name, [...tables.keys()]);
  const builder = new TableBuilder(found);
  for (const file of tables.get(found) ?? []) builder.addFile(file, wholeLines(path.join(caseDirectory, file)));
  return builder.finish();
}
