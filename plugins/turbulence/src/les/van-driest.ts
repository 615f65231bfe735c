import { param, type ModelInput, type Patch } from "@spume/core";
import { mag } from "@spume/fields";
import { deltaParam, isWall, LESDelta, Turbulence, wallWave, type TurbulenceContext } from "@spume/finite-volume";
import { coefficient } from "../coefficient.js";

/** The y+ beyond which a wall has no effect. */
const reach = 500;

export class VanDriest extends LESDelta.withParams({ kappa: coefficient(0.41, "Von Kármán's constant.") }).define({
  typeName: "vanDriest",
  description: "Another delta, but near walls no more than (kappa / Cdelta) y (1 − exp(−y+ / Aplus)).",
  params: {
    delta: deltaParam("The width away from walls."),
    Aplus: coefficient(26, "The y+ over which the damping fades."),
    Cdelta: coefficient(0.158, "The ratio of the mixing length to the width."),
    calcInterval: param.integer({ min: 1, default: 1, description: "The number of time steps between updates." }),
  },
  example: "vanDriestCoeffs { delta cubeRootVol; }",
}) {
  constructor(input: ModelInput, context: TurbulenceContext) {
    super(input, context);
    this.width.assign(this.params.delta.width);
  }

  override correct(): void {
    const { mesh, runtime } = this.context;
    const { delta, kappa, Aplus, Cdelta, calcInterval } = this.params;
    if (runtime.time.index % calcInterval !== 0) return;
    delta.correct();
    const walls = new Map(mesh.patches.filter(isWall).map((patch) => [patch, this.#viscousLengths(patch)]));
    const { distances: y, values: lengths } = wallWave(mesh, walls, reach);
    const [width, undamped] = [this.width.data, delta.width.data];
    for (let cell = 0; cell < y.length; cell++) {
      const damping = 1 + 1e-15 - Math.exp(-y[cell] / lengths[cell] / Aplus);
      width[cell] = Math.min(undamped[cell], (kappa / Cdelta) * damping * y[cell]);
    }
  }

  /** nu over the friction velocity: the length that makes y into y+. */
  #viscousLengths(patch: Patch): Float64Array {
    const turbulence = Turbulence.of(patch.mesh);
    const [nu, nut] = [turbulence.nu.onPatch(patch).data, turbulence.nut.onPatch(patch).data];
    const shearRates = mag(turbulence.U.conditionOn(patch).snGrad()).data;
    return shearRates.map((rate, face) => nu[face] / Math.sqrt((nu[face] + nut[face]) * rate + 1e-300));
  }
}
