// Each check of each suite can fail: every model here has a deliberate fault, and names the checks that must catch it.
import { useDefaultPlugins } from "@spume/cli";
import {
  Application,
  BoundaryCondition,
  Command,
  defineFamily,
  FieldType,
  FileHandler,
  FixedGradient,
  FixedValue,
  FunctionObject,
  Mesher,
  param,
  Patch,
  VolField,
} from "@spume/core";
import { Shape } from "@spume/fields";
import {
  ConvectionScheme,
  DdtScheme,
  DivScheme,
  GradScheme,
  InterpolationScheme,
  LaplacianScheme,
  LinearSolver,
  SnGradScheme,
} from "@spume/finite-volume";
import { PolyMesh } from "@spume/mesh";
import { assertClose, boxMesh, conformanceChecks, defineSuite, TestCase } from "@spume/testing";
import { expect, test } from "vitest";

useDefaultPlugins();
const builtIn = (Family, name) => Family.table(Family.family.tables[0])(name);

/** A model like `Base`, but for some members. Each receives the original, bound, before its own arguments. */
function faulty(Base, members = {}, declaration = {}) {
  const Model = class extends Base.define({ typeName: "faulty", description: "At fault.", ...declaration }) {};
  for (const [name, member] of Object.entries(members)) {
    Model.prototype[name] = function (...args) {
      return member.call(this, (...given) => Base.prototype[name].apply(this, given), ...args);
    };
  }
  return Model;
}

const scalarOnly = { fieldType: "scalar" };
const disk = builtIn(FileHandler, "uncollated");
const solver = builtIn(LinearSolver, "PBiCGStab");
const shape = Shape.of({ name: "faulty", components: ["a", "b"] });
const dictionaries = ["system/faultyDict"];
const scaled =
  (factor) =>
  (original, ...args) =>
    original(...args).scale(factor);
const Widget = defineFamily({ name: "widget", description: "A third party's family." });
const forgetful = { ...param.scalar(), write: (out) => out.value(42) };
let calls = 0;

