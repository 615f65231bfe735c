// A file's entries with nothing expanded.
import type { Source } from "../input/source.js";
import { Dictionary } from "../model/dictionary.js";
import { Entry } from "../model/entry.js";
import { compilePattern } from "../patterns/pattern.js";
import type { BlockNode, SyntaxNode, SyntaxTree, TextLeaf, ValueNode } from "../syntax/nodes.js";
import type { Token } from "../values/token.js";
import { definitionsIn, isName, listContainer } from "./outline.js";

/** A directive, macro or conditional that stands among the entries. Its keyword is all of its text. */
export class UnexpandedEntry extends Entry {}

function tokenOf(source: Source, node: ValueNode, scope: Dictionary): Token {
  const place = source.place(node.start, node.end);
  if (node.kind === "number" || node.kind === "packed") return { ...node, place };
  if (node.kind === "word" || node.kind === "string" || node.kind === "punctuation" || node.kind === "verbatim") {
    return { kind: node.kind, value: node.value, place };
  }
  if (node.kind === "block") {
    return { kind: "dictionary", value: filled(source, node.items, new Dictionary("", place, scope)), place };
  }
  const problem = { code: "not-expanded", message: "This has no value until the file is expanded.", place };
  return { kind: "code", value: source.text(node.start, node.end), problem, place };
}

function add(source: Source, name: TextLeaf, body: BlockNode | readonly ValueNode[], scope: Dictionary): void {
  const place = source.place(name.start, name.end);
  const matches = name.kind === "string" ? compilePattern(name.value, place) : undefined;
  const value =
    "items" in body
      ? filled(source, body.items, new Dictionary(name.value, place, scope))
      : body.map((node) => tokenOf(source, node, scope));
  scope.merge(new Entry({ keyword: name.value, place, matches }, value));
}

function filled(source: Source, items: readonly SyntaxNode[], scope: Dictionary): Dictionary {
  let lists = 0;
  for (const item of items) {
    const place = source.place(item.start, item.end);
    const list = item.kind === "list" ? listContainer(item.value) : undefined;
    if (list?.items.every((node, at) => (at % 2 === 0 ? isName(node) : node.kind === "block"))) {
      const inner = new Dictionary(`entry${lists++}`, place, scope);
      for (const { keyword, body } of definitionsIn(list)) if (body.kind === "block") add(source, keyword, body, inner);
      scope.set(new Entry({ keyword: inner.name, place }, inner));
    } else if (item.kind === "list") {
      const tokens = item.value.map((node) => tokenOf(source, node, scope));
      scope.set(new Entry({ keyword: `entry${lists++}`, place }, tokens));
    } else if ("keyword" in item && (item.keyword.kind === "word" || item.keyword.kind === "string")) {
      add(source, item.keyword, item.kind === "entry" ? item.value : item.block, scope);
    } else if (item.kind !== "punctuation") {
      let keyword = source.text(item.start, item.end) + (item.kind === "variable" ? ";" : "");
      // The same directive may stand twice.
      while (scope.has(keyword, { patterns: false })) keyword += " ";
      scope.set(new UnexpandedEntry({ keyword, place }, []));
    }
  }
  return scope;
}

/** The header and entries of a file, with variables and directives left as text. */
export function asWritten({ source, items }: SyntaxTree): Dictionary {
  return filled(source, items, new Dictionary("", source.place(0, 0)));
}
