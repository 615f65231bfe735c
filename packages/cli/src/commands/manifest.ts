import fs from "node:fs";
import path from "node:path";
import { Command, generateManifest } from "@spume/core/command";
import { param } from "@spume/core/selection";
import { SpumeError } from "@spume/dictionary";

export class Manifest extends Command.define({
  typeName: "manifest",
  description: "Record what a built plugin package provides, in its package.json.",
  positional: ["packages"],
  params: {
    packages: param.list(param.string(), { default: ["."], description: "The packages' directories." }),
    check: param.boolean({ default: false, description: "Change nothing, and fail if a manifest is out of date." }),
  },
}) {
  run(): number {
    for (const directory of this.params.packages) {
      const absolute = path.resolve(this.context.cwd, directory);
      const spume = generateManifest(absolute);
      const file = path.join(absolute, "package.json");
      const description = JSON.parse(fs.readFileSync(file, "utf8")) as { spume?: unknown };
      if (JSON.stringify(description.spume) === JSON.stringify(spume)) continue;
      if (this.params.check) {
        const message = "The manifest does not match the plugin.";
        const fix = `Run "spume manifest ${directory}".`;
        throw new SpumeError({ code: "stale-manifest", message, fix, file: path.join(directory, "package.json") });
      }
      fs.writeFileSync(`${file}.tmp`, `${JSON.stringify({ ...description, spume }, null, 2)}\n`);
      fs.renameSync(`${file}.tmp`, file);
      this.context.log.info(`Updated ${path.join(directory, "package.json")}`);
    }
    return 0;
  }
}
