import { defineFamily, definePlugin, FunctionObject, param, VolField, type MeshContext } from "@spume/core";
import { mag, minMax, weightedAverage, type Field } from "@spume/fields";

/** The family. Any other plugin can add a model to it by extending `TemplateClass.define({ ... })`. */
export abstract class TemplateClass extends defineFamily({
  name: "templateName",
  description: "Sums a field up in one number.",
  // A case may select a model by its name alone, or by a dictionary with its `type` and parameters.
  tables: ["word", "dictionary"],
})<MeshContext> {
  /** One number for the values in the cells. It should lie between the least and the greatest of them. */
  abstract summarise(values: Field<"scalar">): number;
}

class TemplateClassMean extends TemplateClass.define({ typeName: "mean", description: "The volume average." }) {
  summarise(values: Field<"scalar">): number {
    const { mesh, runtime } = this.context;
    return weightedAverage(values, mesh.volumes, runtime.communicator).data[0];
  }
}

class TemplateClassPeak extends TemplateClass.define({ typeName: "peak", description: "The greatest value." }) {
  summarise(values: Field<"scalar">): number {
    return minMax(values, this.context.runtime.communicator).max.data[0];
  }
}

// A family needs something that selects from it. `param.model` does that, and builds the model.
class TemplateClassTable extends FunctionObject.define({
  typeName: "templateName",
  description: "A table with one number for the magnitude of each field.",
  params: { method: param.model(TemplateClass, { default: "mean", description: "How to sum a field up." }) },
}) {
  readonly #table = this.createTable();

  override write(): void {
    const { objects } = this.mesh;
    const names = objects.names(VolField);
    this.#table.columns = names;
    this.#table.row(...names.map((name) => this.params.method.summarise(mag(objects.get(name, VolField).internal))));
  }
}

export default definePlugin({
  libs: ["templateName"],
  models: [TemplateClassMean, TemplateClassPeak, TemplateClassTable],
});
