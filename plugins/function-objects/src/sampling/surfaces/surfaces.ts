import { MeshField, param, SurfaceField, VolField, type MeshContext, type ModelContext } from "@spume/core";
import { read, type Dictionary, type FoamWriter } from "@spume/dictionary";
import { Field } from "@spume/fields";
import { Interpolation, type Sampler } from "@spume/finite-volume";
import { formatOptions, formatParam, namedModels, readFormat } from "../params.js";
import { SamplingObject } from "../sampling-object.js";
import type { SampledField } from "../writers/rows.js";
import { SurfaceWriter } from "../writers/surface-writer.js";
import { MergedSurface } from "./merged-surface.js";
import { SampledSurface, type MeasuredPiece } from "./sampled-surface.js";
import { StoredSurface } from "./stored-surface.js";

/** A surface, with the settings in which it departs from its function object. */
interface Listed {
  readonly surface: SampledSurface;
  readonly writer: SurfaceWriter | undefined;
  readonly store: boolean | undefined;
  writeSettings(out: FoamWriter): void;
}

function readSurface(entries: Dictionary, context: ModelContext, parent?: Dictionary): Listed | undefined {
  if (entries.find("enabled")?.read(read.boolean) === false) return undefined;
  const options = entries.has("formatOptions") ? entries : parent;
  const format = entries.find("surfaceFormat") ?? (options === entries ? parent?.find("surfaceFormat") : undefined);
  const writer = format?.read((tokens) => readFormat(SurfaceWriter, tokens, context, options));
  const store = entries.find("store")?.read(read.boolean);
  const surface = SampledSurface.New(entries, context as MeshContext);
  return { surface, writer, store, writeSettings: (out) => [...entries].forEach((entry) => out.copy(entry)) };
}

/** Stands for a scheme while one field is sampled, so that it is prepared once for all the surfaces. */
class PreparedOnce extends Interpolation {
  readonly #scheme: Interpolation;
  #sampler: Sampler | undefined;

  constructor(scheme: Interpolation) {
    super({}, scheme.context);
    this.#scheme = scheme;
  }

  prepare(field: VolField): Sampler {
    return (this.#sampler ??= this.#scheme.prepare(field));
  }
}

/** A surface at one time. */
interface Job extends Listed {
  readonly name: string;
  readonly piece: MeasuredPiece;
  readonly stored: StoredSurface | undefined;
  readonly fields: SampledField[];
}

export class Surfaces extends SamplingObject.define({
  typeName: "surfaces",
  description: "The values of fields on patches, planes and iso-surfaces, in files for each time.",
  // Templates keep the parts of their surfaces beside them.
  sharedDictionary: true,
  params: {
    surfaces: namedModels("surfaces", readSurface, {
      description:
        "Entries of the family sampledSurface. Each may have its own surfaceFormat, formatOptions and store.",
      example: "{ middle { type plane; point (0.4 0.4 0.4); normal (1 0 0); } }",
    }),
    sampleScheme: param.model(Interpolation, { default: "cell", description: "For values on faces." }),
    interpolationScheme: param.model(Interpolation, { default: "cellPoint", description: "For values at points." }),
    surfaceFormat: formatParam(SurfaceWriter),
    formatOptions,
    store: param.boolean({ default: false, description: "Keeps the samples for surfaceFieldValue, as NAME.SURFACE." }),
  },
}) {
  readonly #merged = new WeakMap<MeasuredPiece, MergedSurface>();

  /** As in OpenFOAM, a region has no directory of its own, unless this entry may serve several. */
  protected override get outputDirectory(): string {
    const isShared = this.runtime.meshes.length > 1 && this.dictionary?.has("region") !== true;
    return isShared ? super.outputDirectory : `postProcessing/${this.name}`;
  }

  override end(): void {
    for (const name of this.params.surfaces.keys()) this.mesh.objects.remove(`${this.name}.${name}`);
  }

  protected sample(writes: boolean): void {
    const { objects } = this.mesh;
    const jobs = [...this.params.surfaces].flatMap(([name, listed]) => this.#begin(name, listed) ?? []);
    for (const name of this.matchFields(this.params.fields, objects.names(MeshField))) {
      this.#sampleField(objects.get(name, MeshField), jobs);
    }
    if (writes) for (const job of jobs) this.#write(job);
  }

  #begin(name: string, listed: Listed): Job | undefined {
    const { surface, store = this.params.store } = listed;
    const { objects } = this.mesh;
    const piece = surface.update();
    const stored = store ? new StoredSurface(`${this.name}.${name}`, piece) : undefined;
    if (stored) {
      objects.remove(stored.name);
      objects.add(stored);
    }
    const isEmpty = !this.runtime.communicator.any(piece.cells.length > 0);
    // A field may pass its iso-value at some times and not at others.
    const { followsFields } = (surface.constructor as typeof SampledSurface).traits;
    if (isEmpty && !followsFields) this.warnOfEmpty(`surface "${name}"`, surface.place);
    return isEmpty && !stored ? undefined : { ...listed, name, piece, stored, fields: [] };
  }

  #sampleField(field: MeshField, jobs: readonly Job[]): void {
    const { name, shape, dimensions } = field;
    const [forFaces, forPoints] = [this.params.sampleScheme, this.params.interpolationScheme].map(
      (scheme) => new PreparedOnce(scheme),
    );
    for (const { name: title, surface, stored, fields } of jobs) {
      const { interpolate } = surface.params;
      const onFaces = (): Float64Array | undefined =>
        field instanceof SurfaceField
          ? surface.ofSurfaceField(field as SurfaceField)
          : surface.onFaces(field as VolField, forFaces);
      const values = !interpolate
        ? onFaces()
        : field instanceof VolField
          ? surface.onPoints(field as VolField, forPoints)
          : undefined;
      if (!values) continue;
      fields.push({ name, shape, values });
      this.summarise(`${title},${name}`, values, shape);
      const data = stored && (interpolate ? onFaces() : values);
      if (data) stored.fields.set(name, new Field({ name, shape, dimensions, data }));
    }
  }

  #write({ name, surface, piece, fields: own, writer = this.params.surfaceFormat }: Job): void {
    const { communicator } = this.runtime;
    const { time, precision, outputDirectory: directory } = this;
    const merged = this.#merged.get(piece) ?? new MergedSurface(piece, communicator);
    this.#merged.set(piece, merged);
    const { points, faces } = merged;
    const onPoints = surface.params.interpolate;
    const fields = own.map((field) => ({ ...field, values: merged.merge(field.values, field.shape.width, onPoints) }));
    if (points.length === 0) return;
    for (const [file, content] of writer.files({ name, points, faces, onPoints, fields, time, directory, precision })) {
      this.writeFile(file, content, directory);
    }
  }
}
