import { Command, definePlugin, UsageError } from "@spume/core";
import { Ensight } from "./ensight/command.js";
import { Exporter } from "./exporter.js";
import { Vtk } from "./vtk/command.js";

export type { ExportField, ExportJob, ExportWriter, Snapshot } from "./export-job.js";
export { ExportSource, type Dataset, type DatasetField } from "./export-source.js";
export { Exporter };

class Export extends Command.define({
  typeName: "export",
  description: "Write saved times in a format that other programs read.",
  subcommands: Exporter.family.name,
}) {
  run(): never {
    const formats = Exporter.table("subcommand").names(this.context);
    throw new UsageError(
      '"export" needs a format.',
      `Use one of: ${formats.map((name) => `export ${name}`).join(", ")}.`,
    );
  }
}

export default definePlugin({ models: [Export, Ensight, Vtk] });
