import * as fields from "@spume/fields";
import {
  atan2,
  clip,
  cmptAv,
  cmptDivide,
  cmptMag,
  cmptMax,
  cmptMin,
  cmptMultiply,
  cof,
  det,
  dev,
  dev2,
  Dimensioned,
  exp,
  inv,
  mag,
  magSqr,
  max,
  min,
  pool,
  pow,
  rotate,
  Shape,
  skew,
  sph,
  sqr,
  sqrt,
  symm,
  tr,
  transpose,
  twoSymm,
} from "@spume/fields";
import { describe, expect, test } from "vitest";
import {
  anyField,
  complex,
  field,
  forAll,
  numbers,
  rankTwo,
  scalar,
  shapes,
  sphericalTensor,
  symmTensor,
  tensor,
  vector,
} from "./support/make.js";

// The naive model: a value is all its Cartesian components, in a flat list of 1, 3 or 9.
const xyz = [0, 1, 2];
const total = (values) => values.reduce((a, b) => a + b, 0);
const matrix = (entry) => xyz.flatMap((i) => xyz.map((j) => entry(i, j)));

function cartesian(quantity, index) {
  const v = quantity.size === undefined ? [...quantity.data] : quantity.at(index);
  if (quantity.shape === sphericalTensor) return matrix((i, j) => (i === j ? v[0] : 0));
  return quantity.shape === symmTensor ? [v[0], v[1], v[2], v[1], v[3], v[4], v[2], v[4], v[5]] : v;
}

function contract(a, b) {
  const [rows, columns] = [a.length / 3, b.length / 3];
  return Array.from({ length: rows * columns }, (_, at) =>
    total(xyz.map((k) => a[3 * Math.floor(at / columns) + k] * b[k * columns + (at % columns)])),
  );
}

const models = {
  plus: (a, b) => a.map((value, c) => value + b[c]),
  minus: (a, b) => a.map((value, c) => value - b[c]),
  times: (a, b) => a.flatMap((left) => b.map((right) => left * right)),
  dividedBy: (a, [b]) => a.map((value) => value / b),
  dot: contract,
  doubleDot: (a, b) => [total(a.map((value, c) => value * b[c]))],
  cross: (a, b) => xyz.map((i) => a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]),
};

// Rows are the left operand and columns the right, each in the order scalar, vector, spherical, symmetric, tensor.
const letters = "0vIST";
const resultShapes = {
  plus: ["0----", "-v---", "--IST", "--SST", "--TTT"],
  minus: ["0----", "-v---", "--IST", "--SST", "--TTT"],
  times: ["0vIST", "vT---", "I----", "S----", "T----"],
  dividedBy: ["0----", "v----", "I----", "S----", "T----"],
  dot: ["-----", "-0vvv", "-vIST", "-vSTT", "-vTTT"],
  doubleDot: ["-----", "-----", "--000", "--000", "--000"],
  cross: ["-----", "-v---", "-----", "-----", "-----"],
};

function expectNear(found, wanted, tolerance = 1e-12) {
  expect(found.length).toBe(wanted.length);
  const scale = Math.max(1, ...wanted.map(Math.abs));
  expect(Math.max(...wanted.map((value, c) => Math.abs(found[c] - value)))).toBeLessThanOrEqual(tolerance * scale);
}

const firstValue = (list) => Dimensioned.of(list.shape, list.at(0), list.dimensions);

