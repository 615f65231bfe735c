import { SpumeError, type Place } from "../diagnostics/diagnostic.js";
import type { DirectiveCall } from "../directives/directive.js";
import { placeAfter } from "../input/source.js";
import { withoutComments } from "../input/text.js";
import type { Dictionary } from "../model/dictionary.js";
import type { ReadOptions } from "../options.js";
import type { DirectiveNode } from "../syntax/nodes.js";
import { TokenStream } from "../values/token-stream.js";
import type { Expander } from "./expander.js";
import { substitute } from "./strings.js";
import { expandValues } from "./values.js";
import type { Site } from "./variables.js";

/** One use of a directive. The built-in directives reach the expander through it. */
export class Call implements DirectiveCall, Site {
  readonly place: Place;

  constructor(
    readonly expander: Expander,
    readonly node: DirectiveNode,
    readonly scope: Dictionary,
  ) {
    this.place = expander.place(node);
  }

  /** The full call behind the public view that a directive is given. */
  static of(call: DirectiveCall): Call {
    if (call instanceof Call) return call;
    throw new TypeError("A built-in directive must be given the call that the reader made.");
  }

  get name(): string {
    return this.node.name.value;
  }

  get options(): ReadOptions {
    return this.expander.options;
  }

  /** The directive and its arguments as written. */
  get written(): string {
    return this.expander.file.source.text(this.node.start, this.node.end);
  }

  get text(): string {
    const [first, last] = [this.node.arguments.at(0), this.node.arguments.at(-1)];
    if (!first || !last) this.fail("bad-directive", `#${this.name} needs an argument.`, `Write #${this.name} "text".`);
    if (first === last || first.kind === "number") {
      if (last.kind === "text") return withoutComments(last.value);
      if (last.kind === "string" || last.kind === "verbatim") return last.value;
    }
    return this.expander.file.source.text(first.start, last.end);
  }

  expandedText(): string {
    return substitute(this.text, this, { unset: "error", again: true });
  }

  tokens(): TokenStream {
    const tokens = this.expander.nested(this.place, () => expandValues(this.expander, this.node.arguments, this.scope));
    return new TokenStream(`#${this.name}`, tokens, placeAfter(this.place));
  }

  report(severity: "warning" | "note", code: string, message: string, fix?: string): void {
    this.expander.budget.spend(1000, this.place);
    this.options.report?.({ severity, code, message, fix, place: this.place });
  }

  fail(code: string, message: string, fix?: string): never {
    throw new SpumeError({ code, message, fix, place: this.place });
  }
}
