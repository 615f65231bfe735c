import { definePlugin, FunctionObject, param, SurfaceField } from "@spume/core";
import { sum } from "@spume/fields";

class FlowRate extends FunctionObject.define({
  typeName: "flowRate",
  description: "The volume that leaves through a patch in each second.",
  params: { patch: param.word({ example: "outlet", description: "The patch to measure at." }) },
}) {
  readonly #patch = this.mesh.patch(this.params.patch, this.place);
  readonly #table = this.createTable(["outflow"]);

  override write(): void {
    const flux = this.mesh.objects.get("phi", SurfaceField, this.place).onPatch(this.#patch);
    this.#table.row(sum(flux, this.runtime.communicator).data[0]);
  }
}

export default definePlugin({ models: [FlowRate] });
