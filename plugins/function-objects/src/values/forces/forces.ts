import type { OutputTable, VolField } from "@spume/core";
import { formatValue } from "../../format-value.js";
import { binNotes } from "./bins.js";
import { dot, ForceObject } from "./force-object.js";
import { causes, type Bins, type Load, type Loads } from "./loads.js";

const kinds = ["force", "moment"] as const;
const capitalised = (word: string): string => word[0].toUpperCase() + word.slice(1);

/** Each cause's name in results: v1912's, then that of later releases. */
const resultNames = [
  { pressure: "normal", viscous: "tangential", porous: "porous" },
  { pressure: "pressure", viscous: "viscous", porous: "internal" },
];

export class Forces extends ForceObject.define({
  typeName: "forces",
  description: "The forces and moments that pressure, viscosity and porosity put on a body.",
  example: "rho rhoInf;\nrhoInf 1.2;\nCofR (0 0 0);",
}) {
  protected readonly frame = this.chooseFrame(() => [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ]);
  readonly #columns = this.parts.map((part) => `(${part}_x ${part}_y ${part}_z)`);
  readonly #tables = kinds.map((kind) => this.#tableOf(kind, capitalised(kind)));
  readonly #binTables = kinds.map((kind) => this.#tableOf(`${kind}Bin`, `${capitalised(kind)} bins`));

  protected report(loads: Loads, binned?: { bins: Bins; loads: Load[][] }): void {
    this.info(`${this.typeName} ${this.name} write:`);
    kinds.forEach((kind, index) => {
      const inFrame = (load: Load): number[] => this.frame.axes.map((axis) => dot(axis, load[kind]));
      const values = this.parts.map((part) => inFrame(loads.of(part)));
      this.#tables[index].row(...values);
      this.info(`    Sum of ${kind}s`);
      this.parts.forEach((part, at) =>
        this.info(`        ${capitalised(part).padEnd(9)}: ${formatValue(values[at], this.runtime.log.precision)}`),
      );
      if (!binned) return;
      const table = this.#binTables[index];
      table.notes = binNotes(binned.bins, { withEnd: true });
      table.columns = binned.loads.flatMap((_, bin) => this.#columns.map((column) => `${bin}:${column}`));
      table.row(...binned.loads.flat().map(inFrame));
    });
    this.info();
    for (const names of resultNames) {
      for (const kind of kinds) {
        for (const cause of causes) this.publish(names[cause] + capitalised(kind), loads.of(cause)[kind]);
      }
    }
  }

  protected fieldsFrom(force: VolField, moment: VolField): Record<string, VolField> {
    return { force, moment };
  }

  #tableOf(file: string, title: string): OutputTable {
    const table = this.createTable(this.#columns, { file, title });
    table.notes = [{ name: "CofR", value: this.frame.origin }, {}];
    return table;
  }
}
