import { FunctionObject, param, VolField, type TableCell } from "@spume/core";
import { mag, pool } from "@spume/fields";
import { findExtreme, withFaceValues, type Extreme } from "./extremes.js";
import { formatValue, type Value } from "../format-value.js";

type Bound = Omit<Extreme, "value"> & { readonly value: Value };

interface Range {
  readonly field: string;
  /** What was compared: "p", "mag(U)". */
  readonly name: string;
  readonly min: Bound;
  readonly max: Bound;
}

/** Each component's own extreme, placed where the first component has its. */
function findBound(field: VolField, sign: 1 | -1): Bound {
  const extremes = field.shape.components.map((_, component) => findExtreme(field, component, sign));
  return field.shape.bare ? extremes[0] : { ...extremes[0], value: extremes.map(({ value }) => value) };
}

export class FieldMinMax extends FunctionObject.define({
  typeName: "fieldMinMax",
  description: "The least and greatest values of volume fields, in the cells and on the boundary.",
  params: {
    fields: param.names({ description: "The volume fields to examine." }),
    mode: param.choice(["magnitude", "component"], {
      default: "magnitude",
      description: "How values with several components are compared.",
    }),
    location: param.boolean({ default: true, description: "Whether to say where each extreme lies." }),
  },
}) {
  readonly #table = this.createTable([], { title: "Field minima and maxima" });
  readonly #isParallel = this.runtime.communicator.size > 1;

  override write(): void {
    const names = this.matchFields(this.params.fields, this.mesh.objects.names(VolField));
    const ranges = names.map((name) => pool.scope(() => this.#rangeOf(name)));
    for (const range of ranges) this.#publishRange(range);
    this.info(`${this.typeName} ${this.name} write:`);
    if (this.params.location) this.#writeWithLocations(ranges);
    else this.#writeValues(ranges);
    this.info();
  }

  #rangeOf(name: string): Range {
    const field = withFaceValues(this.mesh.objects.get(name, VolField));
    const byMagnitude = this.params.mode === "magnitude" && !field.shape.bare;
    const values = byMagnitude ? mag(field) : field;
    return {
      field: name,
      name: byMagnitude ? `mag(${name})` : name,
      min: findBound(values, 1),
      max: findBound(values, -1),
    };
  }

  #publishRange({ name, min, max }: Range): void {
    for (const [which, { value, cell, position, rank }] of Object.entries({ min, max })) {
      this.publish(`${which}(${name})`, value);
      this.publish(`${which}(${name})_cell`, cell);
      this.publish(`${which}(${name})_position`, position);
      this.publish(`${which}(${name})_processor`, rank);
    }
  }

  #writeValues(ranges: readonly Range[]): void {
    this.#table.columns = ranges.flatMap(({ field }) => [`min(${field})`, `max(${field})`]);
    this.#table.row(...ranges.flatMap(({ min, max }) => [min.value, max.value]));
    for (const { name, min, max } of ranges) {
      this.info(`    min/max(${name}) = ${this.#shown(min.value)} ${this.#shown(max.value)}`);
    }
  }

  #writeWithLocations(ranges: readonly Range[]): void {
    const table = this.#table;
    const ifParallel = (text: string): string[] => (this.#isParallel ? [text] : []);
    const headings = (which: string): string[] => [which, `location(${which})`, ...ifParallel("processor")];
    const cells = ({ value, position, rank }: Bound): TableCell[] => [value, position, ...ifParallel(String(rank))];
    table.columns = ["field", ...headings("min"), ...headings("max")];
    for (const { name, min, max } of ranges) {
      table.row(table.padded(name), ...cells(min), ...cells(max));
      for (const [which, { value, cell, position, rank }] of Object.entries({ min, max })) {
        const where = [`in cell ${cell} at location ${this.#shown(position)}`, ...ifParallel(`on processor ${rank}`)];
        this.info(`    ${which}(${name}) = ${this.#shown(value)} ${where.join(" ")}`);
      }
    }
  }

  #shown(value: Value): string {
    return formatValue(value, this.runtime.log.precision);
  }
}
