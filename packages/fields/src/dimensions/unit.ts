import { didYouMean, SpumeError, type Place, type TokenStream } from "@spume/dictionary";
import { baseUnits, derivedUnits, namedDimensions, unitAdvice } from "./unit-table.js";

/** A multiple of a product of powers of the base units. */
export interface Unit {
  readonly exponents: readonly number[];
  /** The value in SI of one such unit. */
  readonly factor: number;
}

/** A unit as it stood in a file. */
export interface WrittenUnit extends Unit {
  readonly text: string;
  readonly place: Place;
}

type Fail = (code: string, message: string, fix?: string) => never;

const longestUnit = 200;
const one: Unit = { exponents: baseUnits.map(() => 0), factor: 1 };
const number = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;
const lexeme = /[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|[*/^()]|[^\s*/^()]+/gi;
const example = "Write units as in [kg m^-3] or [W/(m K)], or give 5 or 7 exponents.";

const definitions = new Map(Object.entries(derivedUnits));
for (const [units, names] of Object.entries(namedDimensions)) {
  for (const name of names) definitions.set(name, [1, units]);
}
const resolved = new Map<string, Unit>(
  baseUnits.map((name) => [name, { exponents: baseUnits.map((base) => Number(base === name)), factor: 1 }]),
);

function multiply(left: Unit, right: Unit, power: number): Unit {
  return {
    exponents: left.exponents.map((exponent, i) => exponent + power * right.exponents[i]),
    factor: power < 0 ? left.factor / right.factor ** -power : left.factor * right.factor ** power,
  };
}

function adviceFor(name: string): string {
  const powered = /^([A-Za-z]+)(-?\d+)$/.exec(name);
  if (powered) return `Write a power with ^, as in ${powered[1]}^${powered[2]}.`;
  return unitAdvice.get(name) ?? didYouMean(name, [...baseUnits, ...definitions.keys()]) ?? example;
}

function lookUp(name: string, fail: Fail): Unit {
  let unit = resolved.get(name);
  if (unit) return unit;
  const [factor, units] = definitions.get(name) ?? fail("unknown-unit", `Unknown unit "${name}".`, adviceFor(name));
  const base = parseProduct(units, fail);
  resolved.set(name, (unit = { exponents: base.exponents, factor: factor * base.factor }));
  return unit;
}

/** Names joined by space, `*` and `/` from left to right, with `^` and parentheses. */
function parseProduct(text: string, fail: Fail): Unit {
  const parts = text.match(lexeme) ?? [];
  let at = 0;
  const accept = (part: string): boolean => parts[at] === part && ++at > 0;
  const expected = (what: string): never => {
    const found = at < parts.length ? `"${parts[at]}"` : "nothing";
    return fail("bad-units", `Expected ${what} in the units [${text}], but found ${found}.`, example);
  };
  const numeral = (): number => (number.test(parts[at] ?? "") ? Number(parts[at++]) : expected("a number"));
  const bracketed = <T>(inside: T): T => (accept(")") ? inside : expected('")"'));
  const exponent = (): number => (accept("(") ? bracketed(numeral() / (accept("/") ? numeral() : 1)) : numeral());
  const primary = (): Unit => {
    if (accept("(")) return bracketed(product());
    if (parts[at + 1] === "/" && accept("1")) return one;
    if (at === parts.length || "*/^)".includes(parts[at]) || number.test(parts[at])) expected("the name of a unit");
    return lookUp(parts[at++], fail);
  };
  const product = (): Unit => {
    let unit = one;
    let sign = 1;
    for (;;) {
      unit = multiply(unit, primary(), sign * (accept("^") ? exponent() : 1));
      if (at === parts.length || parts[at] === ")") return unit;
      sign = accept("/") ? -1 : 1;
      if (sign > 0) accept("*");
    }
  };
  if (parts.length === 0) return one;
  const unit = product();
  if (at < parts.length) expected("the end");
  if (!(unit.factor > 0 && unit.factor < Infinity && unit.exponents.every(Number.isFinite))) {
    fail("bad-units", `The units [${text}] are out of range.`, "Check their powers.");
  }
  return unit;
}

const failInCode: Fail = (code, message, fix) => {
  throw new SpumeError({ code, message, fix });
};

/** A unit from 5 or 7 exponents. */
export function unitOfExponents(exponents: readonly number[], fail = failInCode): Unit {
  if ((exponents.length !== 5 && exponents.length !== 7) || !exponents.every(Number.isFinite)) {
    fail(
      "bad-dimensions",
      `The dimensions [${exponents.join(" ")}] should be 5 or 7 finite exponents, but there are ${exponents.length}.`,
      "Give the powers of [mass length time temperature moles current luminousIntensity], or units such as [m/s].",
    );
  }
  return { exponents: one.exponents.map((_, i) => exponents[i] ?? 0), factor: 1 };
}

/** A unit from text, with or without its square brackets. */
export function parseUnit(written: string, fail = failInCode): Unit {
  if (written.length > longestUnit) fail("bad-units", `Units are limited to ${longestUnit} characters.`, example);
  const text = written.replace(/^\s*\[(.*)\]\s*$/s, "$1").trim();
  const words = text.split(/\s+/);
  const allNumbers = words.every((word) => number.test(word));
  return allNumbers ? unitOfExponents(words.map(Number), fail) : parseProduct(text, fail);
}

/** Reads `[...]` if that is what comes next. */
export function acceptUnit(tokens: TokenStream): WrittenUnit | undefined {
  const { place } = tokens;
  if (!tokens.accept("[")) return undefined;
  const fail: Fail = (code, message, fix) => tokens.fail(code, message, { fix, place });
  let text = "";
  while (!tokens.accept("]") && text.length <= longestUnit) {
    const token = tokens.peek();
    if (token?.kind !== "word" && token?.kind !== "number" && token?.kind !== "punctuation") {
      return fail("bad-units", `The "[" in "${tokens.keyword}" is not closed after its units.`, 'Add "]".');
    }
    tokens.next();
    const part = String(token.value);
    const joined = text === "" || /[-*/^(]$/.test(text) || /^[*/^)]/.test(part);
    text += joined ? part : ` ${part}`;
  }
  if (text.startsWith("1/")) {
    const message = `The units [${text}] start with a number, which in a file means a list of exponents.`;
    fail("bad-units", message, "Use a negative power, as in [s^-1].");
  }
  return { ...parseUnit(text, fail), text, place };
}