describe("operators", () => {
  test.each(Object.keys(models))("%s agrees with index notation for every pair of shapes", (operator) => {
    for (const [row, left] of shapes.entries()) {
      for (const [column, right] of shapes.entries()) {
        const wanted = shapes[letters.indexOf(resultShapes[operator][row][column])];
        const check = (a, b) => {
          if (!wanted) return expect(() => a[operator](b)).toThrow(/shape-mismatch/);
          b.data.forEach((value, i) => (b.data[i] = value || 1));
          for (const x of [a, firstValue(a)]) {
            for (const y of [b, firstValue(b)]) {
              const result = pool.scope(() => x[operator](y));
              expect([result.shape, result.size]).toEqual([wanted, x.size ?? y.size]);
              for (const i of xyz)
                expectNear(cartesian(result, i), models[operator](cartesian(x, i), cartesian(y, i)), 0);
            }
          }
        };
        forAll([anyField(left, 3), anyField(right, 3)], check, 5);
      }
    }
  });

  test("results are named as OpenFOAM names them", () => {
    const [nu, U, gradU] = [
      field(scalar, [1], "", "nuEff"),
      field(vector, [1, 2, 3], "", "U"),
      field(tensor, Array(9).fill(1), "", "grad(U)"),
    ];
    const results = [
      nu.times(dev2(transpose(gradU))),
      U.plus(U).minus(U),
      U.dividedBy(nu),
      nu.reciprocal(),
      U.dot(U.cross(U)),
      gradU.doubleDot(gradU),
      mag(U.negated()),
      Dimensioned.scalar(2 / 3).times(nu),
      pow(nu, 1.5),
    ];
    expect(results.map(({ name }) => name)).toEqual([
      "(nuEff*dev2(T(grad(U))))",
      "((U+U)-U)",
      "(U|nuEff)",
      "(1|nuEff)",
      "(U&(U^U))",
      "(grad(U)&&grad(U))",
      "mag(-U)",
      "(0.666667*nuEff)",
      "pow(nuEff,1.5)",
    ]);
  });

  test("a name does not grow without end", () => {
    let x = field(scalar, [1]);
    for (let i = 0; i < 100; i++) x = x.times(x);
    expect(x.name.length).toBeLessThanOrEqual(1000);
  });

  test("dimensions follow the operation", () => {
    const [U, t, A] = [
      field(vector, [1, 2, 3], "m/s"),
      field(scalar, [2], "s"),
      field(tensor, [1, 0, 0, 0, 1, 0, 0, 0, 1], "m"),
    ];
    const results = [
      U.times(t),
      U.dividedBy(t),
      U.dot(A),
      t.reciprocal(),
      magSqr(U),
      sqr(U),
      sqrt(t),
      fields.cbrt(det(A)),
      cof(A),
      inv(A),
      pow(t, -2),
      fields.pos(t),
      fields.negPart(t),
      atan2(t, t),
      cmptDivide(U, U),
    ];
    expect(results.map((result) => result.dimensions.describe())).toEqual([
      "m",
      "m/s^2",
      "m^2/s",
      "1/s",
      "m^2/s^2",
      "m^2/s^2",
      "s^0.5",
      "m",
      "m^2",
      "1/m",
      "1/s^2",
      "dimensionless",
      "s",
      "dimensionless",
      "dimensionless",
    ]);
  });

  test("a mismatch names both operands with their units", () => {
    const [p, k, U] = [
      field(scalar, [1], "Pa", "p"),
      field(scalar, [1], "m^2/s^2", "k"),
      field(vector, [1, 2, 3], "m/s", "U"),
    ];
    expect(() => p.plus(k)).toThrow(
      /Cannot add p \(scalar, kg\/\(m s\^2\)\) and k \(scalar, m\^2\/s\^2\).*\n.*factor of kg\/m\^3/,
    );
    expect(() => U.minus(k)).toThrow("U (vector, m/s) and k (scalar, m^2/s^2)");
    expect(() => max(k, 0)).toThrow('Dimensioned.scalar(0, "m^2/s^2")');
    expect(() => k.times(field(scalar, [1, 2]))).toThrow("sizes are 1 and 2");
    expect(() => exp(k)).toThrow("k (scalar, m^2/s^2): it is not dimensionless");
    expect(() => pow(k, field(scalar, [2]))).toThrow("not dimensionless");
    expect(() => pow(field(scalar, [2]), k)).toThrow("not dimensionless");
    expect(() => atan2(p, k)).toThrow("dimensions differ");
    expect(() => sqrt(U)).toThrow("it needs a scalar");
    expect(() => dev(U)).toThrow("it needs a tensor");
  });
});

