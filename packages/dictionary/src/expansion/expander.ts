import { SpumeError, type Diagnostic, type Place } from "../diagnostics/diagnostic.js";
import { didYouMean } from "../diagnostics/spelling.js";
import type { Directive } from "../directives/directive.js";
import { openSource } from "../input/decode.js";
import type { Source } from "../input/source.js";
import { checkNesting, LimitError, limits } from "../limits.js";
import { Dictionary } from "../model/dictionary.js";
import type { Entry } from "../model/entry.js";
import type { ReadOptions } from "../options.js";
import type { ConditionalNode, DirectiveNode, Extent, SyntaxToken, SyntaxTree, ValueNode } from "../syntax/nodes.js";
import { Parser } from "../syntax/parser.js";
import type { Token } from "../values/token.js";
import { Budget } from "./budget.js";
import { Call } from "./call.js";
import { expandItems } from "./entries.js";
import { Surroundings, type OpenFile } from "./files.js";
import { normalise } from "./paths.js";
import { expandValues } from "./values.js";

/** What to do with a keyword that is already there. */
export type InputMode = "merge" | "overwrite" | "protect" | "warn" | "error";

/** The state of expanding one top-level file, with all that it includes. */
export class Expander {
  mode: InputMode = "merge";
  /** Whether the top-level file is the Foundation's, which shows in a header with no version. */
  foundation = false;
  readonly budget = new Budget();
  readonly surroundings: Surroundings;
  /** Arguments of the template that is being read, which fill its `<placeholders>`. */
  templateArguments: Dictionary | undefined;
  readonly #errors: Diagnostic[] = [];
  readonly #stack: OpenFile[];
  readonly #trees = new Map<Source, { tree: SyntaxTree; tokens: number }>();
  readonly #valuesOf = new Map<Source, { values: ValueNode[]; tokens: number }>();
  readonly #dictionaries = new Map<Source, Dictionary>();
  #depth = 0;

  constructor(
    top: OpenFile,
    readonly options: ReadOptions,
    private readonly builtIn: ReadonlyMap<string, Directive>,
  ) {
    this.surroundings = new Surroundings(options);
    this.#stack = [top];
  }

  /** The file being read. */
  get file(): OpenFile {
    return this.#stack[this.#stack.length - 1];
  }

  place({ start, end }: Extent): Place {
    return this.file.source.place(start, end);
  }

