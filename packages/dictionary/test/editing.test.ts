import { addEntry, differenceOf, FoamWriter, formatEntry, formatValue, lookUpEntry } from "@spume/dictionary";
import { parseDictionary, removeEntry, setEntry, toJson } from "@spume/dictionary";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const included = { "/c/base": "speed 1; s { a 1; b 2; }", "/c/later": "speed 9;" };
const files = { read: (path) => (path in included ? Buffer.from(included[path]) : undefined) };
const options = { path: "/c/file", files };
const valueAt = (text, path) => String(lookUpEntry(text, path, options));

function warningsOf(edit) {
  const warnings = [];
  return { text: edit({ ...options, report: (each) => warnings.push(each) }), warnings };
}

describe("look-up", () => {
  const text = `s { p { tol 1; } "(U|k).*" { tol 2; } div(phi,a.b) 3; alpha.water { x 4; } thermo:rho 5; }
    a.b 6; a { b 7; } boundary ( inlet { type patch; } );`;

  test.each([
    ["s/p/tol", "1"],
    ["s.p.tol", "1"],
    [":s.p.tol", "1"],
    ["s:p:tol", "1"],
    ["/s/p/../p/tol", "1"],
    ["s/UFinal/tol", "2"],
    ['s."(U|k).*".tol', "2"],
    ["s/(U|k).*/tol", "2"],
    ["s.div(phi,a.b)", "3"],
    ["s.alpha.water.x", "4"],
    ["s.thermo:rho", "5"],
    ["a.b", "6"],
    ["a/b", "7"],
    ["boundary/inlet/type", "patch"],
  ])("%s", (path, value) => expect(valueAt(text, path)).toBe(value));

  test("a miss names the nearest keyword, or the forgotten semicolon", () => {
    expect(() => valueAt(text, "s/p/tool")).toThrow(/no entry "tool" in "s\/p"[^]*Did you mean "tol"/);
    expect(() => valueAt("a 1\nb 2;", "b")).toThrow(/no closing semicolon/);
  });

  test("the header of a bare list can be read and changed", () => {
    const list = "FoamFile { class labelList; object a; }\n2(1 2)";
    expect(setEntry(list, "FoamFile/object", "b")).toBe(list.replace("object a", "object b"));
    expect(valueAt(list, "FoamFile.class")).toBe("labelList");
  });
});

