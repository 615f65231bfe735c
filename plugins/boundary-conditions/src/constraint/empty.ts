import { Passive } from "../basic/calculated.js";

export class Empty extends Passive.define({
  typeName: "empty",
  description: "The condition of every field on an empty patch, which holds no values.",
  tables: ["dictionary", "patch"],
}) {
  override readonly writesValue = false;
}