describe("functions", () => {
  test.each([
    ["sign", [-1, 1, 1]],
    ["pos", [0, 0, 1]],
    ["pos0", [0, 1, 1]],
    ["neg", [1, 0, 0]],
    ["neg0", [1, 1, 0]],
    ["posPart", [0, 0, 3]],
    ["negPart", [-2, 0, 0]],
  ])("%s of fields, values and numbers", (name, wanted) => {
    expect(numbers(fields[name](field(scalar, [-2, 0, 3], "K")))).toEqual(wanted);
    expect([-2, 0, 3].map((value) => fields[name](value))).toEqual(wanted);
    expect(fields[name](Dimensioned.scalar(3, "K")).value).toBe(wanted[2]);
  });

  test.each("sqrt cbrt exp log log10 sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh".split(" "))(
    "%s",
    (name) => {
      const values = [0.25, 0.5, 2];
      expect(numbers(fields[name](field(scalar, values)))).toEqual(values.map(Math[name]));
    },
  );

  test("powers and angles", () => {
    const x = field(scalar, [2, -3]);
    expect([2, 3, 4].map((power) => numbers(pow(x, power)))).toEqual([
      [4, 9],
      [8, -27],
      [16, 81],
    ]);
    expect(numbers(pow(Dimensioned.scalar(2), x))).toEqual([4, 0.125]);
    expect(numbers(atan2(x, 0))).toEqual([Math.PI / 2, -Math.PI / 2]);
  });

  test("magnitudes count every Cartesian component", () => {
    for (const shape of shapes) {
      forAll([anyField(shape, 2)], (a) => {
        const squares = [0, 1].map((i) => total(cartesian(a, i).map((value) => value * value)));
        expect(numbers(magSqr(a))).toEqual(squares);
        expect(numbers(mag(a))).toEqual(squares.map(Math.sqrt));
      });
    }
  });

  test("component by component", () => {
    const [a, b] = [field(vector, [1, -4, 6, 0, 3, -9]), Dimensioned.of(vector, [2, 2, -3])];
    expect(numbers(min(a, b))).toEqual([1, -4, -3, 0, 2, -9]);
    expect(numbers(max(b, a))).toEqual([2, 2, 6, 2, 3, -3]);
    expect(numbers(cmptMultiply(a, b))).toEqual([2, -8, -18, 0, 6, 27]);
    expect(numbers(cmptDivide(a, b))).toEqual([0.5, -2, -2, 0, 1.5, 3]);
    expect(numbers(cmptMag(a))).toEqual([1, 4, 6, 0, 3, 9]);
    expect([cmptAv, cmptMin, cmptMax].map((reduce) => numbers(reduce(a)))).toEqual([
      [1, -2],
      [-4, -9],
      [6, 3],
    ]);
  });

  test("clip takes numbers, values and fields as bounds", () => {
    const a = field(vector, [1, -4, 6, 0, 3, -9]);
    expect(numbers(clip(a, -1, 2))).toEqual([1, -1, 2, 0, 2, -1]);
    expect(numbers(clip(a, Dimensioned.of(vector, [1, 0, -5]), field(scalar, [5, 2])))).toEqual([1, 0, 5, 1, 2, -5]);
    expect(numbers(a)).toEqual([1, -4, 6, 0, 3, -9]);
    expect(a.clip(0, 1)).toBe(a);
    expect(numbers(a)).toEqual([1, 0, 1, 0, 1, 0]);
    expect([clip(7, 0, 1), clip(NaN, 0, 1)]).toEqual([1, NaN]);
    expect(() => clip(a, 2, 1)).toThrow("the lower bound 2 is above 1");
    expect(() => clip(field(scalar, [1], "K"), 0, 1)).toThrow("dimensions differ");
  });

  test("a third party's shape adds, scales and has a magnitude", () => {
    const z = field(complex, [3, 4, -5, 12], "V");
    const again = field(Shape.of({ name: "complex", components: ["re", "im"] }), [1, 1, 1, 1], "V");
    expect(numbers(z.plus(again).times(field(scalar, [2, -1])))).toEqual([8, 10, 4, -13]);
    expect(numbers(mag(z))).toEqual([5, 13]);
    expect(numbers(z.component("im"))).toEqual([4, 12]);
    expect(() => z.dot(z)).toThrow(/shape-mismatch/);
    expect(() => Shape.of({ name: "vector" })).toThrow("built in");
  });
});

