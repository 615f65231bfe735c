import { definePlugin, FieldType, FixedValue, FunctionObject, param, VolField } from "@spume/core";
import { Shape } from "@spume/fields";

const complex = Shape.of({ name: "complex", components: ["re", "im"] });

class Complex extends FieldType.define({ typeName: "complex", description: "A complex number.", shape: complex }) {}

class Phasor extends FixedValue.define({
  typeName: "phasor",
  description: "A complex value of magnitude 1 that turns at a steady rate.",
  fieldType: "complex",
  params: { frequency: param.scalar({ units: "s^-1" }) },
}) {
  override update(): void {
    const angle = 2 * Math.PI * this.params.frequency * this.time.value;
    this.value.fill([Math.cos(angle), Math.sin(angle)]);
  }
}

class KeepComplex extends FunctionObject.define({
  typeName: "keepComplex",
  description: "Reads a complex field, and writes it with its boundary brought up to date.",
  params: { field: param.word({ default: "psi" }) },
}) {
  #field: VolField<"complex"> | undefined;

  override start(): void {
    this.#field = VolField.read(this.mesh, this.params.field, { shape: complex, write: false });
  }

  override write(): void {
    this.#field?.correctBoundaryConditions().write();
  }
}

export default definePlugin({ models: [Complex, Phasor, KeepComplex] });
