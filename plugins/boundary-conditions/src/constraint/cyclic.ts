import { Coupled } from "@spume/core";

export class Cyclic extends Coupled.define({
  typeName: "cyclic",
  description: "The condition of every field on a cyclic patch.",
  tables: ["dictionary", "patch"],
}) {
  override readonly writesValue = false;
}
