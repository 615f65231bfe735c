import * as fields from "@spume/fields";
import { average, Dimensioned, Field, LabelRange, minMax, minMaxMag, pool, sum, weightedAverage } from "@spume/fields";
import { describe, expect, test } from "vitest";
import { CellField } from "./support/cell-field.js";
import {
  anyField,
  complex,
  field,
  forAll,
  numbers,
  scalar,
  shapes,
  sphericalTensor,
  symmTensor,
  tensor,
  vector,
} from "./support/make.js";

describe("views and elements", () => {
  test("a slice shares its values", () => {
    const U = field(vector, [1, 2, 3, 4, 5, 6, 7, 8, 9], "m/s");
    U.slice(2).fill(0);
    U.slice(new LabelRange(0, 1)).fill([9, 8, 7]);
    expect(numbers(U)).toEqual([9, 8, 7, 4, 5, 6, 0, 0, 0]);
    expect([U.slice(1, 1).at(0), U.slice(3).size]).toEqual([[4, 5, 6], 0]);
    for (const range of [[2, 2], [-1, 1], [4], [0.5, 1]]) expect(() => U.slice(...range)).toThrow(/out-of-range/);
  });

  test("bytes and resizing reuse the storage", () => {
    const a = field(scalar, [1, 2, 3]);
    a.slice(1, 1).bytes.fill(0);
    expect(numbers(a)).toEqual([1, 0, 3]);
    expect(a.resizedNoCopy(2).data.buffer).toBe(a.data.buffer);
    a.slice(0, 1).resizedNoCopy(3).fill(7);
    expect(numbers(a)).toEqual([1, 0, 3]);
  });

  test("elements, components, gather and scatter", () => {
    const U = Field.zeros(vector, 3, { name: "U" });
    U.set(1, [1, 2, 3]);
    U.setComponent("z", field(scalar, [7, 8, 9]));
    expect(numbers(U.gather(Int32Array.of(1, 1, 0)))).toEqual([1, 2, 8, 1, 2, 8, 0, 0, 7]);
    expect(numbers(U.scatter(Int32Array.of(2, 1, 0), U).component(2))).toEqual([9, 8, 7]);
    expect(() => U.at(3)).toThrow("no index 3 in U");
    expect(() => U.gather(Int32Array.of(-1))).toThrow("no index -1 in U");
    expect(() => U.set(0, [1, 2])).toThrow("3 components, not 2");
    expect(() => U.component("w")).toThrow("x y z");
    expect(() => field(vector, [1, 2])).toThrow(/size-mismatch/);
  });

  test("shapes know their axes and ranks", () => {
    expect([scalar.axes, sphericalTensor.axes, vector.axes]).toEqual([[[]], [[]], [[0], [1], [2]]]);
    expect(symmTensor.axes.join(" ")).toBe("0,0 0,1 0,2 1,1 1,2 2,2");
    expect([scalar.gradient(), vector.gradient(), vector.divergence(), symmTensor.divergence()]).toEqual([
      vector,
      tensor,
      scalar,
      vector,
    ]);
    expect(() => tensor.gradient()).toThrow("no gradient");
    expect(() => complex.divergence()).toThrow("no divergence");
  });
});

