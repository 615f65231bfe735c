import { encodeAs } from "../input/decode.js";
import type { SyntaxNode, SyntaxToken, SyntaxTree } from "./nodes.js";

function visitTokens(nodes: readonly SyntaxNode[], visit: (token: SyntaxToken) => void): void {
  for (const node of nodes) {
    switch (node.kind) {
      case "entry":
        visitTokens([node.keyword, ...node.value, node.semicolon], visit);
        break;
      case "dictionary":
        visitTokens([node.keyword, node.block], visit);
        break;
      case "block":
        visitTokens([node.open, ...node.items, node.close], visit);
        break;
      case "directive":
        visitTokens([node.name, ...node.arguments, ...(node.item ? [node.item] : [])], visit);
        break;
      case "conditional":
        for (const { directive, body } of node.branches) visitTokens([directive, ...body], visit);
        visit(node.endif);
        break;
      case "list":
        visitTokens(node.value, visit);
        break;
      default:
        visit(node);
    }
  }
}

/** Each token of a tree with the comments before it, in the file's own encoding. Gzip is not put back. */
export function print({ source, items, trailing }: SyntaxTree): Uint8Array {
  const runs = [{ start: 0, end: 0 }];
  let size = 0;
  const add = (start: number, end: number): void => {
    const last = runs[runs.length - 1];
    if (last.end === start) last.end = end;
    else runs.push({ start, end });
    size += end - start;
  };
  visitTokens(items, (token) => add(token.triviaStart, token.end));
  add(trailing.start, trailing.end);

  const bytes = new Uint8Array(size);
  let at = 0;
  for (const { start, end } of runs) {
    bytes.set(source.bytes.subarray(start, end), at);
    at += end - start;
  }
  return encodeAs(bytes, source.encoding);
}
