import { defineFamily, param, type MeshContext, type VolField } from "@spume/core";
import { read, type Dictionary, type FoamWriter } from "@spume/dictionary";
import type { CellTerms } from "../matrix/cell-terms.js";
import type { FvMatrix } from "../matrix/fv-matrix.js";
import { CellSelection, selectionMode } from "./cell-selection.js";

/** What a source receives. */
export interface SourceContext extends MeshContext {
  /** The keyword of its entry in fvOptions. */
  readonly name: string;
}

/** An entry of fvOptions. It names its `fields`, and has any of `addTo`, `constrain` and `correct`. */
export abstract class Source extends defineFamily({
  name: "source",
  description: "A term, constraint or correction that fvOptions adds to a field's equation.",
  coefficients: true,
  params: {
    active: param.boolean({ default: true, description: "Whether it is built at all." }),
    log: param.boolean({ default: true, description: "Whether it reports in the log." }),
    timeStart: param.scalar({ units: "s", optional: true, description: "It does nothing before this time." }),
    duration: param.scalar({
      units: "s",
      min: 0,
      optional: true,
      description: "For how long after timeStart it acts.",
    }),
  },
})<SourceContext> {
  readonly name = this.context.name;
  readonly mesh = this.context.mesh;
  readonly time = this.context.runtime.time;
  /** The names of the fields that it acts on. */
  abstract readonly fields: readonly string[];

  /** Whether what it adds is the drag of a porous solid, which function objects count among the forces on bodies. */
  readonly isPorous: boolean = false;

  /** Whether it acts at the current time. As in OpenFOAM, a negative `timeStart` sets no limit. */
  get isActive(): boolean {
    const { timeStart = -1, duration = Infinity } = this.params;
    return timeStart < 0 || (this.time.value >= timeStart && this.time.value <= timeStart + duration);
  }

  /** Called once for each of its fields, active or not, before any other method sees that field. */
  prepare?(field: VolField): void;
  /** Adds to the right-hand side of the equation for `terms.field`. */
  addTo?(terms: CellTerms<string>): void;
  /** Changes a whole equation, after it is relaxed and before it is solved. */
  constrain?(equation: FvMatrix): void;
  /** Changes a field after it is solved for. */
  correct?(field: VolField): void;

  /** Its entry holds the keywords of the models that it selects too, so it is written as it was read. */
  override writeSettings(out: FoamWriter): void {
    if (!this.dictionary) return super.writeSettings(out);
    for (const entry of this.dictionary) out.copy(entry);
  }

  /** Its `<type>Coeffs` sub-dictionary, or else its entry: where the models that it selects are described. */
  protected get settings(): Dictionary {
    const dictionary = this.dictionary ?? this.fail(`The source "${this.name}" must be given in a dictionary.`);
    return dictionary.findDict(`${dictionary.get("type", read.string)}Coeffs`) ?? dictionary;
  }

  /** Fails unless the field has the shape that the source is for. */
  protected requireShape(field: VolField, shape: string): void {
    if (field.shape.name === shape) return;
    const message = `The source "${this.name}" is for ${shape} fields, but ${field.name} is a ${field.shape.name} field.`;
    this.fail(message, "Name another field, or choose another type of source.");
  }

  protected report(line: string): void {
    if (this.params.log) this.context.runtime.log.info(line);
  }
}

/** A source that acts in the cells that its `selectionMode` picks. */
export abstract class CellSource extends Source.withParams({ selectionMode }) {
  readonly selection = CellSelection.in(this.settings, this.context);
  /** This rank's share of them. */
  readonly cells = this.selection.cells();
  /** Their volume on all ranks, in m³. */
  readonly volume = this.#measure();

  #measure(): number {
    const { communicator, log } = this.context.runtime;
    const volumes = this.mesh.volumes.data;
    const count = communicator.sum(this.cells.length);
    const volume = communicator.sum(this.cells.reduce((total, cell) => total + volumes[cell], 0));
    log.info(`    - selecting cells using ${this.selection.typeName}`);
    log.info(`    - selected ${count} cell(s) with volume ${log.number(volume)}`);
    if (count === 0) {
      const message = `The source "${this.name}" selects no cells, so it has no effect.`;
      log.warn({ code: "empty-selection", message, fix: "Check its zone or set against the mesh.", place: this.place });
    }
    return volume;
  }
}
