import type { Place } from "../diagnostics/diagnostic.js";
import type { Dictionary } from "../model/dictionary.js";
import type { ReadOptions } from "../options.js";
import type { TokenStream } from "../values/token-stream.js";
import type { Token } from "../values/token.js";

/** One use of a directive. */
export interface DirectiveCall {
  /** Without the `#`. */
  readonly name: string;
  readonly place: Place;
  /** The dictionary being read, as far as it has got. */
  readonly scope: Dictionary;
  readonly options: ReadOptions;
  /** The argument as written, without its quotes or braces. */
  readonly text: string;
  /** The same with its variables replaced. An unset one is an error. */
  expandedText(): string;
  /** The argument as an expanded value. */
  tokens(): TokenStream;
  report(severity: "warning" | "note", code: string, message: string, fix?: string): void;
  fail(code: string, message: string, fix?: string): never;
}

/** What `#name` does. It is allowed in each position for which it has a method. */
export interface Directive {
  readonly description: string;
  /**
   * What follows the name: nothing; one "value" or bracketed list; a "path", which may also hold slashes; a "pair" of
   * values; the rest of the "line"; "text" as a word or in quotes, `{ }` or `#{ #}`; a "call" such as `mag(U)`; or an
   * "entry".
   */
  readonly argument: "none" | "value" | "path" | "pair" | "line" | "text" | "call" | "entry";
  /** In place of an entry. Any text returned is read as entries. */
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- a method with no return statement must fit
  entries?(call: DirectiveCall): string | void;
  /** Within a value. Text is read as part of the value. */
  value?(call: DirectiveCall): string | readonly Token[];
  /** In place of a keyword. */
  keyword?(call: DirectiveCall): string;
  /** Opens a block that ends with `#endif`, and says whether its first branch is taken. */
  condition?(call: DirectiveCall): boolean;
}
