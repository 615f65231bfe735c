import fc from "fast-check";
import fs from "node:fs";
import { expect, test } from "vitest";
import { kernelFile, kernelModule } from "../scripts/kernel.js";
import { scanNumber } from "../src/syntax/numbers.js";
import { scanScalarRun } from "../src/syntax/scalar-run.js";

function run(text, width, room) {
  const data = new Float64Array(room);
  const cursor = { at: 0, size: 0 };
  scanScalarRun(Buffer.from(text), width, width === 1, data, cursor);
  return data.subarray(0, cursor.size);
}

test("the committed kernel is what its source compiles to", async () => {
  expect(fs.readFileSync(kernelFile, "utf8")).toBe(await kernelModule());
});

test("it reads across many windows, as far as there is room", () => {
  const values = Float64Array.from({ length: 90_000 }, (_, index) =>
    Number((Math.sin(index) * 10 ** ((index % 9) - 6)).toPrecision(6)),
  );
  const text = Array.from(
    { length: 30_000 },
    (_, index) => `(${values.subarray(3 * index, 3 * index + 3).join(" ")})\r\n`,
  ).join("");
  expect(Buffer.from(run(text, 3, 90_000).buffer).equals(Buffer.from(values.buffer))).toBe(true);
  expect(run(text, 3, 10)).toHaveLength(9);
});

test("whatever the text, it gives the nearest double or declines", () => {
  const text = fc.oneof(
    fc.stringMatching(/^[-+.eE0-9,/x]{1,8}$/),
    fc.stringMatching(/^-?0{0,9}\d{0,10}\.?\d{0,12}([eE][+-]?\d{0,3})?$/),
    fc
      .noBias(fc.tuple(fc.double({ noNaN: true }), fc.integer({ min: 15, max: 21 })))
      .map(([value, digits]) => value.toPrecision(digits)),
  );
  let read = 0;
  const property = fc.property(text, (number) => {
    // The general reader works out each power of ten that it meets, for the kernel to use.
    scanNumber(Buffer.from(number), 0, new Float64Array(1), 0);
    for (const value of run(`${number}\n`, 1, 1)) {
      expect(number).toMatch(/^-?[\d.]/);
      expect(value).toBe(Number(number));
      read++;
    }
  });
  fc.assert(property, { seed: 20_312, numRuns: Number(process.env.SPUME_MUTATIONS ?? 5000) });
  expect(read).toBeGreaterThan(1500);
});
