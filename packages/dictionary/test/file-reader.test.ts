// A file that is read in pieces must give just what its whole text gives.
import { hash } from "node:crypto";
import { formatDiagnostic, parseFile, reformat } from "@spume/dictionary";
import { describe, expect, test } from "vitest";

const count = 20_000;
const header = (className) => `FoamFile { version 2.0; format ascii; class ${className}; object x; }\n`;
const number = (at) => Number((Math.sin(at) * 10 ** ((at % 13) - 8)).toPrecision(1 + (at % 17)));
const list = (element, size = count) =>
  `${size}\n(\n${Array.from({ length: size }, (_, at) => element(at)).join("\n")}\n)\n`;
const vector = (at) => `(${number(3 * at)} ${number(3 * at + 1)} ${number(3 * at + 2)})`;
const corners = (at) =>
  Array.from({ length: 3 + (at % 11) }, (_, corner) => (at * 7919 + corner) % 10 ** (1 + (at % 9)));
const face = (at) =>
  at % 11 < 8 ? `${3 + (at % 11)}(${corners(at).join(" ")})` : list((k) => corners(at)[k], 3 + (at % 11));

const field =
  `${header("volVectorField")}internalField nonuniform List<vector>\n${list(vector)};\n` +
  `boundaryField { wall { value nonuniform List<scalar> ${list(number, 1000)}; type fixedValue; } }\n`;
const faces = header("faceList") + list(face);
const labels = header("labelList") + list((at) => (at % 5000 === 17 ? -1 : at * 104_729));

function readerOf(bytes) {
  const reader = {
    size: bytes.length,
    longest: 0,
    isOpen: true,
    read(into, position) {
      const piece = bytes.subarray(position, position + into.length);
      into.set(piece);
      Object.assign(reader, { longest: Math.max(reader.longest, piece.length), isOpen: true });
      return piece.length;
    },
    close: () => (reader.isOpen = false),
  };
  return reader;
}

const digest = ({ buffer, byteOffset, byteLength }) => hash("sha1", new Uint8Array(buffer, byteOffset, byteLength));

function readField(file) {
  const dictionary = file.dictionary();
  const values = (entries, key, width) =>
    digest(entries.get(key, (tokens) => (tokens.expect("nonuniform"), tokens.scalars({ width }))));
  return [values(dictionary, "internalField", 3), values(dictionary.subDict("boundaryField").subDict("wall"), "value")];
}
const readFaces = (file) => Object.values(file.tokens().labelLists()).map(digest);
const readLabels = (file) => digest(file.tokens().labels());

function outcome(work) {
  try {
    return work();
  } catch (error) {
    if (!error.diagnostics) throw error;
    return { errors: error.diagnostics.map((diagnostic) => formatDiagnostic(diagnostic)) };
  }
}

function expectSame(text, read) {
  const bytes = Buffer.from(text);
  const reader = readerOf(bytes);
  const result = outcome(() => read(parseFile(reader)));
  expect(result).toEqual(outcome(() => read(parseFile(bytes))));
  expect(reader.isOpen).toBe(false);
  return { result, reader };
}

const converted = (input, format) => Buffer.concat(reformat(input, { format }));

describe.each([
  ["a field", field, readField],
  ["faces", faces, readFaces],
  ["labels", labels, readLabels],
])("%s", (_, text, read) => {
  test("is never held whole, wherever the pieces end", () => {
    for (const variant of [
      text,
      text.replaceAll("\n", "\r\n"),
      text
        .replaceAll("\n", " // 1 ( \n")
        .replace(/ \/\/ 1 \( \n(\(|\d+ \/\/ 1 \( \n\()/g, (found) => found.replaceAll(" // 1 ( ", "")),
    ]) {
      for (const shift of [0, 3]) {
        const { result, reader } = expectSame(variant.replace(/\n\(\s/, `$&${" ".repeat(shift)}`), read);
        expect(result).toEqual(read(parseFile(text)));
        expect(reader.longest).toBeLessThanOrEqual(2 ** 17);
      }
    }
  });

  test("is converted alike, and read alike in binary", () => {
    const binary = converted(Buffer.from(text), "binary");
    expect(converted(readerOf(Buffer.from(text)), "binary").equals(binary)).toBe(true);
    expect(converted(readerOf(binary), "ascii").equals(converted(binary, "ascii"))).toBe(true);
    expect(expectSame(binary, read).result).toEqual(read(parseFile(text)));
    expect(expectSame(binary.subarray(0, 70_000), read).result.errors).toHaveLength(1);
  });

  test("gets the same messages for its faults", () => {
    const middle = text.indexOf("\n", text.length >> 1);
    for (const fault of [
      text.slice(0, middle),
      text.replace(String(count), String(count + 1)),
      text.replace(String(count), "9".repeat(14)),
      `${text.slice(0, middle)}\n1,5${text.slice(middle)}`,
      `${text}}`,
    ]) {
      expect(expectSame(fault, read).result.errors.length).toBeGreaterThan(0);
    }
  });
});

test("the values are those written", () => {
  const [values] = readField(parseFile(readerOf(Buffer.from(field))));
  expect(values).toBe(digest(Float64Array.from({ length: 3 * count }, (_, at) => number(at))));
  const [, points] = readFaces(parseFile(readerOf(Buffer.from(faces))));
  expect(points).toBe(digest(Int32Array.from(Array.from({ length: count }, (_, at) => corners(at)).flat())));
});

test("places after and within a list are those of the file", () => {
  const wrongType = (file) =>
    file
      .dictionary()
      .subDict("boundaryField")
      .subDict("wall")
      .get("type", (tokens) => tokens.scalar());
  expect(expectSame(field, wrongType).result.errors[0]).toContain(`:${count + 1010}:`);
  expect(expectSame(field.replace(vector(9000), "(1 nan 2)"), readField).result.errors[0]).toContain(":9005:4");
  expectSame(field.replaceAll("\n", " "), wrongType);
});

test("what only looks like a list is left as it is", () => {
  const decoy = `old nonuniform List<vector>\n${list(vector)};\n`;
  for (const other of [`/* ${decoy} */`, `code #{ ${decoy} #};`, `#if false\n${decoy} {\n#endif\n`]) {
    const text = field.replace("internalField", `${other}\ninternalField`);
    expect(expectSame(text, readField).result).toEqual(readField(parseFile(field)));
    expect(converted(readerOf(Buffer.from(text)), "binary").equals(converted(Buffer.from(text), "binary"))).toBe(true);
  }
});

test("long lists go into the arrays that the caller gives", () => {
  const room = new Float64Array(3 * count).fill(NaN);
  const allocate = (byteLength) => (byteLength === room.byteLength ? room.buffer : undefined);
  const [values] = readField(parseFile(readerOf(Buffer.from(field)), { allocate }));
  expect(digest(room)).toBe(values);
});
