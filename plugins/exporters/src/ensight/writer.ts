import { pointValues, readObjects, SpumeError, UsageError, type FvMesh, type VolField } from "@spume/core";
import type { Field } from "@spume/fields";
import type { CompactList } from "@spume/mesh";
import { bytesOf } from "../bytes.js";
import { Selector } from "../case/selector.js";
import type { ExportField, ExportJob, ExportWriter, Snapshot } from "../export-job.js";
import type { Dataset } from "../export-source.js";
import { valuesOnFaces } from "../geometry/face-values.js";
import { range, surfaceOf } from "../geometry/parts.js";
import { fileName, regionFolder, StepNumbers } from "../names.js";
import { reusedMemory } from "../reused-memory.js";
import type { Step } from "./case-file.js";
import { EnsightCase } from "./case.js";
import type { EnsightOptions } from "./command.js";
import { meshParts } from "./mesh-parts.js";
import { facePart } from "./parts.js";
import type { Values } from "./variables.js";

interface Region {
  readonly out: EnsightCase;
  readonly partNumbers: Map<string, number>;
  /** The names in the last selected time. Other fields are left out. */
  readonly candidates: ReadonlySet<string>;
  mesh?: FvMesh;
}

const atNodes = ({ shape, data }: Field): Values => ({ shape, per: "node", of: () => data });
const isSame = (a: ArrayBufferView, b: ArrayBufferView): boolean => a === b || bytesOf(a).equals(bytesOf(b));

export class EnsightWriter implements ExportWriter {
  readonly #job: ExportJob;
  readonly #options: EnsightOptions;
  readonly #zones: Selector;
  readonly #numbers = new StepNumbers();
  readonly #regions = new Map<string, Region>();
  readonly #surfaces = new Map<string, { readonly out: EnsightCase; arrays?: readonly ArrayBufferView[] }>();
  readonly #skipped: string[] = [];
  readonly #fieldMemory = reusedMemory();
  #count = 0;

  constructor(job: ExportJob, options: EnsightOptions) {
    this.#job = job;
    this.#options = options;
    this.#zones = new Selector("--cell-zones", options.cellZones);
    if (options.cellZones && options.noCellZones) {
      throw new UsageError("--cell-zones and --no-cell-zones contradict each other.", "Give one of them.");
    }
  }

  write(snapshots: readonly Snapshot[]): void {
    const step = this.#nextStep();
    if (step) for (const snapshot of snapshots) this.#writeRegion(step, snapshot);
    else this.#skipped.push(this.#job.runtime.time.name);
  }

  finish(): void {
    const { log } = this.#job.runtime;
    const skipped = this.#skipped;
    if (skipped.length > 0) {
      const shown = skipped.slice(0, 5).join(", ") + (skipped.length > 5 ? ` and ${skipped.length - 5} more` : "");
      const message = `These times have no uniform/time to number them, and are left out: ${shown}.`;
      const found = { code: "no-time-index", message, fix: "Give --index 0 to number the times in order." };
      if (this.#count === 0) throw new SpumeError(found);
      log.warn(found);
    }
    this.#zones.warnOfUnmatched(log);
    for (const { out } of [...this.#regions.values(), ...this.#surfaces.values()]) out.finish();
  }

  #nextStep(): Step | undefined {
    const { time, files } = this.#job.runtime;
    const { index, width } = this.#options;
    const isStart = time.value === 0;
    const isRecorded = files.exists(`${time.name}/uniform/time`);
    if (index === undefined && !isStart && !isRecorded) return undefined;
    const number = this.#numbers.take(index === undefined ? (isStart ? 0 : time.index) : index + this.#count);
    this.#count++;
    const digits = String(number).length;
    if (digits <= width) return { number, time: time.value };
    const message = `The time ${time.name} has the number ${number}, which is longer than --width ${width}.`;
    throw new UsageError(message, `Give --width ${digits} or more, or --index 0.`);
  }

  #region(mesh: FvMesh): Region {
    const known = this.#regions.get(mesh.region);
    if (known) return known;
    const { runtime, times } = this.#job;
    const candidates = new Set<string>();
    // Only the names are wanted, so no file is opened.
    readObjects(runtime.files, mesh.path(times[times.length - 1]), (name) => !candidates.add(name));
    const out = new EnsightCase(this.#job, this.#options, regionFolder(mesh.region));
    const region = { out, candidates, partNumbers: new Map<string, number>() };
    this.#regions.set(mesh.region, region);
    return region;
  }

  #writeRegion(step: Step, snapshot: Snapshot): void {
    const { mesh } = snapshot;
    const { files, time } = this.#job.runtime;
    const region = this.#region(mesh);
    const { out } = region;
    // Later times with points of their own give a new mesh.
    out.begin(
      step,
      !region.mesh && time.name !== "constant" && files.exists(mesh.path(`${time.name}/polyMesh/points`)),
    );
    if (mesh !== region.mesh) {
      out.writeGeometry(meshParts(snapshot, this.#options, this.#zones, region.partNumbers), mesh.poly.points);
      region.mesh = mesh;
    }
    for (const field of snapshot.fields) {
      const values = region.candidates.has(field.name) && this.#valuesOf(field);
      if (values) out.writeField(field.name, values);
    }
    for (const dataset of snapshot.datasets()) {
      if (dataset.faces) this.#writeSurface(step, regionFolder(mesh.region), dataset, dataset.faces);
      else out.writeCloud(dataset.source, dataset);
    }
  }

  #valuesOf(field: ExportField): Values | undefined {
    if (field.location === "surface") return undefined;
    if (field.location === "point") return this.#options.noPointData ? undefined : atNodes(field.read());
    const { nodeValues, nearCellValue } = this.#options;
    const values: VolField = field.read(this.#fieldMemory);
    if (nodeValues) return atNodes(pointValues(nearCellValue ? behindPatches(values) : values));
    const of: Values["of"] = ({ faces }) => (faces ? valuesOnFaces(values, faces, nearCellValue) : values.data);
    return { shape: values.shape, per: "element", of };
  }

  #writeSurface(step: Step, parent: string, { name, points, fields }: Dataset, faces: CompactList): void {
    const folder = `${parent}${fileName(name)}/`;
    const surface = this.#surfaces.get(folder) ?? { out: new EnsightCase(this.#job, this.#options, folder) };
    this.#surfaces.set(folder, surface);
    surface.out.begin(step);
    const arrays = [points, faces.offsets, faces.values];
    if (!surface.arrays?.every((before, at) => isSame(before, arrays[at]))) {
      const whole = surfaceOf(faces, points.length / 3, range(0, faces.offsets.length - 1));
      surface.out.writeGeometry([facePart(1, name, whole)], points);
      surface.arrays = arrays;
    }
    for (const field of fields) {
      const { shape, data } = field.read();
      surface.out.writeField(field.name, { shape, per: "element", of: () => data });
    }
  }
}

/** Gives a field's uncoupled patches the values of their cells. */
function behindPatches(field: VolField): VolField {
  for (const patch of field.mesh.uncoupledPatches) field.onPatch(patch).data.set(field.gather(patch.faceCells).data);
  return field;
}