describe("in place", () => {
  test.each([...shapes, complex])("agrees with the operators for a $name", (shape) => {
    forAll([anyField(shape, 4), anyField(shape, 4), anyField(scalar, 4)], (a, b, s) => {
      const value = Dimensioned.of(shape, b.at(0));
      expect(numbers(a.copy().add(b).subtract(value).scale(s).scale(2))).toEqual(
        numbers(a.plus(b).minus(value).times(s).times(2)),
      );
      expect(numbers(a.copy().assignScaled(b, s))).toEqual(numbers(b.times(s)));
      expect(numbers(a.copy().assign(b))).toEqual(numbers(b));
      expect(a.assign(value).at(3)).toEqual(b.at(0));
    });
  });

  test("a narrower tensor fits in a wider one only", () => {
    const [R, I] = [Field.zeros(symmTensor, 1), field(sphericalTensor, [2])];
    expect(numbers(R.assign(I).add(I))).toEqual([4, 0, 0, 4, 0, 4]);
    expect(() => I.add(R)).toThrow("a sphericalTensor cannot hold the result");
  });

  test("overlapping views are read before they are written", () => {
    const a = field(scalar, [1, 2, 3, 4]);
    a.slice(1).add(a.slice(0, 3));
    expect(numbers(a)).toEqual([1, 3, 5, 7]);
  });

  test("dimensions are checked, except where plain numbers are trusted", () => {
    const [U, normals] = [Field.zeros(vector, 1, { dimensions: "m/s" }), field(vector, [0, 1, 0])];
    expect(numbers(U.assignScaled(normals, -2))).toEqual([0, -2, 0]);
    expect(numbers(U.assignScaled(normals, field(scalar, [3], "m/s")))).toEqual([0, 3, 0]);
    expect(() => U.assignScaled(normals, field(scalar, [3], "m"))).toThrow(/dimension-mismatch/);
    expect(() => U.assign(normals)).toThrow(/dimension-mismatch/);
    expect(() => U.add(normals)).toThrow(/dimension-mismatch/);
    expect(() => U.scale(Dimensioned.scalar(2, "s"))).toThrow("Use times");
    expect(numbers(U)).toEqual([0, 3, 0]);
  });
});

describe("a subclass", () => {
  const mesh = {};
  const on = (shape, where = mesh) =>
    new CellField(where, { shape, data: new Float64Array(2 * shape.width).fill(0.5) });
  const [p, U, T] = [on(scalar), on(vector), on(tensor)];
  const [nu, g, R] = [scalar, vector, symmTensor].map((shape) => Dimensioned.of(shape, 2));

  test("gets its own kind back from every operation", () => {
    const apply = (names, ...operands) => names.split(" ").map((name) => fields[name](...operands));
    const results = [
      ...["plus", "minus", "times", "dot", "cross"].flatMap((name) => [U[name](U), U[name](g), g[name](U)]),
      ...[U.dividedBy(p), nu.dividedBy(p), T.doubleDot(R), R.doubleDot(T), R.plus(T), p.times(2)],
      ...[U.negated(), p.reciprocal(), U.copy(), U.component(0), fields.clip(U, 0, 1)],
      ...apply("sqrt cbrt sign pos pos0 neg neg0 posPart negPart exp log log10", p),
      ...apply("sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh", p),
      ...apply("mag magSqr sqr cmptMag cmptAv cmptMin cmptMax", U),
      ...apply("transpose symm twoSymm skew dev dev2 sph tr det cof inv", T),
      ...apply("min max pow atan2 cmptMultiply cmptDivide", p, nu),
      ...apply("min max pow atan2 cmptMultiply cmptDivide", nu, p),
    ];
    for (const result of results) expect(result instanceof CellField && result.mesh, result.name).toBe(mesh);
  });

  test("gives plain slices, and refuses another domain", () => {
    expect([U.slice(0).constructor, U.gather(Int32Array.of(0)).constructor]).toEqual([Field, Field]);
    expect(() => p.plus(on(scalar, {}))).toThrow(/domain-mismatch/);
    expect(() => p.assign(p.slice(0))).toThrow(/domain-mismatch/);
  });
});

