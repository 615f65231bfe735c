import { builtInDirectives, expandString, parseSyntax, read } from "@spume/dictionary";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { diagnosticsOf, expand, faults, header, parse } from "./reading.js";

const env = { SPEED: "2.5", EMPTY: "", HOME: "/home/me" };

describe("variables", () => {
  const before = "a 1; i 2; a2 9; d { x 3; e { y 4; } } alpha.water { z 5; } v (1 2 3);";
  const other = { "/case/system/other": "p { q 7; }", "/case/0/T": "x 8;" };
  test.each([
    ["$a", "1"],
    ["$d/e/y $d.e.y", "4 4"],
    ["$/d/x $:d.x $^d.x $!d/x", "3 3 3 3"],
    ["$../a $..a ${../d/x}", "1 1 3"],
    ["$alpha.water.z $alpha.water/z", "5 5"],
    ["${a${i}}", "9"],
    ["${a:-5} ${no:-5} ${EMPTY:-$i} ${a:+x y}", "1 5 2 x y"],
    ["$SPEED", "2.5"],
    ["(-$a $v - $i)", "(-1 (1 2 3) - 2)"],
    ["($d)", "(x 3; e { y 4; })"],
    ['"$a" #{ $a #}', '"$a" #{ $a #}'],
    ["$other!p/q ${${FOAM_CASE}/0/T!x}", "7 8"],
    ["${{ $a + $i }}", "3"],
    ["(#neg $i #neg -1.5)", "(-2 1.5)"],
    ["#word { n /* c */ ${a:+_} ${no} $i }", "n_2"],
    ["#if ($a) x #else y #endif z", "x z"],
  ])("%s", (value, expected) => {
    expect(
      parse(`${before} r ${value};`.replace(/r (\$\.\..*)/, "s { r $1 } r $s/r;"), other, { env })
        .entry("r")
        .toString(),
    ).toBe(expected);
  });

  test.each([
    ["b $a; a 1;", "undefined-variable"],
    ['"a.*" 1; b $ab;', "undefined-variable"],
    ["a { b { x 1; } c { y $b.x; } }", "undefined-variable"],
    ["b ${a:+1};", "undefined-variable"],
    ["b $toString;", "undefined-variable"],
    ["a 1; b $../a;", "bad-scope"],
    ["a 1; b { $a; }", "wrong-type"],
  ])("%s is an error", (text, code) => {
    expect(diagnosticsOf(() => parse(text, {}, { env }))[0].code).toBe(code);
  });

  test("in a string", () => {
    const scope = parse('name "inlet"; n 2;');
    const options = { casePath: "/case", env };
    expect(expandString("<system>/${name}_$n/\\$n", scope, options)).toBe("/case/system/inlet_2/\\$n");
    expect(expandString("~/x${{ $n*2 }}", scope, options)).toBe("/home/me/x4");
    expect(() => expandString("$nmae", scope, options)).toThrow('Did you mean "$name"?');
  });
});

