import assert from "node:assert/strict";
import {
  BoundaryCondition,
  exampleOf,
  FieldMapper,
  FieldType,
  FvMesh,
  Patch,
  VolField,
  type Coefficients,
} from "@spume/core";
import { FoamWriter } from "@spume/dictionary";
import { BitSet, Field, Shape } from "@spume/fields";
import { subsetMesh, type PolyMesh } from "@spume/mesh";
import { assertClose, refusalOf } from "../assertions.js";
import { flowFields, type FlowCase } from "../cases/flow-case.js";
import { comparable, settingsOf } from "../conformance/general.js";
import { defineSuite } from "../conformance/suite.js";
import type { Trial } from "../conformance/trial.js";
import { meshWithSides, thinShapes } from "./patch-meshes.js";
import { continuousShapes, uneven } from "./profiles.js";

/** Where a condition is tried. */
interface Site {
  readonly shape: Shape;
  readonly width: number;
  readonly field: string;
  readonly patch: string;
  readonly mesh?: PolyMesh;
}

type ConditionTrial<Variant = Site> = Trial<typeof BoundaryCondition, Variant>;

/** The turbulence model that each of these fields belongs to, which wall functions consult. */
const modelFor: Readonly<Record<string, string>> = {
  nut: "kEpsilon",
  k: "kEpsilon",
  epsilon: "kEpsilon",
  omega: "kOmega",
};

/** Registers the flow, its turbulence model and, if the flow has no use for it, the field under test. */
function conditionAt(flowCase: FlowCase, { field, patch }: Site): BoundaryCondition {
  const { mesh } = flowCase.turbulence;
  return (mesh.objects.find(field, VolField) ?? VolField.read(mesh, field)).conditionOn(mesh.patch(patch));
}

function install(trial: ConditionTrial<unknown>, site: Site, settings: string): [BoundaryCondition, FlowCase] {
  const { shape, field, patch, mesh } = site;
  const conditions = { [patch]: settings };
  const entries = { "constant/turbulenceProperties": field in modelFor ? `RAS { RASModel ${modelFor[field]}; }` : "" };
  const flowCase = trial.open({ mesh, entries, conditions: { [field]: conditions } });
  if (!(field in flowFields)) flowCase.writeField(field, uneven(shape.width), { type: shape.name, conditions });
  return [conditionAt(flowCase, site), flowCase];
}

/** The sites that might suit a condition on a type of field, the plainest first. */
function* candidates(trial: ConditionTrial<undefined>, shape: Shape, Home?: typeof Patch): Generator<Site> {
  const scalars = Object.keys(flowFields).filter((name) => name !== "U");
  const fields = shape === Shape.scalar ? scalars : [shape === Shape.vector ? "U" : "quantity"];
  const { width } = shape;
  if (Home) {
    for (const move of Object.values(thinShapes)) {
      yield {
        shape,
        width,
        field: fields[0],
        patch: "front",
        mesh: meshWithSides(Home, exampleOf(Home), move),
      };
    }
    return;
  }
  // A wall function is named after its field, and belongs on a wall.
  const { typeName } = trial.Model.declaration;
  const named = fields.filter((field) => typeName.startsWith(field)).sort((a, b) => b.length - a.length);
  for (const field of new Set([...named, ...fields])) {
    for (const patch of /wall/i.test(typeName) ? ["walls", "inlet"] : ["inlet", "walls"]) {
      yield { shape, width, field, patch };
    }
  }
}

/** For each type of field, the first site at which the condition can take a step; or else the first, to show why not. */
function sites(trial: ConditionTrial<undefined>): Record<string, Site> {
  const { runtime } = trial.open();
  const { declaration, traits } = trial.Model;
  const patchType = (name: string): typeof Patch | undefined =>
    Patch.dictionaryConstructorTable(name, { runtime }) as typeof Patch | undefined;
  const namesake = patchType(declaration.typeName);
  // A constraint belongs on the patch type of its own name, and `mapped` on a mappedPatch.
  const Home = namesake?.traits.constraint ? namesake : patchType(`${declaration.typeName}Patch`);
  const shapes = continuousShapes(runtime).filter(({ name }) => (traits.fieldType ?? name) === name);
  const works = (site: Site): boolean =>
    !refusalOf(() => {
      const [{ field }, flowCase] = install(trial, site, trial.example(site.width));
      flowCase.advance(field);
    });
  return Object.fromEntries(
    shapes.map((shape) => {
      const all = [...candidates(trial, shape, Home)];
      const site = all.find(works) ?? all[0];
      return [`the ${shape.name} field ${site.field} on the patch ${site.patch}`, site];
    }),
  );
}

