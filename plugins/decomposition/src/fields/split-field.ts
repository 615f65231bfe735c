import { Dictionary, Entry, type Diagnostic } from "@spume/dictionary";
import { Dimensions } from "@spume/fields";
import type { PolyMesh, PolyPatch } from "@spume/mesh";
import { gather, once } from "../arrays.js";
import {
  internalLabels,
  patchPointPositions,
  patchPoints,
  referredPatch,
  wholeFaces,
  type MeshPart,
} from "../mesh/part.js";
import type { FieldClass } from "./field-class.js";
import { conditionOn } from "./patch-entries.js";
import { bareList, isNonuniform, listToken, pick, requireValues, tokensOf, type WrittenValues } from "./values.js";

/** Conditions that read no `value`, so that one left over from another mesh does no harm. */
const valueless = /^(zeroGradient|noSlip|slip|symmetry|symmetryPlane|wedge|empty)$/;

/** Cuts a field's file into the entries that each rank would read. They keep their places in that file. */
export class FieldSplitter {
  readonly #whole: PolyMesh;
  readonly #field: Dictionary;
  readonly #class: FieldClass;
  readonly #internal: WrittenValues;
  /** The entry of each patch of the whole mesh. Undefined for a field with no boundary. */
  readonly #conditions: readonly Dictionary[] | undefined;

  constructor(whole: PolyMesh, field: Dictionary, fieldClass: FieldClass) {
    this.#whole = whole;
    this.#field = field;
    this.#class = fieldClass;
    const size = { vol: whole.nCells, surface: whole.nInternalFaces, point: whole.nPoints }[fieldClass.location];
    this.#internal = requireValues(field.entry(fieldClass.internal), size);
    const boundary = fieldClass.internal === "value" ? undefined : field.subDict("boundaryField");
    this.#conditions = boundary && whole.patches.map((patch) => conditionOn(patch, boundary, whole.patches));
  }

  /** A rank's entries. `warn` hears of what cannot be carried over. */
  share(part: MeshPart, warn: (warning: Diagnostic) => void): Dictionary {
    const field = this.#field;
    const internal = field.entry(this.#class.internal);
    const changed = this.#internal.uniform
      ? []
      : [internal.withValue(tokensOf(pick(this.#internal, internalLabels(part, this.#class.location))))];
    const conditions = this.#conditions;
    if (conditions) {
      const boundary = field.subDict("boundaryField");
      const entries = part.patches.map((patch, index) => {
        const condition =
          index < conditions.length
            ? this.#shareOfCondition(conditions[index], part, index)
            : this.#processorCondition(patch, part, boundary, warn);
        return Entry.of(patch.name, condition, condition.place);
      });
      changed.push(field.entry("boundaryField").withValue(boundary.withEntries(entries)));
    }
    return field.withEntries([...field, ...changed]);
  }

  #shareOfCondition(condition: Dictionary, part: MeshPart, index: number): Dictionary {
    const whole = this.#whole;
    const patch = whole.patches[index];
    const onPoints = this.#class.location === "point";
    const size = once(() => (onPoints ? patchPoints(whole.faces, patch).length : patch.size));
    const positions = once(() =>
      onPoints ? patchPointPositions(whole, part, index) : wholeFaces(part, part.patches[index], patch.start),
    );
    const shareOf = (dictionary: Dictionary): Dictionary => {
      const type = typeOf(dictionary);
      const entries = [...dictionary].flatMap((entry) => {
        if (entry.dictionary) return entry.withValue(shareOf(entry.dictionary));
        if (type === "nonuniform" && entry.keyword === "values") {
          return entry.withValue([listToken(pick(bareList(entry, size()), positions()), entry.tokens().place)]);
        }
        if (!isNonuniform(entry) || (patch.type === "empty" && type === "empty")) return entry;
        if (valueless.test(type) && countOf(requireValues(entry)) !== size()) return [];
        return entry.withValue(tokensOf(pick(requireValues(entry, size()), positions())));
      });
      return dictionary.withEntries(entries);
    };
    return shareOf(condition);
  }

  #processorCondition(
    patch: PolyPatch,
    part: MeshPart,
    boundary: Dictionary,
    warn: (warning: Diagnostic) => void,
  ): Dictionary {
    const { place } = boundary;
    const onPoints = this.#class.location === "point";
    const cyclic = this.#whole.patches.findIndex(({ name }) => name === referredPatch(patch));
    const condition = this.#conditions?.[cyclic];
    if (condition && !/^cyclic(Slip)?$/.test(typeOf(condition)) && this.#class.location === "vol") {
      const { name } = this.#whole.patches[cyclic];
      warn({
        severity: "warning",
        code: "condition-divided",
        message: `Faces of "${name}" that lie between two ranks become a plain cyclic, and lose "${typeOf(condition)}".`,
        fix: `Keep its two sides together with "preservePatches (${name});" in decomposeParDict.`,
        place: condition.place,
      });
    }
    const entries = [Entry.of("type", [{ kind: "word", value: onPoints ? "processor" : patch.type, place }], place)];
    if (!onPoints) {
      const values = condition ? this.#cyclicValues(patch, part, cyclic, condition) : this.#borderValues(patch, part);
      entries.push(Entry.of("value", tokensOf(values), place));
    }
    return new Dictionary(patch.name, place, boundary).withEntries(entries);
  }

  /** The values of the cells on the far side, or of the faces themselves. */
  #borderValues(patch: PolyPatch, part: MeshPart): WrittenValues {
    const { owner, neighbour } = this.#whole;
    const signed = part.faces.subarray(patch.start, patch.start + patch.size);
    const internal = this.#internal;
    if (this.#class.location === "vol") {
      return pick(
        internal,
        signed.map((face) => (face > 0 ? neighbour[face - 1] : owner[-face - 1])),
      );
    }
    const labels = wholeFaces(part, patch);
    if (!this.#isOriented()) return pick(internal, labels);
    const { width } = internal;
    const data = gather(internal.data, internal.uniform ? labels.fill(0) : labels, width);
    // Subtracting from zero gives no negative zero.
    for (let i = 0; i < data.length; i++) if (signed[Math.floor(i / width)] < 0) data[i] = 0 - data[i];
    return { ...internal, uniform: false, element: this.#class.element, data };
  }

  /** The cyclic's own values or, as in OpenFOAM, those of the cells behind it: a solver brings the far side's. */
  #cyclicValues(patch: PolyPatch, part: MeshPart, cyclic: number, condition: Dictionary): WrittenValues {
    const { start, size } = this.#whole.patches[cyclic];
    const entry = this.#class.location === "vol" ? condition.find("value") : condition.entry("value");
    if (entry) return pick(requireValues(entry, size), wholeFaces(part, patch, start));
    return pick(this.#internal, gather(this.#whole.owner, wholeFaces(part, patch)));
  }

  /** Files of the Foundation's versions do not say so, but their fluxes change sign with their faces too. */
  #isOriented(): boolean {
    const said = this.#field.find("oriented")?.toString();
    if (said !== undefined) return said === "oriented";
    const dimensions = this.#field.get("dimensions", (tokens) => Dimensions.read(tokens));
    return this.#internal.bare && (dimensions.equals("m^3/s") || dimensions.equals("kg/s"));
  }
}

const countOf = ({ data, width }: WrittenValues): number => data.length / width;

function typeOf(condition: Dictionary): string {
  const first = condition.find("type", { patterns: false })?.tokens().peek();
  return first?.kind === "word" || first?.kind === "string" ? first.value : "";
}
