import { definePlugin, FunctionObject, param, VolField } from "@spume/core";
import { weightedAverage } from "@spume/fields";

export class TemplateClass extends FunctionObject.define({
  typeName: "templateName",
  description: "A table of the volume averages of fields.",
  params: { fields: param.names({ optional: true, description: "The fields to average. Default: all." }) },
}) {
  readonly #table = this.createTable();

  /** Called after the steps that `writeControl` picks. Override `start`, `execute` and `end` for other moments. */
  override write(): void {
    const { objects, volumes } = this.mesh;
    const available = objects.names(VolField);
    const names = this.params.fields ? this.matchFields(this.params.fields, available) : available;
    const averages = names.map((name) => {
      // The communicator makes it the average over all ranks of a parallel run.
      const { data } = weightedAverage(objects.get(name, VolField).internal, volumes, this.runtime.communicator);
      return data.length === 1 ? data[0] : [...data];
    });
    this.#table.columns = names;
    this.#table.row(...averages);
  }
}

export default definePlugin({ libs: ["templateName"], models: [TemplateClass] });
