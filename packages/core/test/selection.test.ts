import { execFileSync } from "node:child_process";
import { Catalog, defineFamily, definePlugin, param } from "@spume/core/selection";
import { parseValue, read } from "@spume/dictionary";
import { describe, expect, onTestFinished, test } from "vitest";
import { failure } from "../../../test/support/open-case.ts";
import { dict, hostOf } from "./support/alone.ts";

class Drag extends defineFamily({
  name: "dragModel",
  description: "The drag on a sphere.",
  keywordAliases: [{ name: "dragType", version: 1706 }],
  tables: ["dictionary", "word"],
  optInTables: ["diameter"],
}) {}

class Stokes extends Drag.define({ typeName: "stokes", description: "Creeping flow." }) {
  coefficient(reynolds) {
    return 24 / reynolds;
  }
}

class Constant extends Drag.define({
  typeName: "constant",
  description: "One coefficient.",
  params: { Cd: param.scalar({ above: 0 }), scale: param.scalar({ default: 1 }) },
  aliases: [
    { name: "fixedDrag", version: 1806 },
    { name: "percentDrag", translate: (old) => ({ Cd: old.get("percent", read.scalar) / 100 }) },
  ],
}) {
  coefficient() {
    return this.params.Cd * this.params.scale;
  }
}

class Sized extends Drag.define({ typeName: "Sized", description: "By size.", tables: ["diameter"] }) {
  constructor(diameter, context) {
    super({}, context);
    this.diameter = diameter;
  }
}

const host = () => hostOf(Stokes, Constant, Sized);
const rival = (typeName) => class extends Drag.define({ typeName, description: "Another." }) {};

describe("a family declared outside core", () => {
  test("selects by dictionary, by alias and by word", () => {
    const { context } = host();
    expect(Drag.New(dict("type constant; Cd 0.44;"), context).coefficient()).toBe(0.44);
    const old = Drag.New(dict("type fixedDrag; Cd 2;"), context);
    expect([old.constructor, old.typeName, old.coefficient()]).toEqual([Constant, "constant", 2]);
    expect(Drag.New("stokes", context).coefficient(12)).toBe(2);
    expect(Drag.New(parseValue("stokes"), context)).toBeInstanceOf(Stokes);
  });

  test("needs neither the Runtime nor its container", () => {
    const script = `await import("@spume/core/selection"); console.log(typeof Reflect.getMetadata);
      await import("@spume/core"); console.log(typeof Reflect.getMetadata);`;
    const printed = execFileSync(process.execPath, ["--input-type=module", "-e", script], { cwd: import.meta.dirname });
    expect(String(printed)).toBe("undefined\nfunction\n");
  });

  test("has tables with their own members and constructor arguments", () => {
    const { context } = host();
    const Found = Drag.table("diameter").select({ name: "Sized" }, context);
    expect(new Found(0.003, context).diameter).toBe(0.003);
    expect(Drag.table("diameter")("stokes", context)).toBeUndefined();
    expect(failure(() => Drag.New("Sized", context)).fix).toContain("only by diameter, not by word");
    expect(failure(() => Drag.table("mass")).fix).toBe("Its tables: dictionary, word, diameter.");
  });

  test("gives the singleton accessor the process-wide catalog, which a plugin joins only when used", () => {
    const plugin = definePlugin({ name: "drag", models: [Constant] });
    expect(Drag.dictionaryConstructorTable("constant")).toBeUndefined();
    Catalog.global.use(plugin);
    onTestFinished(() => void Catalog.global.remove(Drag, "constant"));
    expect(Drag.dictionaryConstructorTable("constant")).toBe(Constant);
    expect(Drag.dictionaryConstructorTable("percentDrag")).toBe(Constant);
    expect(Drag.New(dict("type constant; Cd 3;")).coefficient()).toBe(3);
  });

  test("lists sorted contents, without aliases", () => {
    const { context, catalog } = host();
    expect(Drag.table("dictionary").names(context)).toEqual(["constant", "stokes"]);
    expect(catalog.contents("dragModel").map(({ name }) => name)).toEqual(["Sized", "constant", "stokes"]);
  });

  test("removes a model from one layer, with its aliases, and frees the name", () => {
    const { catalog: parent, context: below } = host();
    const catalog = new Catalog({ parent });
    const context = { runtime: { catalog } };
    expect([catalog.remove(Drag, "constant"), catalog.remove(Drag, "constant")]).toEqual([true, false]);
    expect(Drag.table("word").names(context)).toEqual(["stokes"]);
    expect(Drag.dictionaryConstructorTable("percentDrag", context)).toBeUndefined();
    expect(Drag.dictionaryConstructorTable("constant", below)).toBe(Constant);
    const Successor = rival("constant");
    catalog.use({ name: "second", models: [Successor] });
    expect(Drag.dictionaryConstructorTable("constant", context)).toBe(Successor);
  });

  test("reads a stream's words as parameters, in order", () => {
    class Limiter extends defineFamily({ name: "limiter", description: "Limits.", tables: ["stream"] }) {}
    const params = { low: param.scalar(), high: param.scalar({ default: 9 }) };
    const { context } = hostOf(class extends Limiter.define({ typeName: "clip", description: "Clips.", params }) {});
    expect(Limiter.New(parseValue("clip 1 2"), context).params).toEqual({ low: 1, high: 2 });
    expect(Limiter.New(parseValue("clip 1"), context).params).toEqual({ low: 1, high: 9 });
    expect(failure(() => Limiter.New(parseValue("clip"), context)).message).toContain("followed by its low");
    expect(failure(() => Limiter.New(parseValue(""), context)).fix).toBe("Add one of: clip.");
  });

  test("lets a model object to its context, and proposes those that do not", () => {
    class Fussy extends rival("fussy") {
      static objection = () => "needs a gas";
    }
    const { context } = hostOf(Stokes, Fussy);
    expect(failure(() => Drag.New("fussy", context))).toMatchObject({
      message: 'The drag model "fussy" needs a gas.',
      fix: "Use one of: stokes.",
    });
  });
});

