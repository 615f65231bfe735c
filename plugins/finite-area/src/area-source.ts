import { readObjects, type FvMesh } from "@spume/core";
import { ExportSource, type Dataset } from "@spume/exporters";
import { Field } from "@spume/fields";
import { openField } from "./field/area-mesh-field.js";
import { AreaMesh } from "./mesh/area-mesh.js";
import { AreaPlaces } from "./mesh/places.js";

/** The area fields of the time being visited. Their conditions are not needed, so unknown ones do no harm. */
export function savedAreaFields(mesh: FvMesh): Dataset["fields"] {
  const { files, time } = mesh.runtime;
  const objects = readObjects(
    files,
    new AreaPlaces(mesh.region, (file) => files.exists(file)).path(time.startDirectory),
  );
  const names = [...objects].flatMap(([name, className]) => (/^area[A-Z][\w-]*Field$/.test(className) ? name : []));
  const read = (name: string): Field => {
    const areaMesh = AreaMesh.of(mesh);
    const { type, init } = openField(areaMesh, name, "area", {});
    return new Field({ ...init, data: init.data.subarray(0, areaMesh.nFaces * type.shape.width) });
  };
  return names
    .filter((name) => !(name.endsWith("_0") && names.includes(name.slice(0, -2))))
    .map((name) => ({ name, read: () => read(name) }));
}

/** Adds the area mesh and its fields to exports. */
export class AreaSource extends ExportSource.define({
  typeName: "faMesh",
  description: "The area mesh and its fields.",
  aliases: [{ name: "finite-area" }],
}) {
  datasets(mesh: FvMesh): Dataset[] {
    const fields = savedAreaFields(mesh);
    return fields.length === 0
      ? []
      : [{ name: "finite-area", points: mesh.poly.points, faces: AreaMesh.of(mesh).faces, fields }];
  }
}
