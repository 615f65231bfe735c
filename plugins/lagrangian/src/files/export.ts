import { readObjects, type FvMesh } from "@spume/core";
import { ExportSource, type Dataset } from "@spume/exporters";
import { Field } from "@spume/fields";
import { Tetrahedra } from "../tracking/tetrahedra.js";
import { kindOf, readColumn, shapeOf } from "./columns.js";
import { findPlaces, readPlaces, toCartesian } from "./places.js";

const tetrahedraOf = (mesh: FvMesh): Tetrahedra => new Tetrahedra(mesh.poly);

export class CloudExport extends ExportSource.define({
  typeName: "lagrangian",
  description: "The clouds of any solver, with every field that has one value for each parcel.",
}) {
  *datasets(mesh: FvMesh): Iterable<Dataset> {
    const { files, time } = this.context.runtime;
    const clouds = mesh.path(`${time.name}/lagrangian`);
    for (const name of files.list(clouds)?.sort() ?? []) {
      const folder = `${clouds}/${name}`;
      const found = files.stat(folder)?.isDirectory ? findPlaces((file) => files.find(file), folder) : undefined;
      if (!found) continue;
      const { values: points, count } = toCartesian(readPlaces(found), () => mesh.cached(tetrahedraOf));
      const names = [...readObjects(files, folder)].flatMap(([field, type]) =>
        kindOf(type)?.form === "flat" ? field : [],
      );
      const read = (field: string): Field => {
        const column = readColumn(files.read(`${folder}/${field}`), count);
        return new Field({ name: field, shape: shapeOf(column), data: column.data });
      };
      yield { name, points, fields: names.sort().map((field) => ({ name: field, read: () => read(field) })) };
    }
  }
}
