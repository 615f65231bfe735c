import { param, readParams, type Function1, type VolField } from "@spume/core";
import { CellSource, type FvMatrix } from "@spume/finite-volume";
import { typedNames } from "./typed-names.js";

export class FixedValueConstraint extends CellSource.define({
  typeName: "fixedValueConstraint",
  description: "Holds fields at given values in its cells.",
  aliases: [...typedNames("FixedValueConstraint"), { name: "fixedValue" }],
  example: "selectionMode cellZone;\ncellZone core;\nfieldValues { T 350; }",
  params: { fieldValues: param.dictionary({ description: "A value, or a function of time, for each field by name." }) },
}) {
  readonly fields = this.params.fieldValues.keys();
  readonly #values = new Map<VolField, Function1>();

  override prepare(field: VolField): void {
    if (this.settings.has("fraction")) {
      this.fail(`The source "${this.name}" has a "fraction", but values can only be fixed wholly.`, "Remove it.");
    }
    const declared = { [field.name]: param.function1({ shape: field.shape, units: field.dimensions.describe() }) };
    this.#values.set(field, readParams(declared, this.params.fieldValues, this.context, { shared: true })[field.name]);
  }

  override constrain(equation: FvMatrix): void {
    const value = this.#values.get(equation.field);
    if (!value) return;
    equation.setValues(this.cells, value.at(this.time.value)).shareValues(this.cells);
  }
}
