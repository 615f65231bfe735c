import { defineFamily, param, readParams } from "@spume/core/selection";
import { FoamWriter } from "@spume/dictionary";
import { describe, expect, test } from "vitest";
import { failure, failures } from "../../../test/support/open-case.ts";
import { dict, hostOf } from "./support/alone.ts";

class Shape extends defineFamily({ name: "outline", description: "A shape.", tables: ["dictionary", "word"] }) {}
class Point extends Shape.define({ typeName: "point", description: "No size." }) {}
class Ball extends Shape.define({ typeName: "ball", description: "Round.", params: { radius: param.scalar() } }) {}

/** A model with these parameters, and a way to select it. */
function modelWith(params, more = {}) {
  class Subject extends Shape.define({ typeName: "subject", description: "Under test.", params, ...more }) {}
  const { context, warnings } = hostOf(Point, Ball, Subject);
  const select = (text) => Shape.New(dict(`type subject;\n${text}`), context);
  return { Subject, select, context, warnings };
}

function written(model) {
  const out = new FoamWriter();
  model.writeSettings(out);
  return out.toString();
}

const percent = param.custom({
  kind: "percentage",
  read: (tokens) => tokens.scalar() / 100,
  write: (out, value) => out.value(100 * value),
});
const same = (value) => value;
const described = ({ typeName, params }) => [typeName, params];

describe.each([
  ["scalar", param.scalar(), "-1.5e3", -1500],
  ["scalar in other units", param.scalar({ units: "m" }), "2 [mm]", 0.002],
  ["scalar with dimensions", param.scalar({ units: "m^2/s" }), "[0 2 -1 0 0 0 0] 3", 3],
  ["integer", param.integer(), "-7", -7],
  ["vector", param.vector(), "(1 2 3)", [1, 2, 3]],
  ["vector in other units", param.vector({ units: "m" }), "(1 2 3) [km]", [1000, 2000, 3000]],
  [
    "dimensioned",
    param.dimensioned({ units: "m/s" }),
    "4",
    ["x", 4, "m/s"],
    ({ name, value, dimensions }) => [name, value, dimensions.describe()],
  ],
  ["boolean", param.boolean(), "off", false],
  ["word", param.word(), "grad(U)", "grad(U)"],
  ["string", param.string(), '"a \\"b\\"; c"', 'a "b"; c'],
  ["choice", param.choice(["up", "down"]), "down", "down"],
  [
    "names",
    param.names(),
    '(p "U.*")',
    [["p"], ["U", "Ux"]],
    (patterns) => patterns.map((pattern) => ["p", "pp", "U", "Ux"].filter(pattern.matches)),
  ],
  ["list", param.list(param.vector()), "2((1 0 0) (0 1 0))", [1, 0, 0, 0, 1, 0], (list) => list.flat()],
  ["empty list", param.list(param.word()), "()", []],
  ["dictionary", param.dictionary(), "{ a 1; b { c 2; } }", "2", (value) => String(value.lookupScoped("b/c"))],
  ["group", param.group({ a: param.scalar(), b: param.word({ default: "z" }) }), "{ a 1; }", { a: 1, b: "z" }],
  ["list of groups", param.list(param.group({ a: param.scalar() })), "({ a 1; } { a 2; })", [{ a: 1 }, { a: 2 }]],
  ["model by word", param.model(Shape), "point", ["point", {}], described],
  ["model by dictionary", param.model(Shape), "{ type ball; radius 2; }", ["ball", { radius: 2 }], described],
  [
    "list of models",
    param.list(param.model(Shape)),
    "(point { type ball; radius 2; })",
    ["point", {}, "ball", { radius: 2 }],
    (models) => models.flatMap(described),
  ],
  ["custom", percent, "25", 0.25],
])("%s", (_, x, text, expected, view = same) => {
  const entry = `x ${text}${text.endsWith("}") ? "" : ";"}`;

  test("is read, and written so that it reads back", () => {
    const { select, context, warnings } = modelWith({ x });
    const model = select(entry);
    expect(view(model.params.x)).toEqual(expected);
    expect(view(Shape.New(dict(written(model)), context).params.x)).toEqual(expected);
    expect(warnings).toEqual([]);
  });

  test("is required", () => {
    expect(failure(() => modelWith({ x }).select("")).message).toBe('The outline "subject" needs the keyword "x".');
  });
});

test.each([
  [param.scalar(), "x fast;", "2:3", /number/],
  [param.scalar(), "x 1 2;", "2:", /x/],
  [param.scalar({ units: "m" }), "x 2 [s];", "2:", /\bs\b.*\bm\b|\bm\b.*\bs\b/],
  [param.scalar({ min: 0, below: 1 }), "x 1;", "2:3", '"x" is 1, but must be at least 0 and below 1.'],
  [param.scalar({ above: 0, max: 1 }), "x 0;", "2:3", '"x" is 0, but must be above 0 and at most 1.'],
  [param.scalar({ units: "m", max: 1 }), "x 2 [km];", "2:3", '"x" is 2000, but must be at most 1.'],
  [param.integer(), "x 1.5;", "2:3", /1\.5/],
  [param.integer({ min: 1 }), "x 0;", "2:3", "at least 1"],
  [param.vector(), "x (1 2);", "2:", /3|number/],
  [param.dimensioned({ units: "m^2/s", min: 0 }), "x -1;", "2:3", '"x" is -1, but must be at least 0.'],
  [param.boolean(), "x maybe;", "2:3", /maybe/],
  [param.choice(["upwind", "linear"]), "x upwnd;", "2:3", 'Did you mean "upwind"? Valid values: upwind, linear.'],
  [param.list(param.scalar({ min: 0 })), "x (1 -2);", "2:6", '"x" is -2'],
  [param.group({ a: param.scalar() }), "x { }", "2:", '"x" needs the keyword "a"'],
  [param.dictionary(), "x 1;", "2:3", /dictionary/],
  [param.model(Shape), "x bal;", "2:3", 'Did you mean "ball"?'],
])("a bad value is refused at its place: %#", (x, text, place, says) => {
  const { at, message, fix } = failure(() => modelWith({ x }).select(text));
  expect(at).toContain(`settings:${place}`);
  expect(`${message} ${fix}`).toMatch(says);
});