  parser(source: Source): Parser {
    return new Parser(source, { directive: (name) => this.#find(name), listElement: this.options.listElement });
  }

  /** Runs all of the work, and then throws every error that was recorded on the way. */
  complete<T>(work: () => T): T {
    try {
      const result = work();
      if (this.#errors.length === 0) return result;
    } catch (error) {
      if (!(error instanceof SpumeError)) throw error;
      this.#errors.push(...error.diagnostics);
    }
    throw new SpumeError(this.#errors);
  }

  /** Records an error so that reading can go on, or throws it again if it cannot. */
  recover(error: unknown): Diagnostic {
    const fatal = error instanceof LimitError || this.#errors.length >= limits.errors - 1;
    if (!(error instanceof SpumeError) || fatal) throw error;
    this.#errors.push(...error.diagnostics);
    return error.diagnostics[0];
  }

  nested<T>(place: Place, work: () => T): T {
    checkNesting(this.#depth + 1, () => place);
    this.#depth++;
    try {
      return work();
    } finally {
      this.#depth--;
    }
  }

  /** The table's entry for a directive, and this use of it. */
  call(node: DirectiveNode, scope: Dictionary, name = node.name.value): [Directive, Call] {
    const call: Call = new Call(this, node, scope);
    const directive = this.#find(name);
    if (directive) return [directive, call];
    const names = [...(this.options.directives?.names() ?? []), ...this.builtIn.keys()].map((known) => `#${known}`);
    const fix = didYouMean(`#${name}`, names) ?? `A comment starts with //. The directives are ${names.join(", ")}.`;
    call.fail("unknown-directive", `The directive #${name} is unknown.`, fix);
  }

  /** The body of the branch that is taken. */
  choose<Node>({ branches }: ConditionalNode<Node>, scope: Dictionary): readonly (Node | SyntaxToken)[] {
    const taken = branches.find(({ directive: node }) => {
      if (node.name.value === "else") return true;
      const [directive, call] = this.call(node, scope, node.name.value === "elif" ? "if" : undefined);
      return directive.condition?.(call);
    });
    if (taken?.problems.length) throw new SpumeError(taken.problems);
    return taken?.body ?? [];
  }

  /** Reads a file's entries into a dictionary. */
  include(file: OpenFile, scope: Dictionary, place: Place): void {
    this.#within(file, place, () => {
      let parsed = this.#trees.get(file.source);
      this.budget.spend(100 + 10 * (parsed?.tokens ?? 0), place);
      if (!parsed) {
        const parser = this.parser(file.source);
        this.#trees.set(file.source, (parsed = { tree: parser.file(), tokens: parser.lexer.tokenCount }));
      }
      expandItems(this, parsed.tree.items, scope, true);
    });
  }

  /** Reads a file as part of a value. */
  includeValue(file: OpenFile, scope: Dictionary, place: Place): Token[] {
    return this.#within(file, place, () => {
      let parsed = this.#valuesOf.get(file.source);
      this.budget.spend(100 + 10 * (parsed?.tokens ?? 0), place);
      if (!parsed) {
        const parser = this.parser(file.source);
        this.#valuesOf.set(file.source, (parsed = { values: parser.values(), tokens: parser.lexer.tokenCount }));
      }
      return expandValues(this, parsed.values, scope);
    });
  }

  /** Another file as a dictionary of its own, for `$file!keyword`. */
  dictionaryOf(file: OpenFile, place: Place): Dictionary {
    let dictionary = this.#dictionaries.get(file.source);
    if (!dictionary) {
      const fresh = (dictionary = new Dictionary("", file.source.place(0, 0)));
      this.withMode("merge", () => this.include(file, fresh, place));
      this.#dictionaries.set(file.source, dictionary);
    }
    return dictionary;
  }

  /** Reads generated text as entries. Messages about it cite `place`. */
  entriesFromText(text: string, scope: Dictionary, place: Place): void {
    this.#generated(text, place, (parser) => expandItems(this, parser.file().items, scope, false));
  }

  /** Reads generated text as a value. Messages about it cite `place`. */
  tokensFromText(text: string, scope: Dictionary, place: Place): Token[] {
    return this.#generated(text, place, (parser) => expandValues(this, parser.values(), scope));
  }

  withMode(mode: InputMode, work: () => void): void {
    const outer = this.mode;
    this.mode = mode;
    try {
      work();
    } finally {
      this.mode = outer;
    }
  }

  /** Whether an entry with this keyword may be added, under the input mode. */
  admits(scope: Dictionary, keyword: string, place: Place, mode = this.mode): boolean {
    const existing = scope.search(keyword, { patterns: false });
    if (!existing || mode === "merge" || mode === "overwrite") return true;
    if (mode === "protect") return false;
    const message = `"${keyword}" is already defined at ${existing.place.file}:${existing.place.line}.`;
    const problem = { code: "duplicate-entry", message, fix: "Remove one of the two.", place };
    if (mode === "error") throw new SpumeError(problem);
    this.options.report?.({ ...problem, severity: "warning", message: `${message} That one is kept.` });
    return false;
  }

  /** Adds an entry that has been admitted. */
  add(scope: Dictionary, entry: Entry, mode = this.mode): void {
    if (mode === "overwrite") scope.set(scope.adopt(entry, false));
    else scope.merge(entry);
  }

  #find(name: string): Directive | undefined {
    return this.options.directives?.get(name) ?? this.builtIn.get(name);
  }

  #generated<T>(text: string, place: Place, work: (parser: Parser) => T): T {
    this.budget.spend(20 + 2 * text.length, place);
    const source = openSource(text, place.file);
    source.origin = place;
    return this.#push({ source, path: this.file.path }, place, () => work(this.parser(source)));
  }

  #within<T>(file: OpenFile, place: Place, work: () => T): T {
    const files = this.#stack.filter(({ source }) => !source.origin);
    const again = files.findIndex(({ path }) => normalise(path) === normalise(file.path));
    if (again >= 0) {
      const chain = [...files.slice(again), file].map(({ source }) => source.name).join(" -> ");
      const message = `These files include each other in a cycle: ${chain}.`;
      throw new LimitError({ code: "include-cycle", message, fix: "Remove one of the includes.", place });
    }
    if (files.length > limits.includeDepth) {
      const message = `Includes are nested more than ${limits.includeDepth} deep, which is the limit.`;
      throw new LimitError({ code: "include-limit", message, fix: "Look for a cycle through a link.", place });
    }
    return this.#push(file, place, work);
  }

  #push<T>(file: OpenFile, place: Place, work: () => T): T {
    this.#stack.push(file);
    try {
      return this.nested(place, work);
    } finally {
      this.#stack.pop();
    }
  }
}