const faults = {
  "a description that is no sentence": [/declaration/, faulty(Widget, {}, { description: "no stop" })],
  "a default out of range": [
    /declaration/,
    faulty(Widget, {}, { params: { a: param.scalar({ above: 0, default: 0 }) } }),
  ],
  "an example with a stray keyword": [/its example builds/, faulty(Widget, {}, { example: "stray 1;" })],
  "a parameter that is written wrongly": [/settings that it writes/, faulty(Widget, {}, { params: { a: forgetful } })],

  "a condition with state that it does not write": [
    /writing and then reading/,
    faulty(
      FixedValue,
      {
        update() {
          this.value.fill((this.count = (this.count ?? 0) + 1));
        },
      },
      scalarOnly,
    ),
  ],
  "wrong value coefficients, for tensors alone": [
    /matrix coefficients/,
    faulty(FixedValue, {
      valueCoefficients(original, out) {
        original(out);
        if (this.value.shape.width === 9) out.internal.fill(1);
      },
    }),
  ],
  "gradient coefficients left unset": [
    /matrix coefficients/,
    faulty(FixedGradient, { gradientCoefficients() {} }, scalarOnly),
  ],
  "per-face values that are not declared as such": [
    /mapping to a subset/,
    faulty(
      FixedValue,
      {
        initialise() {
          if (this.params.levels.length !== this.patch.size) this.fail("One level is needed for each face.");
        },
      },
      { ...scalarOnly, params: { levels: param.list(param.scalar(), { example: "(1 2 3 4 5 6)" }) } },
    ),
  ],

  "a constraint with no condition": [/constraint has its|uniform scalar/, faulty(Patch, {}, { constraint: true })],
  "a patch that loses itself in the files": [
    /survives the mesh's files/,
    faulty(
      Patch,
      {
        writeSettings(original, out) {
          original(out);
          if (this.context.poly.settings.has("extra")) out.entry("extra", ++calls);
        },
      },
      { example: "extra 1;", sharedDictionary: true },
    ),
  ],
  "a coupled patch that echoes": [
    /each side receives/,
    faulty(
      builtIn(Patch, "cyclic"),
      {
        send(_, own) {
          this.sent = own;
        },
        receive(_, out) {
          out.set(this.sent);
        },
      },
      { constraint: false },
    ),
  ],

  "a field type that rounds": [
    /reads exactly|survive ASCII/,
    faulty(
      FieldType,
      {
        writeValues(original, out, values) {
          const copy = values.copy();
          copy.data.set(values.data.map(Math.fround));
          original(out, copy);
        },
      },
      { shape },
    ),
  ],
  "a field type that takes any length": [
    /wrong length/,
    faulty(
      FieldType,
      {
        readValues: (original, tokens, like) => original(tokens, { ...like, size: like.size === 4 ? 3 : like.size }),
      },
      { shape },
    ),
  ],

  "a handler that drops chunks": [
    /reads the bytes/,
    faulty(disk, { writeBytes: (original, file, chunks) => original(file, chunks.slice(0, 1)) }),
  ],
  "a handler that lists what is absent": [
    /tells files/,
    faulty(disk, { list: (original, directory) => original(directory) ?? [] }),
  ],
  "a handler that never shows a change": [
    /has changed/,
    faulty(disk, { stat: (original, file) => original(file) && { ...original(file), modified: 0 } }),
  ],
  "a handler that cannot remove": [/renames and removes|compressed or not/, faulty(disk, { remove() {} })],

  "a function object that registers as it is built": [
    /building it leaves/,
    class extends faulty(FunctionObject) {
      field = VolField.blank(this.mesh, "early", Shape.scalar).fill(0).register();
    },
  ],
  "a function object that writes among the inputs": [
    /writes only results/,
    faulty(FunctionObject, {
      write() {
        this.runtime.files.writeBytes("constant/mine", []);
      },
    }),
  ],
  "a function object that always logs": [
    /log off/,
    faulty(FunctionObject, {
      write() {
        this.runtime.log.info("Hello");
      },
    }),
  ],
  "a function object with state outside it": [
    /second run/,
    faulty(FunctionObject, {
      end() {
        this.createTable(["calls"]).row(++calls);
      },
    }),
  ],

  "a time scheme with the wrong rate": [
    /steady rate/,
    faulty(builtIn(DdtScheme, "Euler"), {
      derivative(original, field) {
        const { rate, past } = original(field);
        return { rate: 2 * rate, past: past.scale(2) };
      },
    }),
  ],
  "a gradient with an offset": [
    /no gradient|linear field/,
    faulty(GradScheme, { calculate: (_, field, gradient) => gradient.fill(1) }),
  ],
  "a normal gradient with an offset": [
    /no gradient|linear field|leaves the boundary/,
    faulty(builtIn(SnGradScheme, "orthogonal"), {
      snGrad: (original, field) => original(field).fill(1),
    }),
  ],
  "an interpolation that overshoots": [
    /stays uniform|its error|leaves the boundary/,
    faulty(builtIn(InterpolationScheme, "linear"), { interpolate: scaled(2) }),
  ],
  "a convection that makes matter": [
    /stays uniform|conserves|matrix agrees/,
    faulty(builtIn(ConvectionScheme, "Gauss"), {
      evaluate: (original, ...args) => original(...args).fill(1),
    }),
  ],
  "a divergence of the wrong sign": [/linear field/, faulty(builtIn(DivScheme, "Gauss"), { evaluate: scaled(-1) })],
  "a diffusion that makes matter": [
    /does not diffuse|conserves|matrix agrees/,
    faulty(builtIn(LaplacianScheme, "Gauss"), {
      evaluate: (original, ...args) => original(...args).fill(1),
    }),
  ],

  "a solver that spoils the source": [
    /changes nothing else/,
    faulty(solver, {
      solve(original, system) {
        const result = original(system);
        system.source.fill(0);
        return result;
      },
    }),
  ],
  "a solver that ignores the first guess": [
    /first guess/,
    faulty(solver, {
      solve(original, system) {
        system.solution.fill(0);
        return original(system);
      },
    }),
  ],
  "a solver that always claims success": [
    /claims no more/,
    faulty(solver, { solve: (original, system) => ({ ...original(system), converged: true }) }),
  ],

  "an application that writes at once, and forgets at a restart": [
    /writes nothing|restart half-way/,
    class extends faulty(Application) {
      T = VolField.read(this.mesh, "T");
      early = this.runtime.files.writeBytes("early", []);
      steps = 0;
      step() {
        this.T.internal.fill(++this.steps);
      }
    },
  ],

  "a mesher with no dictionary": [/keeps its dictionary/, faulty(Mesher, { build: () => boxMesh() })],
  "a mesher that turns cells inside out": [
    /positive volume/,
    faulty(
      Mesher,
      {
        build: () => new PolyMesh({ ...boxMesh(), points: boxMesh().points.map((part) => -part) }),
      },
      { dictionaries },
    ),
  ],
  "a mesher that varies": [
    /same mesh/,
    faulty(Mesher, { build: () => boxMesh({ cells: [1 + (++calls % 2), 1, 1] }) }, { dictionaries }),
  ],

  "a command with an undescribed option": [
    /each option/,
    faulty(Command, { run: () => 0 }, { params: { quiet: param.boolean({ default: false }) } }),
  ],
  "a command with an undeclared argument": [
    /bare arguments/,
    faulty(Command, { run: () => 0 }, { positional: ["what"] }),
  ],
  "a command that crashes": [/does not crash/, faulty(Command, { run: () => undefined.missing })],
};

