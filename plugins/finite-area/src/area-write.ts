import { FunctionObject, param } from "@spume/core";
import { parseDictionary } from "@spume/dictionary";
import { SurfaceWriter, type SurfaceSamples } from "@spume/function-objects";
import { savedAreaFields } from "./area-source.js";
import { AreaField } from "./field/area-field.js";
import { AreaMesh } from "./mesh/area-mesh.js";
import { pointKey, vectorAt } from "./mesh/vectors.js";

/** The faces of all ranks, in their order, with only the points that they use. Only the master's result is whole. */
function gatherSurface({ faces, volumeMesh, runtime }: AreaMesh): Pick<SurfaceSamples, "points" | "faces"> {
  const corners = Float64Array.from([...faces.values].flatMap((point) => vectorAt(volumeMesh.poly.points, point)));
  const [labels, points, values, offsets] = [new Map<string, number>(), [] as number[], [] as number[], [0]];
  for (const piece of runtime.communicator.listGatherValues({ corners, offsets: faces.offsets })) {
    for (const end of piece.offsets.subarray(1)) offsets.push(values.length + end);
    for (let corner = 0; corner < piece.corners.length / 3; corner++) {
      const key = pointKey(piece.corners, corner);
      if (!labels.has(key)) labels.set(key, points.push(...vectorAt(piece.corners, corner)) / 3 - 1);
      values.push(labels.get(key) ?? 0);
    }
  }
  return {
    points: Float64Array.from(points),
    faces: { offsets: Int32Array.from(offsets), values: Int32Array.from(values) },
  };
}

/** Writes area fields as the `surfaces` function object does its samples. */
export class AreaWrite extends FunctionObject.define({
  typeName: "areaWrite",
  description: "Writes area fields in a surface format, such as vtk or ensight.",
  params: {
    fields: param.names({ example: '(".*")' }),
    surfaceFormat: param.word({ example: "vtk" }),
    formatOptions: param.dictionary({ optional: true, description: "By format, its options." }),
    area: param.word({ optional: true, description: "The name of its files. By default, faMesh." }),
    verbose: param.boolean({ default: false, description: "Log the fields that are written." }),
  },
}) {
  readonly #writer = this.#selectWriter();
  #surface: { readonly of: AreaMesh; readonly whole: ReturnType<typeof gatherSurface> } | undefined;

  override write(): void {
    const { mesh, time, precision, outputDirectory: directory } = this;
    const { communicator } = this.runtime;
    const held = mesh.objects
      .names(AreaField)
      .map((name) => ({ name, read: () => mesh.objects.get(name, AreaField).internal }));
    const available = time.isSaved ? savedAreaFields(mesh) : held;
    const names = this.matchFields(
      this.params.fields,
      available.map(({ name }) => name),
    );
    if (names.length === 0) return;
    const areaMesh = AreaMesh.of(mesh);
    if (this.#surface?.of !== areaMesh) this.#surface = { of: areaMesh, whole: gatherSurface(areaMesh) };
    const fields = available
      .filter(({ name }) => names.includes(name))
      .map((field) => {
        const { shape, data } = field.read();
        const values = Float64Array.from(communicator.listGatherValues(data.slice()).flatMap((piece) => [...piece]));
        return { name: field.name, shape, values };
      });
    if (this.params.verbose) this.info(`${this.name}: writing ${names.join(" ")}`);
    if (!communicator.isMaster) return;
    const samples = {
      ...this.#surface.whole,
      name: this.params.area ?? "faMesh",
      onPoints: false,
      fields,
      time,
      directory,
      precision,
    };
    for (const [file, content] of this.#writer.files(samples)) this.writeFile(file, content, directory);
  }

  #selectWriter(): SurfaceWriter {
    const { surfaceFormat: name, formatOptions } = this.params;
    const place = this.dictionary?.find("surfaceFormat")?.tokens().place;
    const { declaration } = SurfaceWriter.table("word").select({ name, place }, this.context);
    const options = formatOptions?.findDict(name);
    const typed = options?.withEntries([...options, ...parseDictionary(`type ${declaration.typeName};`)]);
    return SurfaceWriter.New(typed ?? { name, place }, this.context);
  }
}
