import { BitOps, BitSet, identity, LabelRange, PackedList, pool, PrecisionAdaptor, subset } from "@spume/fields";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { field, forAll, numbers, scalar, vector } from "./support/make.js";

const position = fc.oneof(fc.nat(130), fc.constantFrom(0, 31, 32, 33, 63, 64, 96));
const flags = position.chain((length) => fc.array(fc.boolean(), { minLength: length, maxLength: length }));
const resized = (list, length, value) => Array.from({ length }, (_, i) => list[i] ?? value);
const where = (list, value) => list.flatMap((flag, i) => (flag === value ? [i] : []));

describe("BitSet", () => {
  const withBits = (model, indices, value) =>
    resized(model, Math.max(model.length, ...(value ? indices.map((i) => i + 1) : [])), false).map((flag, i) =>
      indices.includes(i) ? value : flag,
    );
  const logic =
    (name, rule, grows) =>
    (bits, model, { other }) => {
      bits[name](BitSet.fromBooleans(other));
      return resized(model, grows ? Math.max(model.length, other.length) : model.length, false).map((flag, i) =>
        rule(flag, other[i] ?? false),
      );
    };
  // Each changes the bit set, and returns what the list of booleans becomes.
  const steps = [
    (bits, model, { at, value }) => bits.set(at, value) && withBits(model, [at], value),
    (bits, model, { at, size, value }) =>
      bits.set({ start: at, size }, value) && withBits(model, [...identity(size, at)], value),
    (bits, model, { at, size }) => bits.set([at, size]) && withBits(model, [at, size], true),
    (bits, model, { at, size }) => bits.unset(Int32Array.of(at, size)) && withBits(model, [at, size], false),
    (bits, model, { size, value }) => bits.resize(size, value) && resized(model, size, value),
    (bits, model, { value }) => bits.fill(value) && model.map(() => value),
    (bits, model) => bits.flip() && model.map((flag) => !flag),
    (bits, model, { at }) => (at < model.length ? bits.flip(at) && model.with(at, !model[at]) : model),
    logic("or", (a, b) => a || b, true),
    logic("xor", (a, b) => a !== b, true),
    logic("and", (a, b) => a && b, false),
    logic("andNot", (a, b) => a && !b, false),
  ];

  test("behaves as a list of booleans", () => {
    const action = fc.record({
      step: fc.constantFrom(...steps),
      at: position,
      size: position,
      value: fc.boolean(),
      other: flags,
    });
    forAll(
      [fc.array(action, { minLength: 5 })],
      (actions) => {
        const bits = new BitSet();
        let model = [];
        for (const each of actions) {
          model = each.step(bits, model, each);
          const [on, off] = [where(model, true), where(model, false)];
          const after = (indices) => indices.find((i) => i > each.at) ?? -1;
          expect(bits.toBooleans()).toEqual(model);
          expect([[...bits], [...bits.indices()], [...bits.indices(false)]]).toEqual([on, on, off]);
          expect([bits.count(), bits.count(false), bits.all(), bits.any(), bits.none()]).toEqual([
            on.length,
            off.length,
            !off.length,
            on.length > 0,
            !on.length,
          ]);
          expect([bits.findFirst(), bits.findLast(), bits.findNext(each.at), bits.findNext(each.at, false)]).toEqual([
            on[0] ?? -1,
            on.at(-1) ?? -1,
            after(on),
            after(off),
          ]);
          expect(bits.intersects(BitSet.fromBooleans(each.other))).toBe(on.some((i) => each.other[i]));
          expect(bits.copy().equals(BitSet.of(on, model.length))).toBe(true);
          expect(bits.equals(BitSet.fromBooleans(each.other))).toBe(String(model) === String(each.other));
        }
      },
      150,
    );
  });

  test("refuses what is no index", () => {
    for (const bad of [-1, 0.5, NaN, 2 ** 31, { start: -1, size: 2 }])
      expect(() => new BitSet(4).set(bad)).toThrow(/out-of-range/);
    expect([new BitSet(4, true).test(-1), new BitSet(4, true).test(4)]).toEqual([false, false]);
  });
});

