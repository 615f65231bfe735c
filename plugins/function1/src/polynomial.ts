import { Function1, param, type Function1Context } from "@spume/core";
import type { TokenStream } from "@spume/dictionary";
import type { Shape } from "@spume/fields";
import { asWritten, componentsOf, exampleValue, readPlain, writePlain, type Written } from "./values.js";

type Term = readonly [coefficient: Written, exponent: Written];

/** `(coefficient exponent)`, or in the Foundation's later versions a coefficient whose place gives the exponent. */
function readTerm(tokens: TokenStream, shape: Shape, index: number): Term {
  const read = (): Written => asWritten(readPlain(tokens, shape), shape);
  if (tokens.peek(shape.bare ? 0 : 1)?.kind === "number") {
    return [read(), asWritten(Array<number>(shape.width).fill(index), shape)];
  }
  tokens.expect("(");
  const term = [read(), read()] as const;
  tokens.expect(")");
  return term;
}

const terms = param.custom<readonly Term[]>({
  kind: "list of (coefficient exponent)",
  example: ({ width }) =>
    `(${[0, 2].map((power) => `(${exampleValue(width, 1)} ${exampleValue(width, power)})`).join(" ")})`,
  read: (tokens, context) => {
    let count = 0;
    const found = tokens.list((items) => readTerm(items, (context as Function1Context).shape, count++));
    return count > 0 ? found : tokens.fail("empty-function", `The polynomial "${tokens.keyword}" has no terms.`);
  },
  write: writePlain,
});

export class Polynomial extends Function1.define({
  typeName: "polynomial",
  description: "A sum of terms coefficient × x^exponent, component by component.",
  inline: "coeffs",
  params: { coeffs: terms },
}) {
  at(x: number): number[] {
    return this.#sum((power) => x ** power, `at ${x}`);
  }

  override integral(from: number, to: number): number[] {
    const ofPower = (power: number): number => {
      if (power <= -1 && from * to <= 0) return NaN;
      return power === -1 ? Math.log(to / from) : (to ** (power + 1) - from ** (power + 1)) / (power + 1);
    };
    return this.#sum(ofPower, `for its integral from ${from} to ${to}`);
  }

  #sum(ofPower: (power: number) => number, where: string): number[] {
    const sums = Array<number>(this.shape.width).fill(0);
    for (const [coefficients, exponents] of this.params.coeffs.map((term) => term.map(componentsOf))) {
      coefficients.forEach((coefficient, at) => (sums[at] += coefficient && coefficient * ofPower(exponents[at])));
    }
    if (sums.every(Number.isFinite)) return sums;
    const fix = "A negative exponent has none at zero, and a fractional one has none below zero.";
    return this.fail(`This polynomial has no finite value ${where}.`, fix);
  }
}