describe("the pool", () => {
  const a = field(scalar, [1, 2, 3]);

  test("lends a buffer again only after its scope", () => {
    const lent = [];
    for (let step = 0; step < 3; step++) pool.scope(() => void lent.push(a.plus(a).data, a.times(a).data));
    expect(lent[0]).not.toBe(lent[1]);
    expect(new Set(lent).size).toBe(2);
    pool.scope(() => expect([...pool.zeros(3)]).toEqual([0, 0, 0]));
    pool.clear();
    pool.scope(() => expect(lent.includes(pool.take(3))).toBe(false));
  });

  test("notices any field over a released buffer, even one that is lent again", () => {
    const stale = pool.scope(() => [a.plus(a), a.plus(a).slice(1), new Field({ shape: scalar, data: pool.take(3) })]);
    pool.scope(() => {
      stale.forEach(() => pool.take(3));
      for (const each of stale) {
        expect(() => each.data).toThrow("keep()");
        expect(() => each.negated()).toThrow("keep()");
        expect(() => each.keep()).toThrow("keep()");
      }
    });
  });

  test("leaves alone what is kept, copied, returned or made outside", () => {
    const outside = a.times(2);
    const survivors = [outside, pool.scope(() => pool.scope(() => a.times(2)))];
    pool.scope(() => {
      const viaSlice = a.times(2);
      viaSlice.slice(1).keep();
      survivors.push(viaSlice, a.times(2).keep().keep(), a.times(2).copy());
    });
    pool.scope(() => survivors.forEach(() => pool.take(3).fill(NaN)));
    for (const each of survivors) expect(numbers(each)).toEqual([2, 4, 6]);
  });

  test("moves a returned field out by one scope, and an older one nowhere", () => {
    const [inner] = pool.scope(() => {
      const result = pool.scope(() => a.times(2));
      pool.scope(() => pool.scope(() => result));
      expect(numbers(result)).toEqual([2, 4, 6]);
      return [result];
    });
    expect(() => inner.data).toThrow("keep()");
  });

  test("closes scopes on an exception, with any left open inside", () => {
    let close, temporary;
    const failing = () => {
      close = pool.open();
      temporary = a.times(2);
      throw new Error("diverged");
    };
    expect(() => pool.scope(failing)).toThrow("diverged");
    expect(() => temporary.data).toThrow("keep()");
    pool.scope(() => {
      const alive = a.times(2);
      close();
      expect(numbers(alive)).toEqual([2, 4, 6]);
    });
  });

  test("does not hoard lengths that never recur", () => {
    pool.clear();
    const [first] = pool.scope(() => [pool.take(50_000)]);
    for (let extra = 1; extra < 20; extra++) pool.scope(() => void pool.take(50_000 + extra));
    pool.scope(() => expect(pool.take(50_000) === first).toBe(false));
  });
});

describe("reductions", () => {
  test.each([...shapes, complex])("agree with naive ones for a $name, whole or over ranks", (shape) => {
    forAll(
      [anyField(shape, 8, "K")],
      (a) => {
        const columns = shape.components.map((_, c) => numbers(a.component(c)));
        const totals = columns.map((column) => column.reduce((x, y) => x + y));
        const magnitudes = numbers(fields.mag(a));
        // The other ranks, one of them empty, hand in their numbers first.
        const overRanks = (reduce) => {
          const sent = [];
          for (const part of [a.slice(3), a.slice(0, 0)])
            reduce(part, { allReduce: (values) => sent.push([...values]) });
          const allReduce = (values, operation) => {
            for (const other of sent)
              other.forEach(
                (x, i) => (values[i] = operation === "sum" ? values[i] + x : Math[operation](values[i], x)),
              );
          };
          return reduce(a.slice(0, 3), { allReduce });
        };
        for (const run of [(reduce) => reduce(a), overRanks]) {
          expect(numbers(run(minMax).min)).toEqual(columns.map((column) => Math.min(...column)));
          expect(numbers(run(minMax).max)).toEqual(columns.map((column) => Math.max(...column)));
          expect([run(minMaxMag).min.value, run(minMaxMag).max.value]).toEqual([
            Math.min(...magnitudes),
            Math.max(...magnitudes),
          ]);
          expect(numbers(run(sum))).toEqual(totals);
          expect(numbers(run(average))).toEqual(totals.map((total) => total / 8));
          expect(run(sum).dimensions.describe()).toBe("K");
        }
      },
      10,
    );
  });

  test("of nothing, of a NaN, and with weights", () => {
    const values = ({ min, max }) => [min.value, max.value];
    expect(values(minMax(field(scalar, [])))).toEqual([Infinity, -Infinity]);
    expect(values(minMaxMag(field(vector, [])))).toEqual([Infinity, -Infinity]);
    expect(values(minMax(field(scalar, [1, NaN, 0, 2])))).toEqual([NaN, NaN]);
    expect(average(field(scalar, [])).value).toBe(0);
    expect(weightedAverage(field(vector, [0, 4, 8, 4, 4, 0]), field(scalar, [1, 3], "m^3")).value).toEqual([3, 4, 2]);
  });
});
