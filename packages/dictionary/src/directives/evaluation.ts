import { SpumeError, type Place } from "../diagnostics/diagnostic.js";
import { substitute, UnevaluatedCode } from "../expansion/strings.js";
import { undefinedVariable, type Site } from "../expansion/variables.js";
import { evaluateExpression, ExpressionError } from "../expression/evaluate.js";
import { shorten, withoutComments } from "../input/text.js";
import type { Token } from "../values/token.js";

type CodeToken = Extract<Token, { kind: "code" }>;

/** C++ as a token, whose error waits until its value is needed. */
export function codeToken(written: string, place: Place, cause: string): CodeToken {
  const message = `This value is needed, but it is C++, which Spume does not compile. ${cause}`.trim();
  const fix = "Replace it with its result, or with #eval{ ... } if it is arithmetic.";
  return { kind: "code", value: written, place, problem: { code: "needs-compiler", message, fix, place } };
}

/** The result of an expression as dictionary text, or a token of code if it depends on C++. */
export function evaluate(
  expression: string,
  site: Site,
  { dialect, width, written }: { dialect: "eval" | "calc"; width?: number; written: string },
): string | [CodeToken] {
  const { place, expander } = site;
  const unset: string[] = [];
  let text = "";
  try {
    text = substitute(withoutComments(expression), site, { dialect, unset: (name) => unset.push(name) });
    if (unset.length > 0 && dialect === "calc") {
      const [problem] = undefinedVariable(unset[0], site).diagnostics;
      return [{ kind: "code", value: written, place, problem }];
    }
    expander.budget.spend(20 + 10 * (width ?? 1), place);
    const isEmpty = /^[\s;]*$/.test(text);
    const result = isEmpty ? "" : evaluateExpression(text, { dialect, width });
    for (const name of unset.slice(0, 3)) {
      const [problem] = undefinedVariable(name, site).diagnostics;
      expander.budget.spend(10_000, place);
      expander.options.report?.({ ...problem, severity: "warning", message: `${problem.message} It is left out.` });
    }
    if (isEmpty) {
      expander.options.report?.({
        severity: "note",
        code: "empty-expression",
        message: "The expression is empty.",
        place,
      });
    }
    return result;
  } catch (error) {
    if (error instanceof UnevaluatedCode)
      return [{ kind: "code", value: written, place, problem: error.diagnostics[0] }];
    if (!(error instanceof ExpressionError)) throw error;
    if (unset.length > 0) throw undefinedVariable(unset[0], site);
    // What is not plain arithmetic may still be valid C++.
    if (dialect === "calc") return [codeToken(written, place, error.message)];
    const fix = `With its variables replaced, the expression is: ${shorten(text.trim().replace(/\s+/g, " "), 200)}`;
    throw new SpumeError({ code: "bad-expression", message: error.message, fix, place });
  }
}
