import { Shape } from "@spume/fields";
import { splitHeading } from "./row.js";

/** A number ("n"), a word ("t") or a list in brackets. */
type Item = string | Item[];

/** What stands under one name of a heading. Several items are the words of one text. */
type Pair = readonly [name: string, items: readonly Item[]];

/** The columns of all rows that have one heading and one form. */
export interface Layout {
  /** In the heading's order, with those that have no cell. */
  readonly columns: readonly string[];
  /** The column of each cell. Neighbours with the same one are the words of one text. */
  readonly ofCell: readonly string[];
}

function itemsOf(form: string): Item[] {
  const open: Item[][] = [[]];
  for (const mark of form) {
    if (mark === "(") open.push([]);
    else if (mark !== "\t") {
      const item = mark === ")" ? (open.pop() as Item[]) : mark;
      open[open.length - 1].push(item);
    }
  }
  return open[0];
}

/** A name for each number of an item: `U` gives `U_x`, and `forces(pressure viscous)` gives `forces_pressure_x`. */
function componentNames(name: string, item: Item): string[] {
  if (typeof item === "string") return [name];
  const isNested = item.some((part) => typeof part !== "string");
  const [, stem, inner = ""] = /^([^(]*)\((.*)\)$/.exec(name) ?? [];
  const listed = splitHeading(inner);
  if (listed.length === item.length && (listed.length > 1 || isNested)) {
    return item.flatMap((part, at) => componentNames(stem + (/\w$/.test(stem) ? "_" : "") + listed[at], part));
  }
  const shape = [Shape.vector, Shape.symmTensor, Shape.tensor].find(({ width }) => !isNested && width === item.length);
  return item.flatMap((part, at) => componentNames(`${name}_${shape?.components[at] ?? at}`, part));
}

/** Whatever the heading does not cover is named by its position, counting the time as 1. */
function inOrder(names: readonly string[], items: readonly Item[]): Pair[] {
  const length = Math.max(names.length, items.length);
  return Array.from({ length }, (_, at) => [names[at] ?? `column${at + 1}`, items.slice(at, at + 1)]);
}

/** Tabs show which cells are blank, and where a name or a text has spaces in it. */
function byTabs(heads: readonly string[], parts: readonly Item[][]): Pair[] {
  return heads.flatMap((head, at): Pair[] => {
    const [names, items = []] = [splitHeading(head), parts[at]];
    if (names.length === items.length || items.length === 0) return inOrder(names, items);
    return [[head, items.length === 1 || items.includes("t") ? items : [items]]];
  });
}

/** OpenFOAM's solverInfo leaves out, without a trace, a field that was not solved. The sizes of the rest place them. */
function bySolvedFields(names: readonly string[], form: string): Pair[] | undefined {
  const marks = form.replaceAll("\t", "");
  if (!names[1]?.endsWith("_solver") || !/^n(tn+t)*$/.test(marks)) return undefined;
  const solved: string[] = marks.match(/tn+t/g) ?? [];
  const fields: string[][] = [];
  for (const name of names.slice(1)) {
    if (name.endsWith("_solver")) fields.push([]);
    fields[fields.length - 1].push(name);
  }
  const pairs = fields.flatMap((own) =>
    inOrder(own, own.length === solved[0]?.length ? [...(solved.shift() ?? "")] : []),
  );
  return solved.length === 0 ? [[names[0], ["n"]], ...pairs] : undefined;
}

function pairUp(heading: string, form: string): Pair[] {
  const [names, items] = [splitHeading(heading), itemsOf(form)];
  const heads = heading.split("\t").map((head) => head.trim());
  const parts = form
    .replace(/^\t+|\t+$/g, "")
    .split("\t")
    .map(itemsOf);
  const hasBlanks = parts.some((part) => part.length === 0);
  const fitsTabs = parts.length > 1 && parts.length <= heads.length && splitHeading(heads[0]).length === 1;
  if (names.length === items.length && !(hasBlanks && fitsTabs)) return inOrder(names, items);
  return (
    (hasBlanks ? undefined : bySolvedFields(names, form)) ?? (fitsTabs ? byTabs(heads, parts) : inOrder(names, items))
  );
}

/** Matches a heading, without its `#`, to the form of a row. A name that is repeated gets `#2`, `#3` ... */
export function layoutOf(heading: string, form: string): Layout {
  const uses = new Map<string, number>();
  const distinct = (name: string): string => {
    const count = (uses.get(name) ?? 0) + 1;
    uses.set(name, count);
    return count > 1 ? `${name}#${count}` : name;
  };
  const columns: string[] = [];
  const ofCell: string[] = [];
  for (const [name, items] of pairUp(heading, form)) {
    const names = (items.length === 1 ? componentNames(name, items[0]) : [name]).map(distinct);
    for (const each of names) columns.push(each);
    const cells = items.length === 1 ? names : (items as unknown[]).flat(Infinity).map(() => names[0]);
    for (const each of cells) ofCell.push(each);
  }
  return { columns, ofCell };
}