/** Entries that give each per-face parameter a different value on every face, where its range allows. */
function unevenEntries({ params, declaration, context }: BoundaryCondition): string {
  const out = new FoamWriter();
  for (const [keyword, given] of Object.entries(params as object)) {
    if (!(given instanceof Field)) continue;
    const { shape, data } = given as Field;
    const values = new Field({ shape, data: data.map((_, at) => 0.5 + 0.25 * Math.sin(at + keyword.length)) });
    if (declaration.params[keyword].allows?.(values) === false) continue;
    out.entry(keyword, () => FieldType.of(shape, context).writeValues(out, values));
  }
  return out.toString();
}

/** The condition with uneven parameters, one step into a run. */
function underWay(trial: ConditionTrial): [BoundaryCondition, FlowCase] {
  const settings = `${trial.example(trial.variant.width)}\n${unevenEntries(trial.create())}`;
  const [condition, flowCase] = install(trial, trial.variant, settings);
  flowCase.advance(condition.field);
  return [condition, flowCase];
}

/** internal × cell + boundary; or undefined from a condition, such as calculated, that cannot be solved with. */
function implied(condition: BoundaryCondition, fill: (out: Coefficients) => void): Float64Array | undefined {
  const cells = condition.cellValues().data;
  const [internal, boundary] = [cells.map(() => NaN), cells.map(() => NaN)];
  if (refusalOf(() => fill({ internal, boundary }))) return undefined;
  return cells.map((cell, at) => internal[at] * cell + boundary[at]);
}

function checkMapping(condition: BoundaryCondition, keeps: (cell: number) => boolean): void {
  const { field, patch } = condition;
  const whole = field.mesh;
  const selected = Int32Array.from({ length: whole.nCells }, (_, cell) => cell).filter(keeps);
  const subset = subsetMesh(whole.poly, new BitSet(whole.nCells).set(selected));
  const part = new FvMesh(whole.runtime, subset.mesh);
  try {
    const mapped = new FieldMapper(whole, part, subset).map(field).conditionOn(part.patch(patch.name));
    const faces = patch.faceCells.map((_, face) => face).filter((face) => keeps(patch.faceCells[face]));
    assert.equal(mapped.typeName, condition.typeName);
    assertClose(mapped.value, condition.value.gather(faces), "The mapped value");
    for (const [keyword, given] of Object.entries(condition.params as object)) {
      const found = (mapped.params as Record<string, unknown>)[keyword];
      if (keyword === "value" || !(given instanceof Field) || !(found instanceof Field)) continue;
      // A parameter that moves on as the run does is written as it now is, so it need not equal what was read.
      const wasRewritten = !settingsOf(condition).includes(entryText(condition, keyword, given as Field));
      if (!wasRewritten) assert.deepEqual(comparable(found), comparable(given.gather(faces)), `"${keyword}" changed.`);
    }
  } finally {
    part.dispose();
  }
}

function entryText({ declaration }: BoundaryCondition, keyword: string, values: Field): string {
  return new FoamWriter().entry(keyword, (out) => declaration.params[keyword].write(out, values)).toString();
}

export const boundaryConditionSuite = defineSuite(BoundaryCondition, {
  variants: sites,
  create: (trial: ConditionTrial, settings) => install(trial, trial.variant, settings)[0],
  checks: {
    "writing and then reading gives the same model"(trial) {
      const [condition, flowCase] = underWay(trial);
      flowCase.write();
      const restarted = trial.adopt(flowCase.restart());
      const again = conditionAt(restarted, trial.variant);
      assert.equal(settingsOf(again), settingsOf(condition));
      assertClose(again.value, condition.value, "The value that was read back");
      flowCase.advance(condition.field);
      restarted.advance(again.field);
      assertClose(again.value, condition.value, "One step after a restart, the value");
    },

    "its matrix coefficients agree with its evaluation"(trial) {
      const [condition] = underWay(trial);
      const gradient = condition.snGrad().copy();
      const value = implied(condition, (out) => condition.valueCoefficients(out));
      const impliedGradient = implied(condition, (out) => condition.gradientCoefficients(out));
      assert.ok(!value === !impliedGradient, "It gives one kind of coefficient, but refuses the other.");
      if (value) assertClose(value, condition.value, "The value that valueCoefficients imply");
      if (impliedGradient) assertClose(impliedGradient, gradient, "The gradient that gradientCoefficients imply");
      if (condition.patch.isConstraint) return;
      const difference = condition.value.minus(condition.cellValues()).times(condition.patch.deltaCoefficients);
      assertClose(gradient, difference, "Judged by the values on the faces and in the cells, snGrad");
    },

    "mapping to a subset keeps its values"(trial) {
      const [condition] = underWay(trial);
      const { faceCells } = condition.patch;
      checkMapping(condition, (cell) => cell % 3 !== 0);
      if (!condition.patch.isConstraint) checkMapping(condition, (cell) => !faceCells.includes(cell));
    },
  },
});
