import path from "node:path";
import { Command } from "@spume/core/command";
import { param } from "@spume/core/selection";
import { kinds, type KindName } from "../scaffold/kinds.js";

export class New extends Command.define({
  typeName: "new",
  description: "Start a plugin: a package that is ready to publish, or one file in a case.",
  positional: ["kind", "name"],
  params: {
    kind: param.choice(Object.keys(kinds) as KindName[], { description: `One of: ${Object.keys(kinds).join(", ")}.` }),
    name: param.string({ description: "The word that will select the model, after an npm scope if you have one." }),
    file: param.boolean({ default: false, description: "Write only plugins/NAME.ts, which runs with no build." }),
    case: param.string({ default: ".", description: "The case, or the directory, to write into." }),
  },
}) {
  async run(): Promise<number> {
    const { scaffoldFile, scaffoldPackage } = await import("../scaffold/scaffold.js");
    const { kind, name, file, case: directory } = this.params;
    const scaffold = file ? scaffoldFile : scaffoldPackage;
    this.context.log.info(scaffold(kind, name, path.resolve(this.context.cwd, directory)));
    return 0;
  }
}