describe("an unknown name", () => {
  test("gets its place, the nearest spelling and the valid names", () => {
    expect(failure(() => Drag.New(dict("\n  type stokse;"), host().context))).toMatchObject({
      code: "unknown-model",
      at: "settings:2:8",
      message: 'There is no drag model named "stokse".',
      fix: 'Did you mean "stokes"? Valid names: constant, stokes.',
    });
  });

  test("is recognised as another family's", () => {
    class Other extends defineFamily({ name: "erosionModel", description: "Wear." }) {}
    const { context } = hostOf(Stokes, class extends Other.define({ typeName: "Finnie", description: "Cuts." }) {});
    expect(failure(() => Drag.New("Finnie", context)).fix).toContain("It is the name of an erosion model.");
  });

  test.each(["constructor", "__proto__", "toString"])("%s is no model", (name) => {
    expect(failure(() => Drag.New(name, host().context)).code).toBe("unknown-model");
  });

  test("a missing or misspelt type is named", () => {
    expect(failure(() => Drag.New(dict("Cd 1;"), host().context)).message).toContain('needs the keyword "type"');
    expect(failure(() => Drag.New(dict("tpye stokes;"), host().context)).fix).toBe('Rename "tpye" to "type".');
  });
});

describe("aliases", () => {
  const ages = [
    [undefined, undefined],
    [0, undefined],
    [-1806, undefined],
    [240, "very old"],
    [1806, "66 months old"],
    [2306, "6 months old"],
    [2312, undefined],
    [2406, undefined],
  ];

  test.each(ages)("a model's, of version %s, warns: %s", (version, age) => {
    const { catalog, context, warnings } = host();
    catalog.alias(Drag, { name: "creeping", version }, "stokes");
    expect(Drag.New("creeping", context)).toBeInstanceOf(Stokes);
    const expected = `The drag model "creeping" became "stokes" in version ${version}; the old name is ${age}.`;
    expect(warnings.map(({ message }) => message)).toEqual(age ? [expected] : []);
  });

  test.each(ages)("a keyword's, of version %s, warns: %s", (version, age) => {
    const params = { Cd: param.scalar({ aliases: [{ name: "drag", version }] }) };
    const { context, warnings } = hostOf(class extends Drag.define({ typeName: "a", description: "A.", params }) {});
    expect(Drag.New(dict("type a; drag 2;"), context).params.Cd).toBe(2);
    const expected = `The keyword "drag" became "Cd" in version ${version}; the old name is ${age}.`;
    expect(warnings.map(({ message }) => message)).toEqual(age ? [expected] : []);
  });

  test("warn once, at the first use", () => {
    const { context, warnings } = host();
    for (const gap of ["", "\n"]) Drag.New(dict(`${gap}type fixedDrag; Cd 1;`), context);
    expect(warnings.map(({ place, fix }) => [place.line, fix])).toEqual([[1, 'Write "constant".']]);
  });

  test("lose to a real name, do not chain, and the last of two wins", () => {
    const { catalog, context } = host();
    const find = (name) => Drag.dictionaryConstructorTable(name, context);
    catalog.alias(Drag, { name: "stokes" }, "constant");
    expect(find("stokes")).toBe(Stokes);
    catalog.alias(Drag, { name: "older" }, "fixedDrag");
    expect(find("older")).toBeUndefined();
    catalog.alias(Drag, { name: "fixedDrag" }, "stokes");
    expect(find("fixedDrag")).toBe(Stokes);
  });

  test("warn even if their target is missing, and then fail", () => {
    const { catalog, context, warnings } = host();
    catalog.alias(Drag, { name: "lost", version: 1912 }, "gone");
    expect(failure(() => Drag.New("lost", context)).code).toBe("unknown-model");
    expect(warnings.map(({ code }) => code)).toEqual(["old-name"]);
  });

  test("translate old parameters, which are then validated, and leave the rest", () => {
    const { context, warnings } = host();
    expect(Drag.New(dict("type percentDrag; percent 50; scale 3;"), context).params).toEqual({ Cd: 0.5, scale: 3 });
    expect(warnings).toEqual([]);
    expect(failure(() => Drag.New(dict("type percentDrag; percent -1;"), context)).code).toBe("out-of-range");
    expect(failure(() => Drag.New(dict("type constant; percent 50;"), context)).code).toBe("missing-keyword");
  });

  test("of keywords are tried after the current one, in order, and absence names the current one", () => {
    const params = { axis: param.scalar({ aliases: [{ name: "e3" }, { name: "normal" }] }) };
    const { context } = hostOf(class extends Drag.define({ typeName: "a", description: "A.", params }) {});
    const axis = (text) => Drag.New(dict(`type a; ${text}`), context).params.axis;
    expect([axis("normal 3; e3 2; axis 1;"), axis("normal 3; e3 2;"), axis("normal 3;")]).toEqual([1, 2, 3]);
    expect(failure(() => axis("")).message).toBe('The drag model "a" needs the keyword "axis".');
  });

  test("serve the family's own keyword", () => {
    const { context, warnings } = host();
    expect(Drag.New(dict("dragType stokes;"), context)).toBeInstanceOf(Stokes);
    expect(warnings.map(({ fix }) => fix)).toEqual(['Write "type".']);
  });
});

