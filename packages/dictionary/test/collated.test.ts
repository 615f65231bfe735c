import fs from "node:fs";
import { collate, FoamWriter, openCollated, parseFile, reformat } from "@spume/dictionary";
import fc from "fast-check";
import { expect, test } from "vitest";

const bytesOf = (text) => Buffer.from(text, "latin1");
const textOf = (chunks) => Buffer.concat(chunks).toString("latin1");
const header = (className, format = "ascii", object = "x") =>
  `FoamFile\n{\n    format      ${format};\n    class       ${className};\n    object      ${object};\n}\n`;

test("the awkward collated field joins in order", () => {
  const folder = new URL("../../../test/fixtures/awkward/", import.meta.url);
  const cases = JSON.parse(fs.readFileSync(new URL("cases.json", folder), "utf8"));
  const { name, entry, expect: expected } = cases.find(({ stage }) => stage === "collated");
  const file = openCollated(fs.readFileSync(new URL(`files/${name}`, folder)), name);
  const values = [2, 1].flatMap((size, rank) =>
    parseFile(file.block(rank))
      .dictionary()
      .get(entry, (tokens) =>
        tokens.word() === "uniform" ? new Array(size).fill(tokens.scalar()) : [...tokens.scalars()],
      ),
  );
  expect(`nonuniform List<scalar> ${values.length}(${values.join(" ")})`).toBe(expected);
});

test.each([
  ["v1912", (payload, rank) => `\n// Processor${rank}\n\n${payload.length}\n${payload && `(${payload})`}\n`],
  ["v2312", (payload) => `\n// processor0\n${payload.length}\n${payload && `(${payload})`}\n`],
  ["entries", (payload, rank) => `\nprocessor${rank} ${payload.length}(${payload});\n`],
  ["typed entries", (payload, rank) => `\nprocessor${rank} List<char> ${payload.length}\n(${payload});\n`],
])("blocks are counted in bytes: %s", (_, frame) => {
  const payloads = [`${header("dictionary")}a ")";`, "", "// processor7\na 2;"];
  const file = openCollated(bytesOf(header("decomposedBlockData", "binary") + payloads.map(frame).join("")), "f");
  const entryOf = (rank) => file.block(rank) && String(parseFile(file.block(rank)).dictionary().entry("a"));
  expect([file.size, entryOf(0), entryOf(1), entryOf(2)]).toEqual([3, '")"', undefined, "2"]);
  expect(() => file.block(3)).toThrow("no block 3");
});

test("any ranks' binary lists survive collation, whichever ranks have none", () => {
  const lists = fc.array(fc.option(fc.int32Array(), { nil: undefined, freq: 3 }), { minLength: 1, maxLength: 5 });
  const property = fc.property(lists, (given) => {
    const out = () => new FoamWriter({ format: "binary" }).header({ className: "labelList", object: "x" });
    const file = openCollated(
      Buffer.concat(
        collate(
          given.map((list) => list && out().labels(list).bytes()),
          "0/x",
        ),
      ),
      "x",
    );
    const back = given.map((_, rank) => file.block(rank) && parseFile(file.block(rank)).tokens().labels());
    expect(back).toEqual(given);
  });
  fc.assert(property, { seed: 1 });
});

test("other files are not collated, and spoilt ones are refused", () => {
  expect(openCollated(bytesOf(`${header("dictionary")}a 1;`), "f")).toBeUndefined();
  expect(openCollated(bytesOf("\xff\xfe\x00\x00"), "f")).toBeUndefined();
  for (const body of ["4(abc)", "99999999999999999999(a)", "3", "(abc)"]) {
    expect(() => openCollated(bytesOf(header("decomposedBlockData") + body), "f")).toThrow(
      "Block 0 of this collated file",
    );
  }
  expect(() => collate([bytesOf(header("labelList")), bytesOf(header("labelList", "binary"))], "x")).toThrow("differ");
});

const thereAndBack = (text) => {
  const binary = reformat(bytesOf(text), { format: "binary" });
  expect(parseFile(Buffer.concat(binary)).header.dictionary.entry("format").toString()).toBe("binary");
  const back = textOf(reformat(Buffer.concat(binary), { format: "ascii" }));
  return back
    .slice(back.indexOf("}") + 1)
    .replace(/\s+/g, " ")
    .trim();
};

test.each([
  [
    "volScalarField",
    '// note\n#include "a"\nb $c; v List<scalar> // why\n2(0.1 2);',
    '// note #include "a" b $c; v List<scalar> // why 2(0.1 2);',
  ],
  [
    "volVectorField",
    "p { v List<vector> 2{(1 2 3)}; w List<scalar> (4 5); }",
    "p { v List<vector> 2((1 2 3) (1 2 3)); w List<scalar> 2(4 5); }",
  ],
  [
    "volScalarField",
    "v List<scalar> 0(); w List<word> 1(a); t 2(1 2);",
    "v List<scalar> 0(); w List<word> 1(a); t (1 2);",
  ],
  ["volScalarField", "v nonuniform 2(1 2); n 3; t ((2 (1 0)));", "v nonuniform (1 2); n 3; t ((2 (1 0)));"],
  ["regIOobject", "1 ( z { cellLabels 2 ( 1 5 ); } )", "1 ( z { cellLabels List<label> 2(1 5); } )"],
  ["regIOobject", "1 ( z { flipMap List<bool> 2(true 0); } )", "1 ( z { flipMap List<bool> 2(1 0); } )"],
  ["faceList", "2(3(0 1 2) 4(1 2 3 4))", "2 ( 3(0 1 2) 4(1 2 3 4) )"],
  ["faceList", "0()", "0()"],
  ["labelField", "3{7}", "3 ( 7 7 7 )"],
  ["labelListList", "2(1(4) 0())", "2 ( 1(4) 0() )"],
  ["cellSet", "2(4 5)", "2(4 5)"],
  ["Cloud<passiveParticle>", "1 ( (0.1 0.2 0.3 0.4) 5 6 1 )", "1 ( (0.1 0.2 0.3 0.4) 5 6 1 )"],
])("a file of class %s goes to binary and back: %s", (className, body, expected) => {
  expect(thereAndBack(header(className) + body)).toBe(expected);
});

test("a bare list of an unknown class has no binary form", () => {
  expect(reformat(bytesOf(`${header("mysteryList")}2(1 2)`), { format: "binary" })).toBeUndefined();
});
