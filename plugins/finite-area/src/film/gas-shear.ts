import { defineFamily, param, VolField, type MeshContext } from "@spume/core";
import { Shape } from "@spume/fields";
import { FlowProperties } from "@spume/finite-volume";
import { boundarySlots } from "../field/area-field.js";
import type { AreaMesh } from "../mesh/area-mesh.js";

/** What a model of the gas's shear receives. */
export interface FilmShearContext extends MeshContext {
  readonly areaMesh: AreaMesh;
  /** The name of the gas's velocity. */
  readonly U: string;
  /** The liquid's density. */
  readonly rho: number;
}

/** How the gas drags a film along. */
export abstract class FilmShear extends defineFamily({
  name: "filmShearStress",
  description: "How the gas drags a film along.",
  keyword: "shearStress",
  tables: ["dictionary", "word"],
  // The wall's friction is set in the same dictionary.
  sharedDictionary: true,
})<FilmShearContext> {
  /**
   * The stress over the liquid's density is `drive − slip × (the film's velocity)`. Sets `drive`, a vector for each
   * face, and returns `slip`. Every rank must call it.
   */
  abstract stress(drive: Float64Array): number;
}

class None extends FilmShear.define({ typeName: "none", description: "The gas does not move the film." }) {
  stress(drive: Float64Array): number {
    drive.fill(0);
    return 0;
  }
}

class Simple extends FilmShear.define({
  typeName: "simple",
  description: "Cf times the velocity in the cell beside the film, less the film's own.",
  params: { Cf: param.scalar({ units: "m/s", min: 0, example: "0.001" }) },
}) {
  stress(drive: Float64Array): number {
    const { mesh, areaMesh, U } = this.context;
    const { data } = FlowProperties.of(mesh, { U, place: this.place }).U;
    for (let at = 0; at < drive.length; at++) {
      drive[at] = this.params.Cf * data[3 * mesh.poly.owner[areaMesh.faceLabels[Math.floor(at / 3)]] + (at % 3)];
    }
    return this.params.Cf;
  }
}

class WallFunction extends FilmShear.define({
  typeName: "wallFunction",
  description: "The stress that the gas puts on the wall.",
  params: {
    rho: param.word({ default: "rhoInf", description: "The field of the gas's density, or rhoInf." }),
    rhoInf: param.scalar({ units: "kg/m^3", above: 0, default: 1.2, description: "The gas's density." }),
  },
}) {
  stress(drive: Float64Array): number {
    const { mesh, areaMesh, U, rho } = this.context;
    const flow = FlowProperties.of(mesh, { U, place: this.place });
    const density = this.params.rho === "rhoInf" ? undefined : mesh.objects.get(this.params.rho, VolField, this.place);
    if (density && density.shape !== Shape.scalar) this.fail(`The density "${density.name}" must be a scalar field.`);
    const [stresses, slots, { normals }] = [flow.stress().data, mesh.cached(boundarySlots), areaMesh.geometry];
    drive.fill(0);
    for (let face = 0; face < areaMesh.nFaces; face++) {
      const slot = slots[areaMesh.faceLabels[face] - mesh.nInternalFaces];
      const ratio = (density?.data[slot] ?? this.params.rhoInf) / rho;
      for (let at = 0; at < 9 && slot >= 0; at++) {
        drive[3 * face + (at % 3)] +=
          ratio * stresses[6 * slot + symmetric[at]] * normals[3 * face + Math.floor(at / 3)];
      }
    }
    return 0;
  }
}

/** Where a symmetric tensor keeps each component of the full one. */
const symmetric = Int8Array.of(0, 1, 2, 1, 3, 4, 2, 4, 5);

export const shearModels = [None, Simple, WallFunction];