describe("setEntry", () => {
  test.each([
    ["a /* x */ 1 2 /* y */ ; // z\nb $a;", "a", "(3)", "a /* x */ (3) /* y */ ; // z\nb $a;"],
    ["a;", "a", "1;", "a 1;"],
    ["a Gauss\n  limited 1;", "a", "none", "a none;"],
    ['a"x";', "a", "y", "a y;"],
    ["a 1; a 2;", "a", "3", "a 1; a 3;"],
    ["s { a 1; } s { b 2; }", "s.a", "3", "s { a 3; } s { b 2; }"],
    ["s\n{\n  a 1;\n}\nt 1;", "s", "2", "s 2;\nt 1;"],
    ["s 1; t 1;", "s", "{ a 1; }", "s { a 1; } t 1;"],
    ["s { a 1; } s { b 2; }", "s", "{ c 3; }", "s { a 1; } #overwrite s { c 3; }"],
    ['s { "U.*" { a 1; } }', 's/"U.*"/a', "2", 's { "U.*" { a 2; } }'],
    ['s { "U.*" 1; }', "s/Ux", "2", 's { "U.*" 1; Ux 2; }'],
    ["s {}", 's/"(a|b)"', "2", 's { "(a|b)" 2; }'],
    ["s\n{\n}\n", "s/a", "2", "s\n{\n    a               2;\n}\n"],
    ["s\n{\n\tab   1; // c\n};\n", "s/x", "2", "s\n{\n\tab   1; // c\n\tx    2;\n};\n"],
    ["a 1;\r\n\r\nb 2;\r\n// end\r\n", "c", "(\n1)", "a 1;\r\n\r\nb 2;\r\n\r\nc (\r\n1);\r\n// end\r\n"],
    ["// only a comment", "a", "1", "// only a comment\na               1;\n"],
    ["a 1;", "/alpha.air", "2", "a 1;\nalpha.air 2;"],
    ["#if true\na 1;\n#else\na 2;\n#endif", "a", "3", "#if true\na 3;\n#else\na 2;\n#endif"],
    ["a 1; #default a 2;", "a", "3", "a 3; #default a 2;"],
    ["2 ( a { t 1; } b { t 2; } )", "entry0/b/t", "3", "2 ( a { t 1; } b { t 3; } )"],
    ["1 ( a { t 1; } )", "entry0.b", "{ t 2; }", "2 ( a { t 1; } b { t 2; } )"],
    ["boundary ( a { t 1; } );", "boundary/a/u", "2", "boundary ( a { t 1; u 2; } );"],
  ])("%j: %s = %j", (text, path, value, result) => expect(setEntry(text, path, value, options)).toBe(result));

  test.each([
    ['#include "base"\ninlet $speed;\n', "speed", "2", '#include "base"\nspeed 2;\ninlet $speed;\n'],
    ['speed 1;\n#include "later"\n', "speed", "2", 'speed 1;\n#include "later"\nspeed 2;\n'],
    ['#include "base"\nx 1;', "s/a", "5", '#include "base"\ns\n{\n    a 5;\n}\nx 1;'],
    ['#include "base"\nx 1;', "s", "{ c 3; }", '#include "base"\n#overwrite s { c 3; }\nx 1;'],
    ["p { a 1; } q { $p; b $a; }", "q/a", "2", "p { a 1; } q { $p; a 2; b $a; }"],
    [
      '#inputMode error\n#include "later"\nx 1;',
      "speed",
      "2",
      '#inputMode error\n#include "later"\n#overwrite speed 2;\nx 1;',
    ],
  ])("overrides what comes from elsewhere in %j", (text, path, value, result) => {
    expect(setEntry(text, path, value, options)).toBe(result);
    expect(valueAt(result, path)).toBe(value);
  });

  test("a dictionary replaces an included one at any depth, rather than merging with it", () => {
    const text = setEntry("t { s { a 1; } } u { $t; } u { s { b 2; } }", "u/s", "{ c 3; }");
    expect(toJson(parseDictionary(text))).toEqual({ t: { s: { a: 1 } }, u: { s: { c: 3 } } });
    expect(setEntry(setEntry(text, "u/s", "{ c 4; }"), "u/s/c", "3")).toBe(text);
  });

  test.each([
    "1; b 2",
    "1;;",
    "1 }",
    "(1",
    '"a',
    "1 // c",
    "1; // c",
    "1 /* c",
    "#{ a",
    "[1; b 2]",
    "{ a 1; } b 2",
    "{ a 1; } // c",
    '{ "/b" 2; }',
    '{ #remove "/b" }',
    "{ #inputMode protect }",
    "#if false\n; b 2\n#endif",
  ])("refuses the value %j", (value) => expect(() => setEntry("a 1; b 1;", "a", value)).toThrow(/cannot be set/));

  test.each([
    ["s { a 1; }", "t/a", "1", /no entry "t" in the file/],
    ["solvers { a 1; }", "solver.a", "1", /Did you mean "solvers"/],
    ["a 1;", "a/b", "1", /plain value/],
    ["a 1\nb 2;", "a", "3", /would take "b" with it/],
    ["a 1\nb 2;", "b", "3", /swallows "b"/],
    ['s { "(U|k)" { a 1; } }', "s/U/a", "1", /only matched by the pattern[^]*s\/"\(U\|k\)"/],
    ["a 1;", "b 1; c", "1", /valid keyword/],
    ["a 1;", '"#include"', "x", /valid keyword/],
    ["a 1;", "a", "$missing", /would then have the error[^]*\$missing/],
    ["s { a 1; } b $s/a;", "s", "{}", /would then have the error/],
    ["1 ( a { t 1; } )", "entry0/a", "1", /cannot be changed/],
    ["1 ( a { t 1; } )", "entry0", "{ }", /cannot be changed/],
  ])("%j: refuses %s = %s", (text, path, value, message) => {
    expect(() => setEntry(text, path, value)).toThrow(message);
  });

  test("a file that cannot be expanded is edited as text, with a warning", () => {
    const { text, warnings } = warningsOf((how) => setEntry("a $missing; b 1;", "a", "2", how));
    expect([text, warnings.map(({ code }) => code)]).toEqual(["a 2; b 1;", ["not-expanded"]]);
    expect(setEntry("a 1;", "a", "$later", { expand: false })).toBe("a $later;");
  });

  test.each([
    ["a byte-order mark", (text) => Buffer.from(`\ufeff${text}`)],
    ["UTF-16LE", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16BE", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["Latin-1", (text) => Buffer.from(text, "latin1")],
  ])("keeps %s", (_, encode) => {
    const bytes = encode("a 1;\r\nb 2; // 20 °C\r\n");
    expect(Buffer.from(setEntry(bytes, "b", "30"))).toEqual(encode("a 1;\r\nb 30; // 20 °C\r\n"));
    expect(Buffer.from(removeEntry(bytes, "a"))).toEqual(encode("b 2; // 20 °C\r\n"));
  });

  test("leaves raw data alone, even where it looks like text", () => {
    const field = (type) => {
      const out = new FoamWriter({ format: "binary" }).header({ className: "volScalarField", object: "T" });
      const data = new Float64Array(new Uint8Array(Buffer.from(';}\r\n/*")type a;}')).buffer);
      out.entry("internalField", () => out.word("nonuniform").word("List<scalar>").scalars(data));
      return out.dictionary("inlet", () => out.entry("type", type)).bytes();
    };
    expect(setEntry(field("a"), "inlet/type", "slip")).toEqual(field("slip"));
  });

  test.each(["LSB;label=32;scalar=64", "MSB;label=64;scalar=32"])("writes a list raw for %s", (arch) => {
    const file = Buffer.from(`FoamFile { format binary; arch "${arch}"; class dictionary; }\na 1;\n`);
    const value = "{ v List<vector> 1((1 2 0.5)); n List<label> 2(-1 7); e List<scalar> 0(); }";
    expect(toJson(lookUpEntry(setEntry(file, "a", value), "a"))).toEqual({
      v: ["List<vector>", [[1, 2, 0.5]]],
      n: ["List<label>", [-1, 7]],
      e: ["List<scalar>", []],
    });
    expect(() => setEntry(file, "a", "List<scalar> (1 2)")).toThrow(/file is binary/);
  });
});

test("addEntry keeps an entry that exists", () => {
  const { text, warnings } = warningsOf((how) => addEntry("a 1;", "a", "2", how));
  expect([text, warnings[0].code]).toEqual(["a 1;", "duplicate-entry"]);
  expect(addEntry("a 1;", "b", "2")).toBe("a 1;\nb 2;");
});

describe("removeEntry", () => {
  test.each([
    ["a 1;\n  b 2;  \nc 3;", "b", "a 1;\nc 3;"],
    ["a 1; // why\nb 2;", "a", "// why\nb 2;"],
    ["a 1; b 2; a 3; c 4;", "a", "b 2; c 4;"],
    ["s\n{\n    a 1;\n};\nb 2;", "s", "b 2;"],
    ["#default a 1;\nb 2;", "a", "b 2;"],
    ["#if true\na 1;\n#else\na 2;\n#endif", "a", "#if true\n#else\na 2;\n#endif"],
    ["2\n(\n a { t 1; }\n b { t 2; }\n)", "entry0/a", "1\n(\n b { t 2; }\n)"],
    ['#include "base"\nspeed 2;\nx 1;', "speed", '#include "base"\n#remove speed\nx 1;'],
    ['p { "a.*" 1; ab 2; } q { $p; }', 'q/"a.*"', 'p { "a.*" 1; ab 2; } q { $p; #remove "a\\.\\*" }'],
  ])("%j without %s", (text, path, result) => expect(removeEntry(text, path, options)).toBe(result));

  test("refuses to remove what others refer to", () => {
    expect(() => removeEntry("a 1; b $a;", "a")).toThrow(/\$a is neither/);
    expect(() => removeEntry("p { a 1; } q { $p; }", "p")).toThrow(/"\$p;" would then match nothing/);
  });

  test("points at the other file if no directive here can do it", () => {
    expect(() => removeEntry('#include "base"', "s/a", options)).toThrow(
      /^\S*base:1:14: error: "s\/a" cannot be changed/,
    );
  });

  test("warns if there is nothing to remove", () => {
    const { text, warnings } = warningsOf((how) => removeEntry("speed 1;", "sped", how));
    expect([text, warnings[0].fix]).toEqual(["speed 1;", 'Did you mean "speed"?']);
  });
});

describe("an edit touches one entry", () => {
  const seeded = { seed: 3, numRuns: 300 };
  const gap = fc.constantFrom(" ", "\n", "\r\n    ", "\t", " /* } ; */ ", " // a 1; {\n", "\n\n");
  const value = fc.constantFrom(
    "1",
    "-2.5e-3",
    "uniform (1 0 0)",
    '"a;}"',
    "#{ x; } #}",
    "[0 1 0 0 0] 2",
    "(a { b 1; } 3)",
  );
  const keyword = fc.constantFrom("a", "b", "c.d", "div(phi,U)", '"(e|f).*"', "g");
  const { entries } = fc.letrec((tie) => ({
    entries: fc.uniqueArray(fc.tuple(keyword, gap, fc.oneof({ maxDepth: 3 }, value, tie("entries")), gap), {
      selector: ([name]) => name,
      minLength: 1,
      maxLength: 3,
    }),
  }));
  const textOf = (list) =>
    list
      .map(
        ([name, before, body, after]) =>
          name + before + (Array.isArray(body) ? `{${textOf(body)}}` : `${body};`) + after,
      )
      .join("");
  const pathsOf = (list) =>
    list.flatMap(([name, , body]) => (Array.isArray(body) ? pathsOf(body).map((path) => [name, ...path]) : [[name]]));
  const changed = (list, [first, ...rest], change) =>
    list.flatMap((item) => {
      if (item[0] !== first) return [item];
      return rest.length > 0 ? [item.with(2, changed(item[2], rest, change))] : change(item);
    });
  const chosen = entries.chain((list) => fc.tuple(fc.constant(list), fc.constantFrom(...pathsOf(list))));
  const json = (text) => toJson(parseDictionary(text));
  const comments = (text) => text.match(/\/\*.*?\*\/|\/\/.*/g) ?? [];

  test("set changes only the value's bytes", () => {
    const property = fc.property(chosen, value, ([list, path], given) => {
      const expected = textOf(changed(list, path, (item) => [item.with(2, given)]));
      expect(setEntry(textOf(list), `/${path.join("/")}`, given)).toBe(expected);
    });
    fc.assert(property, seeded);
  });

  test("add inserts one run of bytes, and remove keeps every other entry and comment", () => {
    const property = fc.property(chosen, value, ([list, path], given) => {
      const text = textOf(list);
      const added = addEntry(text, `/${path.with(-1, "fresh").join("/")}`, given);
      const at = [...text, ""].findIndex((character, index) => character !== added[index]);
      expect(added.slice(at + added.length - text.length)).toBe(text.slice(at));
      expect(json(added)).toEqual(json(textOf(changed(list, path, (item) => [item, ["fresh", " ", given, " "]]))));

      const removed = removeEntry(text, `/${path.join("/")}`);
      expect(json(removed)).toEqual(json(textOf(changed(list, path, () => []))));
      expect(comments(removed)).toEqual(comments(textOf(changed(list, path, (item) => [item.with(1, " ")]))));
    });
    fc.assert(property, seeded);
  });

  test("whatever the value, it is refused or the other entries stay", () => {
    const pieces = [
      ...';;{{}}()[]"\\ \n1a',
      "z 2",
      "//",
      "/*",
      "*/",
      "#{",
      "#}",
      "$",
      "#eval",
      "#remove ",
      '"/z"',
      "#default ",
    ];
    const property = fc.property(fc.string({ unit: fc.constantFrom(...pieces), maxLength: 7 }), (given) => {
      let text;
      try {
        text = setEntry('y 1; s { a 1; b "x"; } z 1;', "s/a", given);
      } catch (error) {
        return error.name === "SpumeError";
      }
      const { y, s, z, ...more } = json(text);
      return y === 1 && z === 1 && s.b === "x" && `${Object.keys(s)}${Object.keys(more)}` === "a,b";
    });
    fc.assert(property, { ...seeded, numRuns: 3000 });
  });
});

describe("printing", () => {
  const text = 'x 1.23456789; s { v ($x 1e6 1234567); "a.*" { e; } l (a { b 1; }); f List<scalar> 2(0.25 1); }';

  test("has foamDictionary's form, and rounds only when asked to", () => {
    expect(formatValue(lookUpEntry(text, "s/v"))).toBe("( 1.23456789 1e+06 1234567 )");
    expect(formatEntry(lookUpEntry(text, "s"), { precision: 1 })).toBe(`s
{
    v               ( 1 1e+06 1234567 );
    "a.*"
    {
        e               ;
    }
    l               ( a { b 1 ; } );
    f               List<scalar> 2(0.2 1);
}`);
  });

  test("shows a binary mesh file as the text file that it stands for", () => {
    const faces = { offsets: Int32Array.of(0, 3, 7), values: Int32Array.of(0, 1, 2, 3, 4, 5, 6) };
    const out = new FoamWriter({ format: "binary" }).header({ className: "faceCompactList", object: "faces" });
    const text = formatEntry(lookUpEntry(out.labelLists(faces).bytes(), "").dictionary);
    expect(text).toMatch(/ascii;[^]*faceList;[^]*\n2\n\(\n3\(0 1 2\)\n4\(3 4 5 6\)\n\)\n$/);
    expect(formatValue(lookUpEntry("((1 2) $a)", "entry0", { expand: false }))).toBe("( ( 1 2 ) $a )");
    expect(() => lookUpEntry("a 1; (1 2)", "a")).toThrow(/no keyword/);
  });

  test("can leave macros and directives as they are", () => {
    const file = lookUpEntry('#include "none"\nq { $p; a #eval{ 1+$b }; }', "", { expand: false });
    expect(formatEntry(file.dictionary)).toBe(
      '#include "none"\n\nq\n{\n    $p;\n    a               #eval{ 1+$b };\n}',
    );
  });

  test.each([
    ["", null],
    ["on", "on"],
    ["uniform (1 0 0)", ["uniform", [1, 0, 0]]],
    ["[0 2 -1 0 0] 1e-5", [[0, 2, -1, 0, 0], 1e-5]],
    ["2 (a b)", ["a", "b"]],
    ["nonuniform 0 ( )", ["nonuniform", []]],
    ["((3 (1 0 0)) 1(a))", [[3, [1, 0, 0]], ["a"]]],
    ["2{(1 2)}", Array(2).fill([1, 2])],
    ["(a { __proto__ 1; })", ["a", JSON.parse('{"__proto__": 1}')]],
  ])("JSON of %j", (value, json) => expect(toJson(lookUpEntry(`a ${value};`, "a"))).toEqual(json));

  test("JSON refuses a runaway repeat", () => {
    expect(() => toJson(parseDictionary("a 9000{9000{9000{1}}};"))).toThrow(/limit/);
  });

  test("a difference holds only what differs", () => {
    const [one, other] = ["a 1.0; s { b 2; c 3; } t { d 4; } e 5;", "a 1; s { b 2; c 4; } t { d 4; }"];
    expect(toJson(differenceOf(lookUpEntry(one, ""), lookUpEntry(other, "")))).toEqual({ s: { c: 3 }, e: 5 });
  });
});
