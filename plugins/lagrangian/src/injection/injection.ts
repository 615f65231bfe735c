import { defineFamily, param, type ModelInput } from "@spume/core";
import type { CloudContext, Parcel } from "../parcel.js";
import { Space } from "../tracking/space.js";
import { sizeDistribution } from "./size-distribution.js";

/** A point of the mesh. */
export interface Site {
  readonly position: ArrayLike<number>;
  /** The cell that holds it, or -1 on every rank but one. */
  readonly cell: number;
}

/** Where a parcel starts, and how fast. */
export interface Launch {
  readonly site: Site;
  readonly U: ArrayLike<number>;
}

/**
 * A source of parcels, as an entry of `injectionModels` selects it. Its times are counted from `SOI`. It keeps no
 * state, and every rank asks it the same questions. This base class lets all parcels go at once.
 */
export abstract class Injection extends defineFamily({
  name: "injectionModel",
  description: "A source of parcels.",
  params: {
    SOI: param.scalar({ units: "s", default: 0, description: "The time at which it starts." }),
    parcelBasisType: param.choice(["mass", "number", "fixed"], {
      example: "fixed",
      description: "The parcels of a step have equal masses, or equal numbers of particles, or nParticle each.",
    }),
    massTotal: param.scalar({
      units: "kg",
      min: 0,
      optional: true,
      description: "All it gives, unless the basis is fixed.",
    }),
    nParticle: param.scalar({ above: 0, default: 1, description: "The particles in a parcel, if the basis is fixed." }),
    minParticlesPerParcel: param.scalar({
      min: 0,
      default: 1,
      description: "The mass of a parcel with fewer particles is kept for later ones.",
    }),
    injectorID: param.integer({ optional: true, description: "The typeId of its parcels, in place of the cloud's." }),
    ignoreOutOfBounds: param.boolean({
      default: false,
      description: "Whether positions outside the mesh are left out.",
    }),
    sizeDistribution,
    massFlowRate: param.unsupported("Give massTotal: the rate times the duration."),
  },
})<CloudContext> {
  constructor(input: ModelInput, context: CloudContext) {
    super(input, context);
    const { parcelBasisType, massTotal, nParticle, minParticlesPerParcel } = this.params;
    if (parcelBasisType !== "fixed" && massTotal === undefined) {
      this.fail(
        `With "parcelBasisType ${parcelBasisType};" an injector needs its mass.`,
        'Add "massTotal <scalar in kg>;".',
      );
    }
    if (parcelBasisType === "fixed" && nParticle < minParticlesPerParcel) {
      this.fail(
        "nParticle is below minParticlesPerParcel, so no parcel could be injected.",
        "Lower minParticlesPerParcel.",
      );
    }
  }

  /** How long it runs for. */
  readonly duration: number = 0;

  /** The whole number of parcels that it has given by a time between 0 and `duration`. */
  abstract parcelsBy(time: number): number;

  /** The share of `massTotal` that it has given by then. */
  shareBy(_time: number): number {
    return 1;
  }

  /** The start of the parcel with this index, which counts from its first. */
  abstract launch(index: number, time: number, random: Parcel["random"]): Launch;

  /** Finds points in the mesh. Call it as the model is built. One that is outside is an error, or else is left out. */
  protected locate(points: readonly ArrayLike<number>[]): (Site & { readonly index: number })[] {
    const { mesh, runtime } = this.context;
    // The stand-in mesh of a check knows what lies in the real one, but not where the middle of its one layer is.
    const isStandIn = mesh.labelLimit !== mesh.nCells;
    const isFlat = mesh.poly.patches.some(({ type }) => type === "empty" || type === "wedge");
    if (isStandIn && isFlat) return points.map((position, index) => ({ position, cell: 0, index }));
    const { ranks, cells } = Space.of(mesh).findCells(points);
    const outside = points.filter((_, index) => ranks[index] < 0);
    if (outside.length > 0 && !this.params.ignoreOutOfBounds) {
      const shown = (point: ArrayLike<number>): string =>
        `(${Array.from(point, (x) => runtime.log.number(x)).join(" ")})`;
      const { min, max } = Space.of(mesh).midPlane.bounds;
      const extent = isStandIn ? "" : `The mesh lies between ${shown(min)} and ${shown(max)}. `;
      const others = outside.length > 1 ? `, as do ${outside.length - 1} more of its ${points.length}` : "";
      this.fail(
        `The injector's position ${shown(outside[0])} lies outside the mesh${others}.`,
        `${extent}Move it inside, or add "ignoreOutOfBounds yes;".`,
      );
    }
    if (outside.length > 0) runtime.log.info(`    ${outside.length} positions ignored, out of bounds`);
    return points.flatMap((position, index) => (ranks[index] < 0 ? [] : { position, cell: cells[index], index }));
  }
}

/** An injector that runs for a while. */
export abstract class ContinuousInjection extends Injection.withParams({
  duration: param.scalar({ units: "s", above: 0, example: "1", description: "How long it runs for." }),
  flowRateProfile: param.function1({ default: 1, description: "How the flow varies from SOI on. Its scale is free." }),
}) {
  override readonly duration: number = this.params.duration;
  readonly #total = this.params.flowRateProfile.integral(0, this.params.duration)[0];

  constructor(input: ModelInput, context: CloudContext) {
    super(input, context);
    if (!(this.#total > 0))
      this.fail("flowRateProfile gives no flow during the injection.", "Its times count from SOI.");
  }

  override shareBy(time: number): number {
    return this.params.flowRateProfile.integral(0, time)[0] / this.#total;
  }
}
