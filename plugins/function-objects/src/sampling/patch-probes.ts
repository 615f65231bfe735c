import { param, VolField, type MeshField } from "@spume/core";
import { fvFace, valuesOnFaces } from "./face-numbers.js";
import { nearestOnFaces } from "./nearest-on-faces.js";
import { namesParam } from "./params.js";
import type { ProbeSites } from "./probe-sites.js";
import { ProbeTable } from "./probe-table.js";
import { facesOf, selectPatches } from "./selections.js";

export class PatchProbes extends ProbeTable.define({
  typeName: "patchProbes",
  description: "The values of fields on the faces of patches that are nearest to given points.",
  params: {
    patches: namesParam("patch", { description: "The patches to look on.", example: "(walls)" }),
    interpolationScheme: param.word({ optional: true, description: "No effect: a probe has its face's value." }),
    fixedLocations: param.boolean({ optional: true, description: "No effect: a probe stays on its face." }),
  },
}) {
  readonly #nearest = nearestOnFaces(
    this.mesh,
    facesOf(selectPatches(this.mesh, this.params.patches)),
    this.params.probeLocations,
  );
  readonly #faces = Int32Array.from(this.#nearest.flatMap((near) => (near && near.face >= 0 ? near.face : [])));

  protected readonly sites: ProbeSites = {
    locations: this.#nearest.map((near, probe) => near?.point ?? this.params.probeLocations[probe]),
    found: this.#nearest.map(Boolean),
    own: Int32Array.from(this.#nearest.flatMap((near, probe) => (near && near.face >= 0 ? probe : []))),
    cells: this.#faces.map((face) => this.mesh.poly.owner[face]),
    points: Float64Array.from(this.#nearest.flatMap((near) => (near && near.face >= 0 ? near.point : []))),
  };

  protected sampleOwn(field: MeshField): Float64Array {
    if (field instanceof VolField) return valuesOnFaces(field as VolField, this.#faces);
    return field.gather(this.#faces.map((face) => fvFace(this.mesh, face))).data;
  }
}
