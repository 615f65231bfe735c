import { read, SpumeError, type Dictionary } from "@spume/dictionary";
import type { VolField } from "../field/vol-field.js";
import { Patch } from "../mesh/patch.js";
import { genericType } from "../mesh/select-patch.js";
import { Settings } from "../selection/read-params.js";
import { choiceIn, construct, type Choice } from "../selection/select.js";
import { BoundaryCondition, type BoundaryContext } from "./boundary-condition.js";

function contextOf(field: VolField, patch: Patch): BoundaryContext {
  return { runtime: field.mesh.runtime, mesh: field.mesh, field, patch };
}

/** The type of condition that the result of an operation has on a patch. */
export function calculatedTypeOf(patch: Patch): string {
  return patch.isConstraint ? patch.typeName : "calculated";
}

/** The condition for a field that was not read. It leaves the field's values as they are. */
export function calculatedCondition(field: VolField, patch: Patch): BoundaryCondition {
  const context = contextOf(field, patch);
  const Condition = BoundaryCondition.table("patch").select({ name: calculatedTypeOf(patch) }, context);
  return new Condition("value" in Condition.declaration.params ? { value: field.onPatch(patch) } : {}, context);
}

/** Takes the place of a faulty condition during a check. It fixes the field's level, so no reference is missed. */
export function standInCondition(field: VolField, patch: Patch): BoundaryCondition {
  if (patch.isConstraint) return calculatedCondition(field, patch);
  const context = contextOf(field, patch);
  const Condition = BoundaryCondition.table("dictionary").select({ name: "fixedValue" }, context);
  return new Condition({ value: field.gather(patch.faceCells).copy() }, context);
}

/** A constraint patch and the condition of the same name need each other. */
function checkConstraint({ name, place }: Choice, entry: Dictionary, context: BoundaryContext): void {
  const { patch } = context;
  const overridden = entry.find("patchType")?.read(read.word) === patch.typeName;
  const needsPatch = Patch.dictionaryConstructorTable(name, context)?.traits.constraint;
  if (name === patch.typeName || !(needsPatch || (patch.isConstraint && !overridden))) return;
  throw new SpumeError({
    code: "patch-type-mismatch",
    message: `The condition "${name}" does not suit the patch "${patch.name}", whose type in the mesh is "${patch.typeName}".`,
    fix: patch.isConstraint
      ? `Give the patch an entry with "type ${patch.typeName};".`
      : `Choose another condition, or make the patch's type "${name}" in the mesh.`,
    place,
  });
}

function selectCondition(entry: Dictionary, context: BoundaryContext): BoundaryCondition {
  const { family } = BoundaryCondition;
  context.runtime.loadLibs(entry);
  let choice = choiceIn(entry, family, context);
  if (context.runtime.unknownTypes === "carry" && !BoundaryCondition.dictionaryConstructorTable(choice.name, context)) {
    choice = { name: genericType, place: choice.place };
  } else {
    const { declaration } = BoundaryCondition.table("dictionary").select(choice, context);
    checkConstraint({ ...choice, name: declaration.typeName }, entry, context);
  }
  return construct(family, "dictionary", choice, new Settings(entry), context) as BoundaryCondition;
}

/** The condition that a `boundaryField` entry selects. */
export function readCondition(field: VolField, patch: Patch, entry: Dictionary | undefined): BoundaryCondition {
  if (!entry) return calculatedCondition(field, patch);
  const context = contextOf(field, patch);
  try {
    return selectCondition(entry, context);
  } catch (error) {
    // Another solver's results may use options that Spume lacks, and their values are all that is wanted of them.
    const { time, unknownTypes } = context.runtime;
    if (!(error instanceof SpumeError && unknownTypes === "carry" && time.isSaved)) throw error;
    const isBeyondSpume = error.diagnostics.every(({ code }) => code === "unsuitable-model" || code === "unsupported");
    if (!isBeyondSpume && !entry.has("value")) throw error;
    const choice = { name: genericType, place: entry.place };
    return construct(BoundaryCondition.family, "dictionary", choice, new Settings(entry), context) as BoundaryCondition;
  }
}
