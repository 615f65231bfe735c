import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { evaluateExpression, ExpressionError } from "../src/expression/evaluate.js";

function failure(text, options) {
  try {
    return `gave ${evaluateExpression(text, options)}`;
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    return { message: error.message, offset: error.offset, unsupported: error.unsupported };
  }
}

describe("#eval", () => {
  test.each([
    ["7/2", "3.5"],
    ["1e-9*1e9", "1"],
    ["0.1 + 0.2", "0.30000000000000004"],
    ["1 + 2*3 - -4", "11"],
    ["5%0", "0"],
    ["-7%4", "-3"],
    ["1/0 > 9e299", "1"],
    ["round(-2.5)", "-3"],
    ["pos(0) + 2*sign(0) + 4*neg0(0)", "6"],
    ["false ? 1 : 1 < 2 && !false ? 2 : 3", "2"],
    ["true ? 1 : sqrt(-1)", "1"],
    ["bool(0.5) || bool(-0.6)", "1"],
    ["vector::x ^ vector::y", "(0 0 1)"],
    ["vector(1,2,3) & vector(0,1,0) + vector(1,1,1)", "8"],
    ["-vector(1,2,3).y()", "-2"],
    ["(vector(1,2,3)*vector(4,5,6)).T().x()", "(4 8 12)"],
    ["symmTensor(1,2,3,4,5,6) + sphericalTensor(2)", "(3 2 3 6 5 8)"],
    ["mag(tensor::I.diag()*2 - vector(2,-1,-2))", "5"],
    ["degToRad(180) == pi()", "1"],
    ["1 /* two */ + 2; ; // three", "3"],
    [" // nothing", ""],
  ])("%s is %s", (text, value) => expect(evaluateExpression(text)).toBe(value));

  test("a width gives a list, which reductions span", () => {
    expect(evaluateExpression("vector(1,0,0)", { width: 2 })).toBe("2((1 0 0) (1 0 0))");
    expect(evaluateExpression("sum(2) + average(1)", { width: 3 })).toBe("3(7 7 7)");
    expect(new Set(evaluateExpression("rand(1)", { width: 4 }).split(" ")).size).toBe(4);
  });

  test.each([
    ["2^3", 1, /pow\(x, y\)/],
    ["1 + sqr t", 4, /write sqr\(\)/],
    ["1 + sqtr(2)", 4, /Did you mean .*"sqrt"/],
    ["2 * ", 3, /variable that is not set/],
    ["1; 2", 1, /semicolon/],
    ["1 ? 2 : 3", 2, /bool\(x\)/],
    ["1 + (sqrt(-1) > 0 ? 1 : 2)", 5, /"sqrt" is undefined/],
    ["vector(1, 2)", 0, /\(scalar, scalar\)/],
    ["constructor(1)", 0, /not a known function/],
  ])("%s is refused at %i", (text, offset, message) => {
    expect(failure(text)).toEqual({ offset, message: expect.stringMatching(message), unsupported: false });
  });

  test("nesting, length and work are limited", () => {
    for (const unit of ["(", "-", "sin(", "true?1:"]) expect(failure(unit.repeat(9999)).message).toMatch(/nested/);
    expect(failure("1+".repeat(600_000)).message).toMatch(/longer than/);
    expect(failure("1", { width: 1e9 }).message).toMatch(/width/);
    expect(failure(`1${"+sum(1)".repeat(20)}`, { width: 100_000 }).message).toMatch(/operations/);
  });
});

describe("#calc", () => {
  const dialect = "calc";

  test.each([
    ["7/2", "3"],
    ["-7/2", "-3"],
    ["7/2.0", "3.5"],
    ["1e1/4", "2.5"],
    ["(true ? 7 : 1.0)/2", "3.5"],
    ["(double)7/2 + scalar(1)/2 + static_cast<label>(-1.9)", "3"],
    ["max(7, 1)/2 + mag(-7)/2 + sqr(3)/2", "10"],
    ["floor(7.5)/2 + pow(3, 2)/2", "8"],
    ["010 + 0x10 + 7%4", "27"],
    ["(1 < 2) + !0.3 + (0.3 && 2)", "2"],
    ["0 && 1/0", "0"],
    ["Foam::cos(Foam::constant::mathematical::pi) + std::sqrt(4) + ::fabs(-1)", "2"],
    ["degToRad(90) == M_PI/2", "1"],
    ["(point(1, 2, 3) + vector::one)/2", "(1 1.5 2)"],
    ["normalised(vector(0, 3, 4)).z()", "0.8"],
  ])("%s is %s", (text, value) => expect(evaluateExpression(text, { dialect })).toBe(value));

  test.each(['word("a")', "1 << 2", "6 & 3", "1.5f", "7.5 % 2", "rand()", "int a = 1; return a;", "mesh.nCells()"])(
    "%s is left to a compiler",
    (text) => expect(failure(text, { dialect }).unsupported).toBe(true),
  );

  test.each(["1/0", "1/0 > 1", "65536*65536", "1.0/0"])("%s is an error", (text) => {
    expect(failure(text, { dialect })).toMatchObject({
      unsupported: false,
      message: expect.stringMatching(/undefined/),
    });
  });
});

test("any text gives a value or an ExpressionError", () => {
  const pieces = [..."0.(),+-*/%&^?:<!;", "1.5", "==", "&&", "vector(1,2,3)", "min(", "rand(", "true", ".x()", "(int)"];
  const text = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 8 });
  const property = fc.property(text, fc.constantFrom("eval", "calc"), (each, dialect) => {
    const outcome = failure(each, { dialect });
    return typeof outcome === "string" ? /^gave [-+\d.e() ]*$/.test(outcome) : outcome.offset <= each.length;
  });
  fc.assert(property, { seed: 4, numRuns: 5000 });
});
