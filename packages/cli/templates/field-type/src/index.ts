import { definePlugin, FieldType, FunctionObject, VolField } from "@spume/core";
import { Shape } from "@spume/fields";

/** Values are written as (low high), in files of the class volTemplateNameField. */
export const shape = Shape.of({ name: "templateName", components: ["low", "high"] });

// Every general boundary condition, such as fixedValue or zeroGradient, works with the type as it stands.
export class TemplateClass extends FieldType.define({
  typeName: "templateName",
  description: "A lower and an upper bound.",
  shape,
}) {}

// A solver reads only the fields that it knows of, so this brings the new ones into a run.
class TemplateClassReader extends FunctionObject.define({
  typeName: "templateName",
  description: "Reads each volTemplateNameField of the start time, and keeps its boundary up to date.",
}) {
  #fields: VolField[] = [];

  /** A field that has been read is written at every write time. */
  override start(): void {
    const { files } = this.runtime;
    const directory = this.time.startDirectory;
    const names = (files.list(directory) ?? []).map((file) => file.replace(/\.gz$/, ""));
    this.#fields = names
      .filter((name) => files.find(`${directory}/${name}`)?.header?.className === "volTemplateNameField")
      .map((name) => this.mesh.objects.find(name, VolField) ?? VolField.read(this.mesh, name, { shape }));
  }

  override execute(): void {
    for (const field of this.#fields) field.correctBoundaryConditions();
  }
}

export default definePlugin({ libs: ["templateName"], models: [TemplateClass, TemplateClassReader] });
