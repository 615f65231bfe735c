import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Source } from "../input/source.js";
import type { PackedValues } from "../values/token.js";

/** Offsets into `source.bytes`, from a node's first token to the end of its last. */
export interface Extent {
  readonly start: number;
  readonly end: number;
}

interface Leaf<Kind extends string, Value> extends Extent {
  readonly kind: Kind;
  /** Where the white space and comments before the token begin, which is where the token before it ends. */
  readonly triviaStart: number;
  readonly value: Value;
}

/**
 * A token that holds text. `value` is without its quotes, `#{ #}`, `$` or `#`. A "name" is a directive's; "text" is a
 * directive's raw argument; "unparsed" is text that is passed over, such as a branch that is not valid syntax.
 */
export type TextLeaf = Leaf<
  "word" | "string" | "punctuation" | "verbatim" | "variable" | "name" | "text" | "unparsed",
  string
>;

/** A token of the file. A "particle" is one record of a cloud: its position, then its labels. */
export type SyntaxToken =
  | TextLeaf
  | (Leaf<"number", number> & { readonly integer: boolean })
  | Leaf<"packed", PackedValues>
  | Leaf<"particle", { readonly position: readonly number[]; readonly labels: readonly number[] }>;

/** `keyword value;` */
export interface EntryNode extends Extent {
  readonly kind: "entry";
  readonly keyword: TextLeaf | DirectiveNode;
  readonly value: readonly ValueNode[];
  readonly semicolon: SyntaxToken;
}

/** `keyword { ... }` */
export interface DictionaryNode extends Extent {
  readonly kind: "dictionary";
  readonly keyword: TextLeaf | DirectiveNode;
  readonly block: BlockNode;
}

/** `{ ... }` */
export interface BlockNode extends Extent {
  readonly kind: "block";
  readonly open: SyntaxToken;
  readonly items: readonly ItemNode[];
  readonly close: SyntaxToken;
}

/** `#name arguments`. `item` is the entry that a prefix such as `#default` applies to. */
export interface DirectiveNode extends Extent {
  readonly kind: "directive";
  readonly name: TextLeaf;
  readonly arguments: readonly ValueNode[];
  readonly item?: ItemNode;
}

/** `#if`, `#elif` or `#else`, and what follows it. `problems` are errors only if the branch is taken. */
export interface Branch<Node> {
  readonly directive: DirectiveNode;
  readonly body: readonly (Node | SyntaxToken)[];
  readonly problems: readonly Diagnostic[];
}

/** `#if ... #endif`, around entries or within a value. */
export interface ConditionalNode<Node> extends Extent {
  readonly kind: "conditional";
  readonly branches: readonly Branch<Node>[];
  readonly endif: SyntaxToken;
}

/** A list with no keyword at the top of a file, as in a mesh. */
export interface ListNode extends Extent {
  readonly kind: "list";
  readonly value: readonly ValueNode[];
}

/** Part of a value. Round and square brackets are tokens, so a value is flat apart from its blocks. */
export type ValueNode = SyntaxToken | BlockNode | DirectiveNode | ConditionalNode<ValueNode>;

/** Part of a dictionary. A bare token is a `$macro` or a spare semicolon. */
export type ItemNode = EntryNode | DictionaryNode | DirectiveNode | ConditionalNode<ItemNode> | ListNode | SyntaxToken;

/** Any node of the tree. */
export type SyntaxNode = ItemNode | ValueNode;

/** What the header says about how lists are stored. */
export interface DataFormat {
  readonly binary: boolean;
  readonly className: string;
  readonly object: string;
  /** The header's `arch`, if it has one. */
  readonly arch: string | undefined;
  readonly littleEndian: boolean;
  readonly labelBytes: number;
  readonly scalarBytes: number;
}

/** A file as written, with nothing expanded. */
export interface SyntaxTree {
  readonly source: Source;
  readonly format: DataFormat;
  /** The `FoamFile` dictionary, which is also the first of `items`. */
  readonly header: DictionaryNode | undefined;
  readonly items: readonly ItemNode[];
  /** The white space and comments after the last token. */
  readonly trailing: Extent;
}
