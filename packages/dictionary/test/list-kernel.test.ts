import fc from "fast-check";
import fs from "node:fs";
import { expect, test } from "vitest";
import { kernelFile, kernelModule } from "../scripts/kernel.js";
import { ListKernel } from "../src/syntax/list-kernel.js";
import { scanNumber } from "../src/syntax/numbers.js";

const kernel = new ListKernel();

function loaded(text) {
  kernel.load((window) => new TextEncoder().encodeInto(text, window).written);
  return kernel;
}

test("the committed kernel is what its source compiles to", async () => {
  expect(fs.readFileSync(kernelFile, "utf8")).toBe(await kernelModule());
});

test("whatever the text, it gives the nearest double or declines", () => {
  const text = fc.oneof(
    fc.stringMatching(/^[-+.eE0-9,/x]{1,8}$/),
    fc.stringMatching(/^[-+.]?\d{0,7}[.,e-]?\d{0,7}([eE.][-+,/]\d{0,4})?$/).filter(Boolean),
    fc.stringMatching(/^-?0{0,9}\d{0,10}\.?\d{0,12}([eE][+-]?\d{0,3})?$/),
    fc
      .noBias(fc.tuple(fc.double({ noNaN: true }), fc.integer({ min: 15, max: 21 })))
      .map(([value, digits]) => value.toPrecision(digits)),
  );
  let read = 0;
  const property = fc.property(text, (number) => {
    // The general reader works out each power of ten that it meets, for the kernel to use.
    scanNumber(Buffer.from(number), 0, new Float64Array(1), 0);
    // Twice, since the first of a form is only learnt from.
    for (const value of loaded(`${number}\n${number}\n`).scalars(0, 1, true)) {
      expect(number).toMatch(/^-?[\d.]/);
      expect(value).toBe(Number(number));
      read++;
    }
  });
  fc.assert(property, { seed: 20_312, numRuns: Number(process.env.SPUME_MUTATIONS ?? 5000) });
  expect(read).toBeGreaterThan(3000);
});

test("it reads a label exactly or declines", () => {
  const property = fc.property(fc.stringMatching(/^\d{0,11}[-.e:x\u00b5]?\d{0,2}$/), (label) => {
    const expected = /^\d{1,9}$/.test(label) ? [Number(label)] : [];
    expect([...loaded(`${label}\n`).labels(0)]).toEqual(expected);
    expect([...loaded(`1(${label})`).labelLists(0, 7).labels]).toEqual(expected);
  });
  fc.assert(property, { seed: 20_313, numRuns: 1000 });
});

test("it takes only whole elements", () => {
  expect([...loaded("(1 2)\r\n( 3\t4 )(5 6").scalars(0, 2, false)]).toEqual([1, 2, 3, 4]);
  expect(kernel.reached).toBe(14);
  expect([...loaded("1 2 3").scalars(0, 1, true)]).toEqual([1, 2]);
  expect([...loaded("1 2 3").labels(0)]).toEqual([1, 2]);
  for (const rest of ["3(1 2)", "1(1 2)", "2(1 2", "2(1)2)"]) {
    const { ends, labels } = loaded(`2(5 6)\n3\n(\n7\n8\n9\n)\n${rest}`).labelLists(0, 10);
    expect([[...ends], [...labels]]).toEqual([
      [12, 15],
      [5, 6, 7, 8, 9],
    ]);
  }
});
