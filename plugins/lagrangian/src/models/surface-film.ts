import { defineFamily } from "@spume/core";
import type { FilmTotals } from "@spume/finite-area";
import type { CloudContext, Parcel } from "../parcel.js";
import type { Hit } from "./patch-interaction.js";

/** A parcel that an impact throws back. It has its parent's density and age. */
export interface Fragment {
  readonly position: ArrayLike<number>;
  readonly U: ArrayLike<number>;
  readonly d: number;
  readonly nParticle: number;
  readonly typeId: number;
}

/** What films on walls do to parcels, as `surfaceFilmModel` selects it. It is asked before the patch interaction. */
export abstract class SurfaceFilm extends defineFamily({
  name: "surfaceFilmModel",
  description: "What becomes of a parcel that hits a liquid film.",
  keyword: "surfaceFilmModel",
  coefficients: true,
  // The other models of a cloud are selected in the same dictionary.
  sharedDictionary: true,
})<CloudContext> {
  /**
   * Gives nothing where there is no film; "rebound" once it has set the parcel's velocity; or else the fragments that
   * replace the parcel, which may be none. The film has the rest of its mass.
   */
  abstract interact(parcel: Parcel, hit: Hit): "rebound" | readonly Fragment[] | undefined;

  /** Called on every rank once all parcels have moved. */
  endStep(): void {
    // Only a model that saves up what it absorbs has work to do.
  }

  /** In kg, over all ranks: what the films that it feeds hold, have let go over their edges, and have received. */
  totals(): FilmTotals | undefined {
    return undefined;
  }
}

export class NoFilm extends SurfaceFilm.define({ typeName: "none", description: "Parcels do not see films." }) {
  interact(): undefined {
    return undefined;
  }
}