test.each([
  ["a 1; b 2; a 3;", "a 3; b 2;"],
  ["a { x 1; s { p 1; } } a { s { q 2; } }", "a { x 1; s { p 1; q 2; } }"],
  ["a { x 1; } b { x 2; y 3; $a; $none; }", "a { x 1; } b { x 1; y 3; }"],
  ["a { s { x 1; } } b { $a; s { x 2; } }", "a { s { x 1; } } b { s { x 2; } }"],
  ['"p.*" { x 1; } q { $pFinal }', '"p.*" { x 1; } q { x 1; }'],
  ['n foo; $n { x 1; } #word "${n}2" 3;', "n foo; foo { x 1; } foo2 3;"],
  ['"x/y" 3; "x/z/w" 4;', "x { y 3; z { w 4; } }"],
  ["x 5; f (a { x 1; y $x; z 2; w $z; });", "x 5; f (a { x 1; y 5; z 2; w 2; });"],
  ["a { x 1; } #overwrite a { y 2; }", "a { y 2; }"],
  ["a 1; #default a $none; #default b 2; b 3;", "a 1; b 3;"],
  ["#default a { x 1; x 2; }", "a { x 2; }"],
  ["#inputMode protect\na 1; a 2; #merge a 3; a 4;", "a 3;"],
  ['a 1; b1 2; b2 3; c 4; d { e 5; } #remove (a "b.*" none) #remove d/e', "c 4; d { }"],
  ["#if off\na 1;\n#elif 0.6\na 2;\n#else\na 3;\n#endif", "a 2;"],
  ["#if 0\n} ( 1.2.3 'x \"\n#if 1\n#endif\n// #endif\n#else\na 1;\n#endif", "a 1;"],
  ['#if #eval { 1 < 2 }\n#ifeq $none ""\na 1;\n#endif\n#endif', "a 1;"],
  ['s kOmega; #ifeq $s "k.*"\na 1;\n#endif #ifeq 1 1.0 b 1; #endif #ifeq (1 "1") c 1; #endif', "s kOmega; a 1; b 1;"],
  ["s 1e-9; c #eval{ $s*1e9 }; d #eval 2 { 1/4 };", "s 1e-09; c 1; d 2 (0.25 0.25);"],
  ['v (3 4 0); m #eval "mag($[(vector)v])";', "v (3 4 0); m 5;"],
  ['a 1.0; n 2; d { x 4; } b #calc "$a/$n + $d/x / $n";', "a 1; n 2; d { x 4; } b 2.5;"],
  ['v (3 4 0); m #calc "mag($<vector>v) + $<vector>{v}.x()";', "v (3 4 0); m 8;"],
])("expands %j", (text, expected) => {
  expect(expand(text)).toBe(expected);
});

test("exact keywords beat patterns, and later patterns beat earlier", () => {
  const inner = parse('top 0; d { ".*a" 1; "b.*" 2; bba 3; }').subDict("d");
  expect(["aa", "ba", "bba"].map((key) => inner.get(key, read.label))).toEqual([1, 2, 3]);
  expect([inner.has("aa", { patterns: false }), inner.has("top"), inner.has("top", { recursive: true })]).toEqual([
    false,
    false,
    true,
  ]);
});

test("warnings and messages are reported, and reading goes on", () => {
  const reports = [];
  const text = 'a 1; #warn a 2;\n#message " a is $a "\n#includeFunc nonesuch\nb #eval{ $no + 1 };\n#inputMode odd';
  expect(expand(text, {}, { report: (each) => reports.push(each) })).toBe("a 1; b 1;");
  expect(reports.map(({ code }) => code)).toEqual([
    "duplicate-entry",
    "message",
    "missing-template",
    "undefined-variable",
    "unknown-mode",
  ]);
  expect(reports[1]).toMatchObject({ message: "a is 1", place: { line: 2 } });
  expect(faults(() => parse("a 1; #error a 2;"))).toEqual(["1:13 duplicate-entry"]);
});

test("a branch's errors count only if it is taken", () => {
  const text = "#if $on\na 1..2;\n#endif";
  expect(() => parseSyntax(text)).not.toThrow();
  expect(faults(() => parse(`on yes; ${text}`))).toEqual(["2:3 bad-number"]);
});

test("C++ is an error only when its value is needed, by whatever route", () => {
  const dictionary = parse(`ok 1;
a #codeStream { code #{ os << "}"; #}; };
b $a; c (1 $a 3); d #eval{ $a + 1 }; e #neg $a;
f #calc "Foam::name(1)";`);
  expect(dictionary.get("ok", read.label)).toBe(1);
  expect(dictionary.entry("b").toString()).toBe('#codeStream { code #{ os << "}"; #}; }');
  for (const key of ["a", "b", "d"])
    expect(faults(() => dictionary.get(key, read.scalar))).toEqual(["2:3 needs-compiler"]);
  expect(faults(() => dictionary.get("c", (tokens) => tokens.scalars()))).toEqual(["2:3 needs-compiler"]);
  for (const key of ["e", "f"]) expect(() => dictionary.get(key, read.word)).toThrow("needs-compiler");
});

