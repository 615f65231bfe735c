import { param, VolField } from "@spume/core";
import { Entry, parseDictionary, type Dictionary } from "@spume/dictionary";
import { Field, Shape } from "@spume/fields";
import { CellSelection } from "@spume/finite-volume";
import { joined } from "../../sampling/joined.js";
import { drain, oneOrMoreNames } from "../names.js";
import { FieldValue, type Region } from "./field-value.js";
import { total } from "./reductions.js";
import { operationParam } from "./value-operation.js";

export class VolFieldValue extends FieldValue.define({
  typeName: "volFieldValue",
  description: "A sum, mean, extreme or other measure of fields over the cells of a region.",
  aliases: [
    { name: "cellSource", version: 1612 },
    { name: "volRegion", version: 1612 },
  ],
  params: {
    regionType: param.word({
      optional: true,
      aliases: [{ name: "select" }, { name: "selectionMode" }, { name: "source", version: 1612 }],
      description: "A cellSelection, such as cellZone or cellSet. Default: all.",
    }),
    cellZone: oneOrMoreNames({ optional: true, description: "Foundation's form of regionType and name." }),
    operation: operationParam("cells"),
  },
}) {
  protected readonly operation = this.params.operation;
  protected readonly weightNames = this.chooseWeights(this.operation, ["cellZone"]);
  readonly #selection = this.#select();
  readonly #cells = this.#selection.cells();
  readonly #count = this.runtime.communicator.sum(this.#cells.length);
  #volume: number | undefined;

  protected get label(): string {
    const { name, names, cellZone } = this.params;
    const { includesBoundary, typeName } = this.#selection;
    return includesBoundary ? this.mesh.region : ((cellZone ?? name ?? names)?.at(0)?.text ?? typeName);
  }

  override write(): void {
    const { mesh, label } = this;
    const { recovery } = this.runtime;
    const type = this.#selection.typeName;
    if (this.#count === 0 && !recovery) this.fail(`The ${type} ${label} of "${this.name}" has no cells.`);
    const inRegion = (field: Field): Field =>
      this.#cells.length === mesh.nCells ? field.slice(0, mesh.nCells) : field.gather(this.#cells);
    const region: Region = {
      sizes: inRegion(mesh.volumes).data,
      fields: () => mesh.objects.names(VolField),
      valuesOf: (name) => inRegion(mesh.objects.get(name, VolField, this.place)).named(name),
    };
    const notes = [
      { name: "Region", value: `${type} ${label}` },
      { name: "Cells", value: String(this.#count) },
      { name: "Volume", value: (this.#volume ??= total(this.runtime, region.sizes)) },
    ];
    this.info(`${this.typeName} ${this.name} write:`);
    this.report(region, { notes }, (values, weights) => this.#writeValues(values, weights));
  }

  /** A selection reads its zone or set under its own name, so it is given an entry of that form. */
  #select(): CellSelection {
    this.requireArguments();
    const { runtime, mesh, params } = this;
    const own = this.dictionary ?? parseDictionary("");
    const type = params.regionType ?? (params.cellZone ? "cellZone" : "all");
    const place = own.find("regionType")?.tokens().place ?? this.place;
    const Selection = CellSelection.table("dictionary").select({ name: type, place }, { runtime });
    const takesName = Object.hasOwn(Selection.declaration.params, type) && !own.has(type);
    if (params.cellZone && !Object.hasOwn(Selection.declaration.params, "cellZone")) {
      this.fail(`"${this.name}" has a cellZone, but its regionType is ${type}.`, 'Write "regionType cellZone;".');
    }
    return new Selection(takesName ? this.#withName(own, type) : own, { runtime, mesh });
  }

  #withName(own: Dictionary, keyword: string): Dictionary {
    const given = own.find("names") ?? own.find("name") ?? own.find("sourceName");
    if (!given) this.fail(`"${this.name}" does not say which ${keyword} it is for.`, 'Add "name NAME;".');
    return own.withEntries([Entry.of(keyword, drain(given.tokens()), given.place)]);
  }

  #writeValues(values: Field, weights: Float64Array): void {
    const { name, shape } = values;
    const file = `${name}_${this.#selection.typeName}-${this.fileLabel}`;
    const { data } = values.times(new Field({ shape: Shape.scalar, data: weights })).times(this.params.scaleFactor);
    const all = this.#onMaster(data, shape.width);
    this.runtime.files.write(this.mesh.path(`${this.time.name}/${file}`), { className: `${shape.name}Field` }, (out) =>
      out.scalars(all, { width: shape.bare ? undefined : shape.width }),
    );
  }

  /** All ranks' values, in the order of the whole mesh if the case has one, and else rank by rank. Others get none. */
  #onMaster(own: Float64Array, width: number): Float64Array {
    const { communicator } = this.runtime;
    const all = joined(communicator.listGatherValues(own));
    const { wholeMeshCells } = this.mesh;
    if (!wholeMeshCells) return all;
    const labels = joined(communicator.listGatherValues(this.#cells.map((cell) => wholeMeshCells[cell])));
    const order = Int32Array.from(labels.keys()).sort((a, b) => labels[a] - labels[b]);
    return all.map((_, at) => all[order[Math.floor(at / width)] * width + (at % width)]);
  }
}
