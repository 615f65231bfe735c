import fs from "node:fs";
import { expect, test } from "vitest";
import { kernelModule, writingKernel } from "../scripts/kernel.js";
import { FoamWriter } from "../src/writing/foam-writer.js";
import { exactNumber } from "../src/writing/format-number.js";
import { formatRun } from "../src/writing/list-run.js";
import { concatenate } from "../src/writing/output.js";

const linesOf = (out) => out.toString().split("\n").slice(2, -2);
const magnitudes = Array.from({ length: 10 }, (_, power) => [10 ** power - 1, 10 ** power, 10 ** power + 1]).flat();
const edges = [...magnitudes, ...magnitudes.map((label) => -label), 2 ** 31 - 1, -(2 ** 31)];
const labels = Int32Array.from({ length: 30_000 }, (_, at) => edges[at] ?? Math.imul(at, 0x9e3779b1) >> at);

test("the committed kernel is what its source compiles to, and it loads", async () => {
  expect(fs.readFileSync(writingKernel.file, "utf8")).toBe(await kernelModule(writingKernel.source));
  const run = formatRun({ count: 2, width: 1, bare: false, data: Float64Array.of(-0.5, 1e21) }, 0, 6);
  expect(new TextDecoder().decode(run.text)).toBe("(-0.5)\n(1e+21)\n");
});

test("with no precision, a list has the shortest text that reads back", () => {
  const values = [0, -0, NaN, Infinity, 5e-324, 1e23, 9007199254740992, 9999999999999998];
  for (let power = -1074; power < 1024; power++) values.push(2 ** power, -(2 ** power) * (1 + 2 ** -52));
  for (let power = -300; power <= 300; power++) values.push(+`1e${power}`, +`1e${power}` * (1 - 2 ** -53));
  for (let at = 0; at < 9000; at++) values.push(+(Math.sin(at) * 10 ** ((at % 31) - 11)).toPrecision(1 + (at % 17)));
  expect(linesOf(new FoamWriter().scalars(Float64Array.from(values)))).toEqual(values.map(exactNumber));
});

test.each([undefined, 1, 3, 5000])("lists of width %s are whole across windows", (width) => {
  const expected = Array.from({ length: labels.length / (width ?? 1) }, (_, at) =>
    width ? `(${labels.subarray(at * width, (at + 1) * width).join(" ")})` : String(labels[at]),
  );
  expect(linesOf(new FoamWriter().labels(labels, { width }))).toEqual(expected);
  expect(linesOf(new FoamWriter({ precision: 10 }).scalars(Float64Array.from(labels), { width }))).toEqual(expected);
});

test("lists of lists may be empty, or longer than a window", () => {
  const sizes = [...new Array(5000).fill(0), 4096, 4097, ...Array.from({ length: 3000 }, (_, at) => at % 13)];
  const offsets = new Int32Array(sizes.length + 1);
  sizes.forEach((size, at) => (offsets[at + 1] = offsets[at] + size));
  expect(linesOf(new FoamWriter().labelLists({ offsets, values: labels }))).toEqual(
    sizes.map((size, at) => `${size}(${labels.subarray(offsets[at], offsets[at + 1]).join(" ")})`),
  );
});

test.each(["ascii", "binary"])("a sink gets the same bytes, and little is held: %s", (format) => {
  const write = (out) => {
    for (let at = 0; at < 9000; at++) out.entry(`é${at}`, "x".repeat(at % 50));
    for (let at = 0; at < 5; at++) out.entry("list", () => out.word("List<label>").labels(labels));
    return out;
  };
  const pieces = [];
  const rest = write(new FoamWriter({ format, sink: (bytes) => pieces.push(bytes.slice()) })).bytes();
  expect(rest.length).toBeLessThanOrEqual(2 ** 18);
  expect(Buffer.compare(concatenate([...pieces, rest]), write(new FoamWriter({ format })).bytes())).toBe(0);
});

test.each(["ascii", "binary"])("a list in pieces is the same list, and must add up: %s", (format) => {
  for (const count of [0, 7, 100]) {
    const values = Float64Array.from({ length: 3 * count }, (_, at) => at / 7);
    const produce = (put) =>
      [values.subarray(0, 6), values.subarray(0, 0), values.subarray(6)].forEach((piece) => put(piece));
    const entry = (data) => new FoamWriter({ format }).entry("a", (out) => out.scalars(data, { width: 3 })).bytes();
    expect(entry({ count, produce })).toEqual(entry(values));
    expect(() => entry({ count: count + 1, produce })).toThrow(`was given ${count}.`);
  }
});