describe.each(rankTwo)("identities of a $name", (shape) => {
  const I = Dimensioned.of(sphericalTensor, 1);
  const expectSame = (a, b, tolerance) =>
    [0, 1].forEach((i) => expectNear(cartesian(a, i), cartesian(b, i), tolerance));

  test("its parts", () => {
    forAll([anyField(shape, 2)], (A) => {
      const full = cartesian(A, 1);
      expect(cartesian(transpose(A), 1)).toEqual(matrix((i, j) => full[3 * j + i]));
      expectSame(twoSymm(A), A.plus(transpose(A)));
      expectSame(symm(A).times(2), twoSymm(A));
      expectSame(symm(A).plus(skew(A)), A);
      expectSame(tr(A), A.doubleDot(I));
      expectSame(sph(A), I.times(tr(A)).dividedBy(3));
      expectSame(dev(A).plus(sph(A)), A);
      expectSame(dev2(A).plus(sph(A).times(2)), A);
    });
  });

  test("determinant, cofactors and inverse", () => {
    forAll([anyField(shape, 2), anyField(tensor, 2)], (A, B) => {
      expectSame(det(A.dot(B)), det(A).times(det(B)));
      expectSame(A.dot(transpose(cof(A))), I.times(det(A)));
      const regular = A.plus(I.times(40));
      expect(inv(regular).shape).toBe(shape);
      expectSame(regular.dot(inv(regular)), I);
    });
  });

  test("rotation is R T Rᵀ, with one R or many, in place or not", () => {
    forAll([anyField(shape, 2), anyField(tensor, 2)], (A, R) => {
      // A spherical tensor is only unchanged by a true rotation.
      if (shape === sphericalTensor) R.fill([0, -1, 0, 1, 0, 0, 0, 0, 1]);
      const out = A.copy().fill(NaN);
      rotate(shape, A.data, R.data, out.data);
      expectSame(out, R.dot(A).dot(transpose(R)));
      const [one, turned] = [firstValue(R), A.copy()];
      rotate(shape, turned.data, one.data);
      expectSame(turned, one.dot(A).dot(transpose(one)));
    });
  });
});

test("vectors square and rotate", () => {
  forAll([anyField(vector, 2), anyField(tensor, 2)], (v, R) => {
    expect(numbers(sqr(v))).toEqual(numbers(symm(v.times(v))));
    const wanted = R.dot(v);
    rotate(vector, v.data, R.data);
    expect(numbers(v)).toEqual(numbers(wanted));
  });
  expect(() => rotate(vector, new Float64Array(9), new Float64Array(18))).toThrow(/size-mismatch/);
});

test("a plane tensor is inverted in its plane, at any scale", () => {
  for (const scale of [1e-20, 1, 1e20]) {
    const inverse = inv(field(symmTensor, [2, 0, 1, 0, 0, 1]).times(scale));
    expectNear(numbers(inverse.times(scale)), [1, 0, -1, 0, 0, 2]);
  }
  const swap = [0, 1, 0, 1, 0, 0, 0, 0, 1];
  expect(numbers(inv(field(tensor, swap)))).toEqual(swap);
});
