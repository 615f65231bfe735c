import { FieldType, readObjects, SurfaceField, VolField, type FvMesh } from "@spume/core";
import { Dimensions, type Field } from "@spume/fields";
import type { ExportField } from "../export-job.js";

/** Reads a field that the mesh's registry does not go on holding. */
function readAlone<F>(mesh: FvMesh, name: string, read: () => F): F {
  const field = read();
  mesh.objects.remove(name);
  return field;
}

/** The values under one keyword of a field's file. */
function readValues(mesh: FvMesh, file: string, keyword: string, typeName: string, size: number): Field {
  const { runtime } = mesh;
  const dictionary = runtime.files.read(file).dictionary();
  const lowered = typeName[0].toLowerCase() + typeName.slice(1);
  const name = FieldType.table("word")(typeName, { runtime }) ? typeName : lowered;
  const type = FieldType.New({ name, place: dictionary.place }, { runtime });
  const dimensions = dictionary.get("dimensions", (tokens) => Dimensions.read(tokens));
  return dictionary.get(keyword, (tokens) => type.readValues(tokens, { size, dimensions }));
}

function withBoundary(mesh: FvMesh, name: string, cells: Field): VolField {
  const { shape, dimensions } = cells;
  const data = new Float64Array(mesh.nValues * shape.width);
  data.set(cells.data);
  return new VolField(mesh, { name, shape, dimensions, data }).extrapolate();
}

/** The fields of the time being visited. Of the `wanted` files only the headers are read, and of the rest nothing. */
export function savedFields(mesh: FvMesh, wanted: (name: string) => boolean): ExportField[] {
  const { files, time } = mesh.runtime;
  const directory = mesh.path(time.name);
  return [...readObjects(files, directory, wanted)].flatMap(([name, className]): ExportField[] => {
    const [, location, type, inner] = /^(vol|surface|point)([A-Z][\w-]*)Field(::\w+)?$/.exec(className) ?? [];
    const values = (keyword: string, size: number): Field =>
      readValues(mesh, `${directory}/${name}`, keyword, type, size);
    if (location === "point") {
      return [{ name, location, read: () => values(inner ? "value" : "internalField", mesh.poly.nPoints) }];
    }
    if (location === "vol" && inner) {
      return [{ name, location: "internal", read: () => withBoundary(mesh, name, values("value", mesh.nCells)) }];
    }
    if (location === "vol") {
      return [
        {
          name,
          location,
          read: (allocate) => readAlone(mesh, name, () => VolField.read(mesh, name, { write: false, allocate })),
        },
      ];
    }
    if (location !== "surface" || inner) return [];
    return [
      { name, location, read: () => readAlone(mesh, name, () => SurfaceField.read(mesh, name, { write: false })) },
    ];
  });
}