describe("includes", () => {
  const files = {
    "/case/system/sub/one": `${header("dictionary")}a 1;\n#include "../two"`,
    "/case/system/two.gz": gzipSync("\nb word;"),
    "/case/constant/list": "(1 2)",
    "/foam/etc/caseDicts/x": "from project;",
    "/foam/etc/caseDicts/y": "from project;",
    "/home/me/.OpenFOAM/caseDicts/y": "from user;",
    "/foam/etc/caseDicts/postProcessing/fields/probe": "type probe; n 1; patch <patchName>; on $patch;",
    "/case/system/local": "local { type mine; } other 1;",
  };
  const options = { env: { ...env, WM_PROJECT_DIR: "/foam" } };

  test.each([
    ['#include "sub/one"\n#sinclude "none"', "a 1; b word;"],
    ['v #include "<constant>/list"; w (#include "$FOAM_CASE/constant/list");', "v (1 2); w ((1 2));"],
    ['d "<constant>"; v #include "$d/list";', 'd "<constant>"; v (1 2);'],
    ['a { #includeEtc "caseDicts/x" } b { #include "<etc>/caseDicts/y" }', "a { from project; } b { from user; }"],
    ["#includeFunc local", "local { type mine; }"],
    [
      "#includeFunc probe(U,n=2,patch=in)",
      "probe(U,n=2,patch=in) { type probe; n 2; patch in; on in; field U; fields 1 (U); }",
    ],
    [
      "FoamFile { format ascii; }\n#includeFunc probe\n(\n  name = a, patch=b,\n  U, p\n)",
      "a { type probe; n 1; patch b; on b; fields 2 (U p); }",
    ],
  ])("%j", (text, expected) => {
    expect(expand(text, files, options)).toBe(expected);
  });

  test("the file system decides where .. leads, for a folder may be a link", () => {
    const linked = { "/case/system/../x": 'a shared; #include "y"', "/case/system/../y": "b 1;", "/case/x": "a own;" };
    expect(expand('#include "../x"', linked)).toBe("a shared; b 1;");
  });

  test("with no installation, Spume's own equivalents are used", () => {
    const dictionary = parse('internalField 0; #includeEtc "caseDicts/setConstraintTypes"\n#includeFunc mag(U)');
    expect(dictionary.lookupScoped("empty/type").toString()).toBe("empty");
    expect(dictionary.lookupScoped("mag(U)/field").toString()).toBe("U");
  });

  test("an error cites the file that the token is in, and the entry that it reached", () => {
    const dictionary = parse('#include "sub/one"\n\n\nc $b;', files);
    expect(() => dictionary.get("c", read.scalar)).toThrow(/^system\/two:2:3: .*"c" at system\/dict:4/);
    expect(() => parse('#include "locl"', files)).toThrow('Did you mean "local"?');
  });
});

test("a plugin adds a directive in a few lines", () => {
  const table = new Map([
    ["upper", { description: "", argument: "text", value: (call) => call.expandedText().toUpperCase() }],
    ["ifdef", { description: "", argument: "value", condition: (call) => call.scope.has(call.text) }],
    ["pair", { description: "", argument: "value", entries: (call) => `x ${call.tokens().scalar()}; y $x;` }],
    ["import", builtInDirectives.get("include")],
  ]);
  const options = { directives: { get: (name) => table.get(name), names: () => table.keys() } };
  const text = 'a b; #ifdef a c #upper "x$a"; #endif #pair 2 #import "more"';
  expect(expand(text, { "/case/system/more": "z 1;" }, options)).toBe("a b; c XB; x 2; y 2; z 1;");
  expect(() => parse("a #uper x;", {}, options)).toThrow('Did you mean "#upper"?');
});

test("entries know whether they were used, and whether they were copied", () => {
  const dictionary = parse("n 1; idle 2; p { a $n; b 2; } q { $p; c 3; }");
  const q = dictionary.subDict("q");
  q.get("b", read.label);
  const used = (entries) => [...entries].filter((entry) => entry.used).map((entry) => entry.keyword);
  expect([used(dictionary), used(q), used(dictionary.subDict("p"))]).toEqual([["n", "p", "q"], ["b"], ["b"]]);
  expect([...q].map((entry) => entry.copied)).toEqual([true, true, false]);
});