test("the ends of an inclusive range are allowed", () => {
  const { select } = modelWith({ x: param.scalar({ min: 0, max: 1 }) });
  expect([select("x 0;").params.x, select("x 1;").params.x]).toEqual([0, 1]);
});

test("defaults stand in, even falsy ones, and are not written back", () => {
  const { select } = modelWith({
    zero: param.scalar({ default: 0 }),
    off: param.boolean({ default: false }),
    blank: param.string({ default: "" }),
    axis: param.vector({ default: [0, 0, 1] }),
    absent: param.word({ optional: true }),
  });
  expect(select("").params).toEqual({ zero: 0, off: false, blank: "", axis: [0, 0, 1], absent: undefined });
  expect(dict(written(select("zero 0; off yes;"))).keys()).toEqual(["type", "off"]);
});

test("defaults that must be built are built", () => {
  const { params } = modelWith({
    nu: param.dimensioned({ units: "m^2/s", default: 2 }),
    inner: param.model(Shape, { default: "point" }),
    fields: param.names({ default: ["p"] }),
    more: param.group({ a: param.integer({ default: 3 }) }),
  }).select("");
  expect([params.nu.name, params.nu.value, params.more]).toEqual(["nu", 2, { a: 3 }]);
  expect(params.inner).toBeInstanceOf(Point);
  expect(params.fields[0].matches("p")).toBe(true);
});

test("values given in code are validated, and may be written as defaults are", () => {
  const { Subject, context } = modelWith({
    nu: param.dimensioned({ units: "m^2/s", min: 0 }),
    inner: param.model(Shape, { optional: true }),
  });
  const { nu, inner } = new Subject({ nu: 0.01, inner: "point" }, context).params;
  expect([nu.name, nu.value, nu.dimensions.describe(), inner.typeName]).toEqual(["nu", 0.01, "m^2/s", "point"]);
  expect(new Subject({ nu }, context).params.nu).toBe(nu);
  expect(failure(() => new Subject({ nu: -1 }, context)).code).toBe("out-of-range");
  expect(failure(() => new Subject({ mu: 1 }, context)).fix).toBe("It takes: nu, inner.");
});

test("a derived model inherits parameters, and may redeclare one", () => {
  const Base = Ball.withParams({ colour: param.word({ default: "red" }) });
  const params = { radius: param.scalar({ default: 5 }) };
  class Marble extends Base.define({ typeName: "marble", description: "Small.", params }) {}
  expect(new Marble({}, {}).params).toEqual({ radius: 5, colour: "red" });
  expect(Object.keys(Ball.declaration.params)).toEqual(["radius"]);
});

describe("keywords", () => {
  const params = {
    period: param.scalar({ units: "s", description: "One cycle." }),
    phase: param.scalar({ default: 0 }),
  };

  test("a missing one is explained", () => {
    expect(failure(() => modelWith(params).select(""))).toMatchObject({
      message: 'The outline "subject" needs the keyword "period". One cycle.',
      fix: 'Add "period <scalar in s>;".',
    });
  });

  test("a misspelt required one is pointed at", () => {
    const found = failure(() => modelWith(params).select("peroid 1;"));
    expect(found).toMatchObject({ at: "settings:2:1", fix: 'Rename "peroid" to "period".' });
  });

  test("a misspelt optional one and a stranger earn warnings", () => {
    const { select, warnings } = modelWith(params);
    select("period 1;\nphaze 2;\ncolour red;");
    expect(warnings.map(({ code, place, fix }) => [code, place.line, fix])).toEqual([
      ["unused-keyword", 3, 'Did you mean "phase"?'],
      ["unused-keyword", 4, "Remove it. Valid keywords: period, phase."],
    ]);
  });

  test("one that a macro uses is used", () => {
    const { select, warnings } = modelWith(params);
    expect(select("base 4; period $base;").params.period).toBe(4);
    expect(warnings).toEqual([]);
  });

  test("in a shared dictionary only misspellings are suspect", () => {
    const { select, warnings, context } = modelWith(params, { sharedDictionary: true });
    select("period 1; phaze 2; colour red;");
    readParams(params, dict("period 1; Phase 2; colour red;"), context, { shared: true });
    expect(warnings.map(({ message }) => /"(\w+)"\.$/.exec(message)[1])).toEqual(["phaze", "Phase"]);
  });

  test("all of a model's mistakes are reported together", () => {
    const found = failures(() => modelWith(params).select("phase wrong;"));
    expect(found.map(({ place }) => place.line)).toEqual([1, 2]);
  });

  test("a forgotten semicolon is blamed, not the keyword that it swallows", () => {
    const found = failures(() => modelWith(params).select("phase 1\nperiod 2;"));
    expect(found.map(({ code }) => code)).toEqual(["missing-semicolon"]);
  });
});
