import type { Patch, VolField } from "@spume/core";
import { isWall, type Hit } from "../models/patch-interaction.js";
import type { Fragment } from "../models/surface-film.js";
import { combine } from "../random.js";
import type { Space } from "../tracking/space.js";
import { addScaled, dot, vectorAt } from "../vectors.js";
import type { Fates } from "./fates.js";
import { Cursor, unnumbered, type ParcelList } from "./parcel-list.js";
import type { CloudProperties } from "./properties.js";

/** Settles what becomes of parcels that hit uncoupled patches. */
export class Impacts {
  readonly #space: Space;
  readonly #properties: CloudProperties;
  readonly #parcels: ParcelList;
  readonly #fates: Fates;
  readonly #child: Cursor;

  constructor(space: Space, properties: CloudProperties, parcels: ParcelList, fates: Fates) {
    this.#space = space;
    this.#properties = properties;
    this.#parcels = parcels;
    this.#fates = fates;
    this.#child = new Cursor(space.tets);
  }

  /** Returns whether the parcel stays in the cloud. */
  settle(parcel: Cursor, patch: Patch, flow: VolField<"vector">): boolean {
    const { surfaceFilm, patchInteraction } = this.#properties;
    const hit = this.#hitOf(parcel, patch, flow);
    const onFilm = surfaceFilm.interact(parcel, hit);
    if (typeof onFilm === "object") {
      this.#replace(parcel, patch, onFilm);
      return false;
    }
    // An empty patch holds no values, and is not there as far as models go.
    const fate = onFilm ?? (patch.size > 0 ? patchInteraction.interact(parcel, hit) : undefined) ?? byType(parcel, hit);
    if (fate === "rebound") return true;
    this.#fates.add(patch, fate, parcel.nParticle * parcel.mass);
    parcel.active = false;
    parcel.U.fill(0);
    return fate === "stick";
  }

  #hitOf(parcel: Cursor, patch: Patch, flow: VolField<"vector">): Hit {
    const { tets, mesh } = this.#space;
    const face = tets.faceOf(parcel.tet) - patch.context.poly.start;
    const normal = tets.normal(parcel.tet);
    const wallVelocity = new Float64Array(3);
    if (isWall(patch)) {
      wallVelocity.set(vectorAt(flow.data, mesh.neighbour[patch.start + face]));
      addScaled(wallVelocity, normal, -dot(wallVelocity, normal));
    }
    return { patch, face, normal, wallVelocity };
  }

  #replace(parcel: Cursor, patch: Patch, fragments: readonly Fragment[]): void {
    const { tets, midPlane } = this.#space;
    const child = this.#child;
    let thrown = 0;
    fragments.forEach(({ position, U, d, nParticle, typeId }, index) => {
      const { rho, age, timeLeft, span } = parcel;
      Object.assign(child, { d, nParticle, typeId, rho, age, timeLeft, span, origId: unnumbered });
      child.random.key = combine(parcel.random.key, 2 + index);
      child.U.set(U);
      child.position.set(position);
      midPlane.constrainVelocity(child.U);
      midPlane.constrainPoint(child.position);
      tets.locate(child, parcel.cell, child.position);
      this.#parcels.push(child);
      thrown += nParticle * child.mass;
    });
    this.#fates.add(patch, "absorb", parcel.nParticle * parcel.mass - thrown, fragments.length > 0 ? 0 : 1);
    this.#fates.add(patch, "splash", thrown, fragments.length);
  }
}

function byType({ U }: Cursor, { patch, normal }: Hit): "rebound" | "escape" {
  if (!patch.isConstraint && !isWall(patch)) return "escape";
  addScaled(U, normal, -(patch.isConstraint ? 2 : 1) * Math.max(dot(U, normal), 0));
  return "rebound";
}
