import { param, readParams, type ParamValues, type Runtime } from "@spume/core";
import { SpumeError, type Dictionary } from "@spume/dictionary";
import type { Flux } from "../schemes/interpolation-scheme.js";
import { reportCourantNumber } from "./monitors.js";

const params = {
  adjustTimeStep: param.boolean({ default: false }),
  maxCo: param.scalar({ above: 0, default: 1, description: "The Courant number that adjustTimeStep aims for." }),
  maxDeltaT: param.scalar({ units: "s", above: 0, default: Infinity, description: "The longest step." }),
};

const tiny = 1e-15;
const maxGrowth = 1.2;

/** controlDict's `adjustTimeStep`, which sizes each step to hold the Courant number at `maxCo`. */
export class TimeStepControl {
  readonly #phi: Flux;
  readonly #runtime: Runtime;
  #settings: ParamValues<typeof params>;

  /** A new run's first step is cut at once to what the flux allows. */
  constructor(phi: Flux) {
    const { runtime } = phi.mesh;
    const { time } = runtime;
    const read = (file: Dictionary): ParamValues<typeof params> =>
      readParams(params, file, { runtime }, { shared: true });
    this.#phi = phi;
    this.#runtime = runtime;
    this.#settings = read(runtime.controlDict);
    runtime.watch("system/controlDict", (edited) => {
      const settings = read(edited);
      return () => void (this.#settings = settings);
    });
    const { adjustTimeStep, maxCo, maxDeltaT } = this.#settings;
    const courant = reportCourantNumber(phi);
    if (adjustTimeStep && time.index === 0 && courant > tiny) {
      time.setDeltaT(Math.min((maxCo * time.deltaT) / courant, time.deltaT, maxDeltaT));
    }
  }

  /** Logs the Courant number, and sizes the next step. It shrinks at once, but grows slowly so as not to oscillate. */
  adjust(): void {
    const { time, log, controlDict } = this.#runtime;
    const { adjustTimeStep, maxCo, maxDeltaT } = this.#settings;
    const allowed = maxCo / (reportCourantNumber(this.#phi) + tiny);
    if (!adjustTimeStep) return;
    time.setDeltaT(Math.min(Math.min(allowed, 1 + 0.1 * allowed, maxGrowth) * time.deltaT, maxDeltaT));
    log.info(`deltaT = ${log.number(time.deltaT)}`);
    if (time.value + time.deltaT > time.value || time.index === time.startIndex) return;
    throw new SpumeError({
      code: "diverged",
      message: `The run diverged: at time ${time.name}, the step has shrunk to ${log.number(time.deltaT)}.`,
      fix: "Try a lower maxCo or an upwind scheme, and check the boundary conditions.",
      place: controlDict.find("maxCo")?.place,
    });
  }
}
