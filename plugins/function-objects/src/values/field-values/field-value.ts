import { FunctionObject, param, type NamePattern, type ResultValue, type TableCell, type TableNote } from "@spume/core";
import { pool, type Field } from "@spume/fields";
import { formatValue } from "../../format-value.js";
import { isPlaceholder, oneOrMoreNames, unfilledTemplate } from "../names.js";
import { mapComponents } from "../results.js";
import { NoOperation } from "./operations.js";
import { shaped } from "./reductions.js";
import type { RegionSample, ValueOperation } from "./value-operation.js";
import { weightsOf } from "./weights.js";

/** This rank's cells or faces of a region, at one time. */
export interface Region extends Pick<RegionSample, "sizes" | "areas"> {
  /** The names of the fields that it can give. */
  fields(): string[];
  /** A field's values in it, under the field's name. Every rank must call it. */
  valuesOf(name: string): Field;
}

const postOperations = {
  none: (part: number) => part,
  mag: Math.abs,
  sqrt: (part: number) => Math.sqrt(Math.abs(part)),
};

/** What volFieldValue and surfaceFieldValue share: all but their regions. */
export abstract class FieldValue extends FunctionObject.withParams({
  fields: oneOrMoreNames({ aliases: [{ name: "field" }], description: "The fields, in the order of their columns." }),
  name: oneOrMoreNames({
    optional: true,
    aliases: [{ name: "sourceName", version: 1612 }],
    description: "The region's name.",
  }),
  names: param.names({ optional: true, description: "The parts of the region. Then name only labels it." }),
  weightField: param.word({
    optional: true,
    aliases: [{ name: "orientedWeightField" }],
    description: "The weight, or none.",
  }),
  weightFields: param.list(param.word(), { optional: true, description: "Fields whose product is the weight." }),
  scaleFactor: param.scalar({ default: 1, description: "It multiplies the values before the operation." }),
  postOperation: param.choice(["none", "mag", "sqrt"], {
    default: "none",
    description: "What is done to each component of a result.",
  }),
  writeFields: param.boolean({
    default: false,
    aliases: [{ name: "valueOutput", version: 1612 }],
    description: "Whether the values in the region are written too.",
  }),
}) {
  readonly #table = this.createTable([], { title: "", padHeadings: false });
  protected abstract readonly operation: ValueOperation;
  /** The fields whose product is the weight. */
  protected abstract readonly weightNames: readonly string[];

  /** What the log and the results call the region. */
  protected abstract get label(): string;

  /** The label, which may be a pattern, as part of a file's name. */
  protected get fileLabel(): string {
    return this.label.replace(/[^\p{L}\p{N}_.:+-]/gu, "_");
  }

  protected get wantedFields(): readonly NamePattern[] {
    return this.params.fields;
  }

  /** Refuses a template that lacks its fields or, if `regionKeyword` is given, its region. */
  protected requireArguments(regionKeyword?: string): void {
    const { dictionary } = this;
    const open = [regionKeyword ?? [], "fields"]
      .flat()
      .filter((keyword) => isPlaceholder(dictionary?.find(keyword)?.toString() ?? ""));
    if (dictionary && open.length > 0) throw unfilledTemplate(dictionary, open);
  }

  /** Foundation's releases, known by their `keywords` for a region, weight any operation that is given a weight. */
  protected chooseWeights(operation: ValueOperation, keywords: readonly string[]): readonly string[] {
    const { weightField, weightFields } = this.params;
    const given = weightFields ?? (weightField === undefined ? undefined : [weightField]);
    const names = given?.filter((name) => name !== "none") ?? [];
    if ((operation.constructor as typeof ValueOperation).traits.weighting !== "none") {
      const fix = 'Add "weightField NAME;", or "weightField none;" to go without.';
      return given ? names : this.fail(`The operation ${operation.typeName} of "${this.name}" needs a weight.`, fix);
    }
    if (names.length === 0 || ["select", ...keywords].some((keyword) => this.dictionary?.has(keyword))) return names;
    this.runtime.log.warn({
      code: "unused-keyword",
      message: `The operation ${operation.typeName} of "${this.name}" does not use its weight.`,
      fix: 'Choose an operation whose name starts with "weighted", or remove the weight.',
      place: this.dictionary?.find(weightFields ? "weightFields" : "weightField")?.place,
    });
    return [];
  }

  /** Reduces each field, and adds a row that starts with the `leading` columns. `keep` sees the values of each. */
  protected report(
    region: Region,
    layout: { readonly notes: readonly TableNote[]; readonly leading?: Readonly<Record<string, number>> },
    keep: (values: Field, weights: Float64Array) => void,
  ): void {
    const { operation, weightNames, params, place } = this;
    const { names, found } = this.#fieldsIn(region);
    const absolute = (operation.constructor as typeof ValueOperation).traits.weighting === "absolute";
    const factors = weightNames.map((name) => region.valuesOf(name));
    const { sizes, areas } = region;
    const common = { sizes, areas, ...weightsOf(region, factors, { absolute, place }) };
    const cells = names.map((name): TableCell => {
      if (!found.includes(name)) return "N/A";
      return pool.scope(() => {
        const values = region.valuesOf(name);
        if (params.writeFields) keep(values, common.weights);
        if (operation instanceof NoOperation) return "";
        const scaled = params.scaleFactor === 1 ? values : values.times(params.scaleFactor);
        return this.#reduce(name, { ...common, values: scaled, communicator: this.runtime.communicator });
      });
    });
    this.info();
    const { notes, leading = {} } = layout;
    const columns = operation instanceof NoOperation ? [] : names.map((name) => `${operation.typeName}(${name})`);
    this.#table.columns = [...Object.keys(leading), ...columns];
    this.#table.notes = [...notes, ...(factors.length ? [{ name: "Weight field", value: weightNames.join(" ") }] : [])];
    if (this.#table.columns.length > 0) this.#table.row(...Object.values(leading), ...cells.slice(0, columns.length));
  }

  /** The columns, and those of them that have a field now. */
  #fieldsIn(region: Region): { names: string[]; found: string[] } {
    const [wanted, available] = [this.wantedFields, region.fields()];
    const matches = wanted.map((pattern) => available.filter((name) => pattern.matches(name)));
    // The look-up's own error has `post` pass over a time with nothing to work on.
    if (this.time.isSaved && wanted.length > 0 && matches.flat().length === 0) region.valuesOf(wanted[0].text);
    const names = wanted.flatMap(({ text, isPattern }, index) => (isPattern ? matches[index] : text));
    return { names: [...new Set(names)], found: this.matchFields(wanted, available) };
  }

  #reduce(field: string, sample: RegionSample): ResultValue {
    const { operation, label } = this;
    const { postOperation } = this.params;
    const value = mapComponents(
      operation.reduce(sample) ?? this.#zeroFor(field, sample),
      postOperations[postOperation],
    );
    const named = (inside: string): string =>
      postOperation === "none"
        ? `${operation.typeName}(${inside})`
        : `${postOperation}(${operation.typeName}(${inside}))`;
    this.publish(named(label === "region0" ? field : `${label},${field}`), value);
    this.info(`    ${named(label)} of ${field} = ${formatValue(value, this.runtime.log.precision)}`);
    return value;
  }

  /** OpenFOAM gives zero, so cases list such fields beside those that suit the operation. */
  #zeroFor(field: string, sample: RegionSample): ResultValue {
    const { shape } = sample.values;
    this.runtime.catalog.warnOnce({
      severity: "warning",
      code: "unsuitable-field",
      message: `The operation ${this.operation.typeName} has no meaning for the ${shape.name} field "${field}", so "${this.name}" gives zero.`,
      fix: "Remove the field, or choose another operation.",
      place: this.dictionary?.find("fields")?.place,
    });
    return shaped(sample, new Float64Array(shape.width));
  }
}
