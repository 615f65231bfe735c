import type { VolField } from "@spume/core";
import type { Sampler } from "@spume/finite-volume";
import type { Tetrahedra } from "../tracking/tetrahedra.js";
import { row } from "../tracking/weights.js";
import type { Cursor } from "./parcel-list.js";
import type { CloudProperties } from "./properties.js";

/** The flow that carries a cloud during one step. */
export interface Flow {
  readonly U: VolField<"vector">;
  readonly nu: VolField<"scalar">;
  readonly rho: number;
  /** Whether U is the same in every step. */
  readonly isFrozen: boolean;
}

/** Changes parcels' velocities as the forces on them say. */
export class Accelerator {
  readonly #properties: CloudProperties;
  readonly #carrier = { U: new Float64Array(3), rho: 0, mu: 0, Re: 0 };
  readonly #sum = { explicit: new Float64Array(3), drag: 0 };
  readonly #nu = new Float64Array(1);
  readonly #tets: Tetrahedra;
  readonly #within = { corners: new Int32Array(3), weights: new Float64Array(4) };
  #sampleU: Sampler | undefined;
  #sampleNu: Sampler | undefined;

  constructor(tets: Tetrahedra, properties: CloudProperties) {
    this.#tets = tets;
    this.#properties = properties;
  }

  /** Every rank must call it. */
  prepare({ U, nu, rho, isFrozen }: Flow): void {
    const { interpolation } = this.#properties;
    if (!isFrozen || !this.#sampleU) this.#sampleU = interpolation.U.prepare(U);
    this.#sampleNu = interpolation.mu.prepare(nu);
    this.#carrier.rho = rho;
  }

  /** Applies the forces where the parcel now is, for the time that it took to get there. */
  accelerate(parcel: Cursor, deltaT: number): void {
    const { U, position, cell, mass } = parcel;
    const carrier = this.#carrier;
    const sum = this.#sum;
    const fluid = carrier.U;
    // Besides saving a search, this has a face between ranks split into the same triangles as in a serial run.
    const within = this.#within;
    for (let i = 0; i < 3; i++) {
      within.corners[i] = this.#tets.table[parcel.tet * row.size + i];
      within.weights[i] = parcel.weights[i + 1];
    }
    within.weights[3] = parcel.weights[0];
    this.#sampleU?.(position, cell, -1, fluid, within);
    this.#sampleNu?.(position, cell, -1, this.#nu, within);
    const slip = Math.sqrt((fluid[0] - U[0]) ** 2 + (fluid[1] - U[1]) ** 2 + (fluid[2] - U[2]) ** 2);
    carrier.mu = carrier.rho * this.#nu[0];
    carrier.Re = (slip * parcel.d) / Math.max(this.#nu[0], 1e-100);
    sum.explicit[0] = sum.explicit[1] = sum.explicit[2] = sum.drag = 0;
    for (const force of this.#properties.forces) force.add(sum, parcel, carrier);
    const factor = this.#properties.integration.effectiveStep(deltaT, sum.drag / mass) / mass;
    for (let i = 0; i < 3; i++) U[i] += factor * (sum.explicit[i] + sum.drag * (fluid[i] - U[i]));
  }
}