describe("two models of one name", () => {
  test("are an error that names both plugins and changes nothing", () => {
    const { catalog, context } = host();
    const clash = failure(() => catalog.use({ name: "second", models: [rival("new"), rival("stokes")] }));
    expect(clash.message).toBe('Both first and second provide the drag model "stokes".');
    expect(Drag.table("word").names(context)).toEqual(["constant", "stokes"]);
    expect(Drag.New("stokes", context)).toBeInstanceOf(Stokes);
  });

  test("are settled by `replaces`, whichever comes first", () => {
    const Better = rival("stokes");
    const plugins = [
      { name: "first", models: [Stokes] },
      { name: "second", replaces: ["first"], models: [Better] },
    ];
    for (const order of [plugins, plugins.toReversed()]) {
      const catalog = order.reduce((all, plugin) => all.use(plugin), new Catalog());
      expect(Drag.New("stokes", { runtime: { catalog } })).toBeInstanceOf(Better);
    }
  });

  test("cannot share a plugin", () => {
    expect(failure(() => definePlugin({ models: [Stokes, rival("stokes")] })).code).toBe("duplicate-model");
  });
});

test("mistakes in declarations are refused as they are made", () => {
  const define = (more) => failure(() => Drag.define({ typeName: "a", description: "A.", ...more }));
  expect(define({ description: "" }).message).toContain("needs a typeName and a description");
  expect(define({ parms: {} }).message).toContain('unknown key "parms"');
  expect(define({ tables: ["patch"] }).message).toContain('no table "patch"');
  expect(define({ params: { Cd: 0.44 } }).message).toContain('"Cd"');
  expect(define({ params: { Cd: param.scalar } }).fix).toContain("param.scalar()");
  expect(failure(() => definePlugin({ models: [Drag] })).message).toContain("Item 1");
});