test.each([1, 2, 3, 7, 16, 17, 31, 32])("a PackedList of %i bits behaves as a list of numbers", (width) => {
  const steps = [
    (list, model, { at, value }) =>
      list.set(at, value) && resized(model, Math.max(model.length, at + 1), 0).with(at, value),
    (list, model, { at, value }) => list.resize(at, value) && resized(model, at, value),
    (list, model, { value }) => list.fill(value) && model.map(() => value),
    (list, model, { value }) => list.push(value) && [...model, value],
    (list, model) => (expect(list.pop()).toBe(model.at(-1)), model.slice(0, -1)),
  ];
  const action = fc.record({
    step: fc.constantFrom(...steps),
    at: position,
    value: fc.integer({ min: 0, max: 2 ** width - 1 }),
  });
  forAll([fc.array(action, { minLength: 5 })], (actions) => {
    const list = new PackedList(width);
    let model = [];
    for (const each of actions) {
      model = each.step(list, model, each);
      expect([[...list], [...list.unpack()], list.get(model.length)]).toEqual([model, model, 0]);
      expect(list.copy().equals(PackedList.of(width, model))).toBe(true);
      if (model.length > 0)
        expect(
          list
            .copy()
            .set(0, model[0] ? 0 : 1)
            .equals(list),
        ).toBe(false);
    }
  });
  expect(() => new PackedList(width).push(2 ** width)).toThrow("does not fit");
  expect(() => new PackedList(width + 32)).toThrow("1 to 32 bits");
});

test("BitOps agrees with a word's binary text", () => {
  forAll(
    [fc.oneof(fc.nat(2 ** 32 - 1), fc.constantFrom(0, 2 ** 31))],
    (word) => {
      const text = word.toString(2).padStart(32, "0");
      const on = where([...text].reverse(), "1");
      expect([BitOps.print(word), BitOps.count(word), BitOps.lowest(word), BitOps.highest(word)]).toEqual([
        text,
        on.length,
        on[0] ?? -1,
        on.at(-1) ?? -1,
      ]);
    },
    300,
  );
  expect(BitOps.repeat(0b101, 3)).toBe(0o5555555555);
});

test("label ranges and identity", () => {
  const range = new LabelRange(3, 4);
  expect([[...range], range.end, range.contains(6), range.contains(7)]).toEqual([[3, 4, 5, 6], 7, true, false]);
  expect([...range.intersection({ start: 5, size: 9 })]).toEqual([5, 6]);
  expect(range.intersection({ start: 9, size: 1 }).size).toBe(0);
  expect([identity(3), identity(2, -1)]).toEqual([Int32Array.of(0, 1, 2), Int32Array.of(-1, 0)]);
  expect(() => identity(2, 2 ** 31 - 1)).toThrow(/out-of-range/);
});

test("a subset and its inverse share out a list", () => {
  forAll([flags, position], (selected, size) => {
    const model = resized(selected, size, false);
    for (const selection of [selected, BitSet.fromBooleans(selected)]) {
      expect(subset(identity(size), selection)).toEqual(Int32Array.from(where(model, true)));
      expect(subset([...identity(size)], selection, { invert: true })).toEqual(where(model, false));
    }
  });
  expect(numbers(subset(field(vector, [1, 2, 3, 4, 5, 6]), [true], { invert: true }))).toEqual([4, 5, 6]);
});

describe("PrecisionAdaptor", () => {
  test("writes a copy back only on commit, and reuses it", () => {
    const a = field(scalar, [0.1, 2]);
    const adaptor = new PrecisionAdaptor(Float32Array, a);
    const { data } = adaptor;
    data[1] = 5;
    expect([adaptor.active, numbers(a)]).toEqual([true, [0.1, 2]]);
    adaptor.commit();
    expect(numbers(a)).toEqual([Math.fround(0.1), 5]);
    expect(adaptor.set(Float64Array.of(7, 8)).data).toBe(data);
    expect([...data]).toEqual([7, 8]);
    adaptor.clear();
    expect(adaptor.active).toBe(false);
    expect(() => adaptor.data).toThrow("set()");
  });

  test("copies nothing of the right precision, and never mistakes it for its own copy", () => {
    const own = Float64Array.of(1);
    const adaptor = new PrecisionAdaptor(Float64Array, own);
    expect(adaptor.data).toBe(own);
    expect(adaptor.active).toBe(false);
    expect([adaptor.set(Float32Array.of(2)).data[0], own[0]]).toEqual([2, 1]);
  });

  test("does not commit into a released temporary", () => {
    const [adaptor] = pool.scope(() => [new PrecisionAdaptor(Float32Array, field(scalar, [1]).negated())]);
    expect(() => adaptor.commit()).toThrow("keep()");
  });
});
