import { exactNumber } from "../writing/format-number.js";
import { calcDialect } from "./calc-dialect.js";
import { ExpressionError } from "./error.js";
import { evalDialect } from "./eval-dialect.js";
import { Evaluator } from "./evaluator.js";
import { scan } from "./scanner.js";
import { valueText } from "./values.js";

export { ExpressionError };

const dialects = { eval: evalDialect, calc: calcDialect };
const longestExpression = 1_000_000;
const greatestWidth = 100_000;

/**
 * The value of an expression whose variables are already substituted, as dictionary text at full precision; "" if it
 * is empty. A `width` above 1 gives a list of that many values.
 */
export function evaluateExpression(text: string, options: { width?: number; dialect?: "eval" | "calc" } = {}): string {
  const { width = 1 } = options;
  if (!Number.isInteger(width) || width < 1 || width > greatestWidth) {
    throw new ExpressionError(`The width must be a whole number from 1 to ${greatestWidth}, not ${width}.`, 0);
  }
  if (text.length > longestExpression) {
    throw new ExpressionError(`The expression is longer than ${longestExpression} characters, which is the limit.`, 0);
  }
  const dialect = dialects[options.dialect ?? "eval"];
  const lexemes = scan(text, dialect);
  if (lexemes.length === 1) return "";
  const evaluator = new Evaluator(lexemes, dialect, width);
  const field = evaluator.all();
  if (field.some((value) => !value.data.every(Number.isFinite))) {
    const { text: cause, offset } = evaluator.firstUndefined ?? lexemes[0];
    throw new ExpressionError(`The result of "${cause}" is undefined or too large.`, offset);
  }
  const texts = field.map((value) => valueText(value, exactNumber));
  if (width === 1) return texts[0];
  return `${width}(${Array.from({ length: width }, (_, element) => texts[element] ?? texts[0]).join(" ")})`;
}
