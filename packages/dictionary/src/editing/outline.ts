// Where the entries of a path are written in a file, whether or not they take effect.
import type { BlockNode, EntryNode, Extent, SyntaxNode, SyntaxTree, TextLeaf, ValueNode } from "../syntax/nodes.js";
import { isMark } from "../values/token.js";

/** What holds entries: a file, `{ ... }`, or a list of named dictionaries. */
export interface Container {
  readonly items: readonly SyntaxNode[];
  /** Its brackets, unless it is the file. */
  readonly brackets?: Extent;
  readonly list?: { readonly count: (Extent & { readonly value: number }) | undefined };
}

/** One definition of an entry. The extent takes in a prefix such as `#default`. */
export interface Definition extends Extent {
  readonly keyword: TextLeaf;
  readonly body: EntryNode | BlockNode;
  readonly container: Container;
  /** Whether it is inside a conditional, at any level. */
  readonly conditional: boolean;
}

/** The containers at each depth of a path, from the file down, and the definitions of its last name. In file order. */
export interface Outline {
  readonly levels: readonly (readonly Container[])[];
  readonly definitions: readonly Definition[];
}

export const isName = (node: SyntaxNode | undefined): node is TextLeaf =>
  node?.kind === "word" || node?.kind === "string";

/** A value such as `2 ( a { ... } b { ... } )` as a container. */
export function listContainer(value: readonly ValueNode[]): Container | undefined {
  const count = value[0]?.kind === "number" ? value[0] : undefined;
  const [open, ...items] = value.slice(count ? 1 : 0);
  const close = items.pop();
  if (!close || !isMark(open, "(") || !isMark(close, ")")) return undefined;
  return { items, brackets: { start: open.start, end: close.end }, list: { count } };
}

function blockContainer(block: BlockNode): Container {
  return { items: block.items, brackets: block };
}

/** The entries written in a container, in every branch of its conditionals. */
export function definitionsIn(container: Container, inConditional = false): Definition[] {
  const visit = (items: readonly SyntaxNode[], conditional: boolean, prefix?: Extent): Definition[] =>
    items.flatMap((item, index): Definition[] => {
      if (item.kind === "conditional") return item.branches.flatMap(({ body }) => visit(body, true));
      if (item.kind === "directive") return item.item ? visit([item.item], conditional, prefix ?? item) : [];
      const keyword = item.kind === "entry" || item.kind === "dictionary" ? item.keyword : items[index - 1];
      const body = item.kind === "dictionary" ? item.block : item;
      if (!isName(keyword) || (body.kind !== "entry" && body.kind !== "block")) return [];
      return [{ start: (prefix ?? keyword).start, end: body.end, keyword, body, container, conditional }];
    });
  return visit(container.items, inConditional);
}

export function outlineOf(tree: SyntaxTree, names: readonly string[]): Outline {
  const levels = names.map((): Container[] => []);
  levels[0].push({ items: tree.items });
  for (const item of names.length > 1 && /^entry\d+$/.test(names[0]) ? tree.items : []) {
    const list = item.kind === "list" && listContainer(item.value);
    if (list) levels[1].push(list);
  }
  const conditional = new Set<Container>();
  const definitions: Definition[] = [];
  for (const [depth, containers] of levels.entries()) {
    containers.sort((a, b) => (a.brackets?.start ?? 0) - (b.brackets?.start ?? 0));
    for (const definition of containers.flatMap((each) => definitionsIn(each, conditional.has(each)))) {
      const { keyword, body } = definition;
      // A quoted keyword may be a path of its own.
      const own = keyword.value.split("/");
      if (own.some((name, at) => name !== names[depth + at])) continue;
      const inner = body.kind === "block" ? blockContainer(body) : listContainer(body.value);
      if (depth + own.length === names.length) definitions.push(definition);
      else if (inner) levels[depth + own.length].push(inner);
      if (inner && definition.conditional) conditional.add(inner);
    }
  }
  return { levels, definitions: definitions.sort((a, b) => a.start - b.start) };
}
