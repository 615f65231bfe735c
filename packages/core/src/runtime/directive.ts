import type { Directive as ParserDirective, DirectiveCall, ReadOptions, Token } from "@spume/dictionary";
import type { ModelContext } from "../selection/context.js";
import { defineFamily } from "../selection/model.js";

/** A `#name` for a case's files, beyond the parser's built-in ones. It is allowed in each position for which it has a method. */
export abstract class Directive
  extends defineFamily({
    name: "directive",
    description: "A further #directive for the files of a case.",
    tables: ["word"],
  })
  implements ParserDirective
{
  static override readonly traits: {
    /** What follows the name. */
    readonly argument: ParserDirective["argument"];
  } = { argument: "value" };

  readonly description = this.declaration.description;
  readonly argument = (this.constructor as typeof Directive).traits.argument;

  /** In place of an entry. The text is read as entries. */
  entries?(call: DirectiveCall): string;
  /** Within a value. Text is read as part of the value. */
  value?(call: DirectiveCall): string | readonly Token[];
  /** In place of a keyword. */
  keyword?(call: DirectiveCall): string;
}

/** The directives that plugins provide, as the parser wants them. */
export function directiveTable(context: ModelContext): ReadOptions["directives"] {
  const table = Directive.table("word");
  return { get: (name) => table(name, context) && Directive.New(name, context), names: () => table.names(context) };
}