async function failures(Model, options) {
  const failed = [];
  for (const { name, run } of conformanceChecks(Model, options)) await run().catch(() => failed.push(name));
  return failed;
}

test.each(Object.entries(faults))("%s is caught", async (_, [checks, Model]) => {
  const failed = await failures(Model);
  for (const check of checks.source.split("|")) expect(failed.join("\n")).toContain(check);
  // Were it not even built, every check would fail for that reason alone.
  if (!checks.test("its example builds")) expect(failed.join("\n")).not.toContain("its example builds");
});

test("a condition that suits no field fails, rather than passing with nothing checked", async () => {
  expect(await failures(faulty(FixedValue, {}, { fieldType: "absent" }))).toHaveLength(5);
});

test("a model may not take a built-in name", async () => {
  const Model = faulty(FixedValue, {}, { ...scalarOnly, typeName: "slip" });
  await expect(conformanceChecks(Model)[1].run()).rejects.toThrow(/Both .* provide the boundary condition "slip"/);
  expect(BoundaryCondition.dictionaryConstructorTable("slip")).not.toBe(Model);
});

test("a third party's family brings its own suite, whose failures name their variant", async () => {
  const suite = defineSuite(Widget, {
    variants: () => ({ one: 1, two: 2 }),
    checks: { "it doubles": (trial) => assertClose(trial.create().double(trial.variant), 2 * trial.variant) },
  });
  const [sound, unsound] = [(x) => x + x, (x) => x + 1].map((double) =>
    faulty(Widget, { double: (_, x) => double(x) }),
  );
  expect(await failures(sound, { suites: [suite] })).toEqual([]);
  await expect(
    conformanceChecks(unsound, { suites: [suite] })
      .at(-1)
      .run(),
  ).rejects.toThrow("With two: The result is 3");
});

test("a field type may lay out one of OpenFOAM's rarer names in its own way", async () => {
  const own = Shape.of({ name: "quaternion", components: ["a", "b"] });
  expect(await failures(faulty(FieldType, {}, { typeName: "quaternion", shape: own }))).toEqual([]);
});

test("assertClose refuses NaN, infinity and another length", () => {
  for (const [actual, expected] of [
    [NaN, NaN],
    [1, Infinity],
    [[1, 1], [1]],
    [1 + 1e-9, 1],
  ]) {
    expect(() => assertClose(actual, expected)).toThrow("The result");
  }
});

test("a case names its files when one is missing, and refuses a condition for no patch", () => {
  const box = new TestCase();
  expect(() => box.text("0/T")).toThrow("system/controlDict");
  expect(() => box.field("T", () => 0, { conditions: { xmin: "type slip;" } })).toThrow('no patch "xmin"');
});
