import { param, type NamePattern } from "@spume/core";
import { Entry, parseDictionary, type Dictionary } from "@spume/dictionary";
import type { Field } from "@spume/fields";
import { Interpolation } from "@spume/finite-volume";
import { readFormat } from "../../sampling/params.js";
import { MergedSurface } from "../../sampling/surfaces/merged-surface.js";
import type { SampledField } from "../../sampling/writers/rows.js";
import { SurfaceWriter } from "../../sampling/writers/surface-writer.js";
import { SampledSurface } from "../../sampling/surfaces/sampled-surface.js";
import { drain, isPlaceholder, oneOrMoreNames, unfilledTemplate } from "../names.js";
import { FieldValue } from "./field-value.js";
import { allFaces, MeshFaces, patchFaces, zoneFaces, type FaceRegion } from "./mesh-faces.js";
import { total } from "./reductions.js";
import { sampledFaces, storedFaces } from "./sampled-faces.js";
import { operationParam } from "./value-operation.js";

const regionTypes = ["patch", "faceZone", "sampledSurface", "functionObjectSurface", "all"] as const;
type RegionType = (typeof regionTypes)[number];

export class SurfaceFieldValue extends FieldValue.define({
  typeName: "surfaceFieldValue",
  description: "A sum, mean, flux or other measure of fields over patches, face zones or a sampled surface.",
  aliases: [
    { name: "faceSource", version: 1612 },
    { name: "surfaceRegion", version: 1612 },
  ],
  example: "regionType patch;\nname inlet;",
  params: {
    regionType: param.choice(regionTypes, {
      optional: true,
      aliases: [{ name: "select" }, { name: "source", version: 1612 }],
      description: "What name names. It is needed unless patch, faceZone or sampledSurfaceDict is given.",
    }),
    patch: oneOrMoreNames({
      optional: true,
      aliases: [{ name: "patches" }],
      description: "Foundation's form of regionType and name.",
    }),
    faceZone: oneOrMoreNames({ optional: true, aliases: [{ name: "faceZones" }], description: "Likewise." }),
    sampledSurfaceDict: param.dictionary({
      optional: true,
      aliases: [{ name: "sampledSurface" }],
      description: "The entry of a sampledSurface.",
    }),
    triSurface: param.string({ optional: true, description: "A surface file to sample, in place of that entry." }),
    sampleScheme: param.word({ default: "cell", description: "The interpolation to a sampled surface's faces." }),
    operation: operationParam("faces"),
    orientedFields: param.names({ default: [], description: "Further fields, whose sign follows a face's direction." }),
    writeArea: param.boolean({
      default: false,
      aliases: [{ name: "writeTotalArea" }],
      description: "Whether the first column is the region's area.",
    }),
    "empty-surface": param.choice(["default", "warn", "ignore", "strict"], {
      default: "default",
      description: "What a region with no faces earns. By default, an error if it is of mesh faces, or else a warning.",
    }),
    surfaceFormat: param.word({ optional: true, description: "The surface writer that writeFields uses, or none." }),
    formatOptions: param.dictionary({ optional: true, description: "Settings, by the name of the writer." }),
  },
}) {
  protected readonly operation = this.params.operation;
  protected readonly weightNames = this.chooseWeights(this.operation, ["patch", "patches", "faceZone"]);
  readonly #type = this.#chooseType();
  /** Gives the region as it now stands. */
  readonly #region = this.#prepareRegion();
  readonly #writer = this.params.writeFields ? this.#chooseWriter() : undefined;
  #described = "";

  protected get label(): string {
    const { patch, faceZone, name, names } = this.params;
    const given = [patch, faceZone, name, names?.filter(({ isPattern }) => !isPattern), names];
    const label = given.find((each) => each?.length)?.[0].text;
    return this.#type === "all" ? this.mesh.region : (label ?? this.#type);
  }

  protected override get wantedFields(): readonly NamePattern[] {
    return [...this.params.fields, ...this.params.orientedFields];
  }

  override write(): void {
    const { communicator, log } = this.runtime;
    const { writeArea, scaleFactor } = this.params;
    const region = this.#region();
    const [count, area] = [communicator.sum(region.sizes.length), total(this.runtime, region.sizes)];
    if (count === 0) this.#reportEmpty(region instanceof MeshFaces);
    this.info(`${this.typeName} ${this.name} write:`);
    const description = `    total faces   = ${count}\n    total area    = ${log.number(area)}\n`;
    if (description !== this.#described) this.info((this.#described = description));
    if (writeArea) this.info(`    total area = ${log.number(area)}`);
    const notes = [
      { name: `${"Region type : ".padEnd(this.precision + 6)}${this.#type} ${this.label}` },
      { name: "Faces", value: String(count) },
      { name: "Area", value: area },
      { name: "Scale factor", value: scaleFactor },
    ];
    const kept: SampledField[] = [];
    const keep = ({ name, shape, data }: Field): void => void kept.push({ name, shape, values: data.slice() });
    this.report(region, { notes, leading: writeArea ? { Area: area } : {} }, keep);
    if (this.#writer && count > 0) this.#writeSurface(this.#writer, region, kept);
  }

  #chooseWriter(): SurfaceWriter {
    const fix = 'Add "surfaceFormat vtk;", or turn writeFields off.';
    const format =
      this.dictionary?.find("surfaceFormat") ?? this.fail(`"${this.name}" has no format to write in.`, fix);
    return format.read((tokens) => readFormat(SurfaceWriter, tokens, this.context, this.dictionary));
  }

  #writeSurface(writer: SurfaceWriter, region: FaceRegion, own: readonly SampledField[]): void {
    const { time, precision } = this;
    const { communicator } = this.runtime;
    const merged = new MergedSurface({ ...region.polygons(), cells: new Int32Array() }, communicator);
    const fields = own.map((field) => ({ ...field, values: merged.merge(field.values, field.shape.width, false) }));
    if (!communicator.isMaster) return;
    const { points, faces } = merged;
    const [name, directory] = [`${this.#type}_${this.fileLabel}`, `${this.outputDirectory}/surface`];
    const files = writer.files({ name, points, faces, onPoints: false, fields, time, directory, precision });
    for (const [file, content] of files) this.writeFile(file, content, directory);
  }

  #chooseType(): RegionType {
    const { regionType, patch, faceZone, sampledSurfaceDict, triSurface } = this.params;
    const implied = (patch && "patch") ?? (faceZone && "faceZone");
    if (regionType && implied && regionType !== implied) {
      this.fail(`"${this.name}" has a ${implied}, but its regionType is ${regionType}.`, "Remove one of the two.");
    }
    return (
      regionType ??
      implied ??
      ((sampledSurfaceDict ?? triSurface) ? "sampledSurface" : undefined) ??
      this.fail(`"${this.name}" does not say which faces it is for.`, 'Add "regionType patch; name NAME;".')
    );
  }

  /** The names of the patches, zones or surface. */
  #names(): readonly NamePattern[] {
    const { patch, faceZone, names, name } = this.params;
    const given = [patch, faceZone, names, name].find((each) => each?.length);
    this.requireArguments(given ? undefined : patch || faceZone ? this.#type : "name");
    return given ?? this.fail(`"${this.name}" does not say which ${this.#type} it is for.`, 'Add "name NAME;".');
  }

  #prepareRegion(): () => FaceRegion {
    const { runtime, mesh, place, params } = this;
    const ofMesh = (selection: ReadonlyMap<number, number>): (() => FaceRegion) => {
      const faces = new MeshFaces(mesh, selection, params.orientedFields, place);
      return () => faces;
    };
    const kinds: Record<RegionType, () => () => FaceRegion> = {
      patch: () => ofMesh(patchFaces(mesh, this.#names(), place)),
      faceZone: () => ofMesh(zoneFaces(mesh, this.#names(), place)),
      all: () => ofMesh(allFaces(mesh)),
      sampledSurface: () => {
        const surface = SampledSurface.New(this.#surfaceEntry(), { runtime, mesh });
        const scheme = Interpolation.New({ name: params.sampleScheme, place }, { runtime, mesh });
        return () => sampledFaces(surface, scheme, place);
      },
      functionObjectSurface: () => {
        const [{ text, place: named }] = this.#names();
        return () => storedFaces(mesh, text, named ?? place);
      },
    };
    const region = kinds[this.#type]();
    this.requireArguments();
    return region;
  }

  #surfaceEntry(): Dictionary {
    const { sampledSurfaceDict, triSurface } = this.params;
    const own = this.dictionary ?? parseDictionary("");
    const file = sampledSurfaceDict?.find("surface")?.toString() ?? triSurface;
    if (isPlaceholder(file ?? "")) throw unfilledTemplate(own, ["triSurface"]);
    if (sampledSurfaceDict) return sampledSurfaceDict;
    const fix = 'Add "sampledSurfaceDict { type plane; point (0 0 0); normal (1 0 0); }", or another surface.';
    const named = own.find("triSurface") ?? this.fail(`"${this.name}" does not describe its surface.`, fix);
    const rest = parseDictionary("type meshedSurface; source cells; interpolate true;");
    return own.withEntries([...rest, Entry.of("surface", drain(named.tokens()), named.place)]);
  }

  #reportEmpty(isOfMesh: boolean): void {
    const mode = this.params["empty-surface"];
    // A check's stand-in for the mesh is elsewhere than the real one.
    if (mode === "ignore" || this.runtime.recovery) return;
    const message = `The ${this.#type} ${this.label} of "${this.name}" has no faces.`;
    const fix = isOfMesh ? "Faces of empty patches do not count." : "Check that the surface meets the mesh.";
    if (mode === "strict" || (mode === "default" && isOfMesh)) this.fail(message, fix);
    this.runtime.catalog.warnOnce({ severity: "warning", code: "empty-selection", message, fix, place: this.place });
  }
}
