import { Call } from "../expansion/call.js";
import type { Token } from "../values/token.js";
import type { Directive, DirectiveCall } from "./directive.js";
import { codeToken, evaluate } from "./evaluation.js";

function calculate(directiveCall: DirectiveCall, dialect: "eval" | "calc"): string | Token[] {
  const call = Call.of(directiveCall);
  const [first] = call.node.arguments;
  const width = first?.kind === "number" && call.node.arguments.length > 1 ? first.value : undefined;
  if (width !== undefined && (!Number.isInteger(width) || width < 1)) {
    call.fail("bad-directive", `The width after #${call.name} must be a whole number from 1.`);
  }
  return evaluate(call.text, call, { dialect, width, written: call.written });
}

/** Code in place of entries cannot wait until it is needed, for nobody knows which entries it would make. */
function skipEntries(call: DirectiveCall): undefined {
  const message = `#${call.name} is C++, which Spume does not compile, so any entries that it would add are missing.`;
  call.report("warning", "needs-compiler", message, "Write those entries out.");
  call.scope.gaps.push(`Note that a #${call.name} in this dictionary is C++, which is not run.`);
}

const compiled: Directive = {
  description: "C++ that writes a value or entries. It is kept as written, and is an error if its value is needed.",
  argument: "text",
  value: (call) => [codeToken(Call.of(call).written, call.place, "")],
  entries: skipEntries,
};

const forCompiler = (argument: Directive["argument"]): Directive => ({
  description: "Prepares the C++ compiler, so it has no effect on arithmetic.",
  argument,
  entries: () => undefined,
});

/** Directives that compute. */
export const codeDirectives: Readonly<Record<string, Directive>> = {
  eval: {
    description: "The value of an expression, at full precision.",
    argument: "text",
    value: (call) => calculate(call, "eval"),
  },
  calc: {
    description: "The value of a C++ expression, where it is plain arithmetic.",
    argument: "text",
    value: (call) => calculate(call, "calc"),
    entries: skipEntries,
  },
  neg: {
    description: "A value with the sign of its first number changed.",
    argument: "value",
    value(call) {
      const tokens = call.tokens();
      if (tokens.peek()?.kind === "code") return [codeToken(Call.of(call).written, call.place, "")];
      const value = 0 - tokens.scalar();
      const read = tokens.peek(-1);
      const result: Token[] = [
        { kind: "number", value, integer: read?.kind === "number" && read.integer, place: call.place },
      ];
      while (!tokens.atEnd) result.push(tokens.next());
      return result;
    },
  },
  codeStream: compiled,
  stream: compiled,
  codeDict: compiled,
  calcInclude: forCompiler("value"),
  codeInclude: forCompiler("value"),
  codeBlock: forCompiler("none"),
  endCodeBlock: forCompiler("none"),
};
