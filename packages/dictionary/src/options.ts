import type { Diagnostic } from "./diagnostics/diagnostic.js";
import type { Directive } from "./directives/directive.js";

/** Everything that reading takes from outside. Nothing else is touched: with no `files`, no file is opened. */
export interface ReadOptions {
  /** The file's name in diagnostics. */
  name?: string;
  /** The file's path, which includes are relative to. */
  path?: string;
  /** `$FOAM_CASE` and `<case>`. Included files are named relative to it. */
  casePath?: string;
  /** Both functions return undefined for what does not exist. `list` gives the names in a directory. */
  files?: {
    read(path: string): Uint8Array | undefined;
    list?(directory: string): readonly string[] | undefined;
  };
  env?: Readonly<Record<string, string | undefined>>;
  /** Receives warnings and the text of `#message`. */
  report?: (diagnostic: Diagnostic) => void;
  /** Receives the errors and doubts of expanding a file's entries, which are then not thrown. Syntax errors still are. */
  tolerate?: (errors: readonly Diagnostic[]) => void;
  /** Further directives by name, without the `#`. They are consulted before the built-in ones. */
  directives?: { get(name: string): Directive | undefined; names(): Iterable<string> };
  /** The layout of a binary `List<name>`, for element types beyond the standard ones. */
  listElement?: (name: string) => { width: number; integer: boolean } | undefined;
  /** May give the memory for a long list that comes from a `FileReader`. Its first `byteLength` bytes are overwritten. */
  allocate?: (byteLength: number) => ArrayBuffer | undefined;
}
