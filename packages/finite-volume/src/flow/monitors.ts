import type { FvMesh } from "@spume/core";
import { parseValue, read } from "@spume/dictionary";
import { Dimensions, mag, pool } from "@spume/fields";
import { div, surfaceSum } from "../fvc.js";
import type { Flux } from "../schemes/interpolation-scheme.js";

const totalVolume = ({ volumes, runtime }: FvMesh): number =>
  runtime.communicator.sum(volumes.data.reduce((total, volume) => total + volume, 0));

/** Logs the mean and largest Courant numbers for the current time step, and returns the largest. */
export function reportCourantNumber(phi: Flux): number {
  const { mesh } = phi;
  const { communicator, time, log } = mesh.runtime;
  const volumes = mesh.volumes.data;
  const [total, largest] = pool.scope(() => {
    const throughput = surfaceSum(mag(phi)).data;
    let sum = 0;
    let most = 0;
    for (let cell = 0; cell < volumes.length; cell++) {
      sum += throughput[cell];
      most = Math.max(most, throughput[cell] / volumes[cell]);
    }
    return [sum, most];
  });
  const mean = (0.5 * time.deltaT * communicator.sum(total)) / mesh.cached(totalVolume);
  const max = 0.5 * time.deltaT * communicator.max(largest);
  log.info(`Courant Number mean: ${log.number(mean)} max: ${log.number(max)}`);
  return max;
}

/** The running sum of the global error, which a restart carries on. */
class CumulativeError {
  readonly name = "cumulativeContErr";
  value: number;
  readonly #mesh: FvMesh;

  constructor(mesh: FvMesh) {
    const { files, time } = mesh.runtime;
    this.#mesh = mesh;
    this.value = files.find(`${time.startDirectory}/uniform/${this.name}`)?.dictionary().get("value", read.scalar) ?? 0;
  }

  write(): void {
    const { files, time } = this.#mesh.runtime;
    files.write(`${time.name}/uniform/${this.name}`, { className: "uniformDimensionedScalarField" }, (out) =>
      out.entry("dimensions", () => out.tokens(parseValue(Dimensions.none.toString()))).entry("value", this.value),
    );
  }
}

const cumulativeError = (mesh: FvMesh): CumulativeError => mesh.objects.add(new CumulativeError(mesh), { write: true });

/** Logs the share of the mesh's volume that the flux makes or loses in a time step. */
export function reportContinuityErrors(phi: Flux): void {
  const { mesh } = phi;
  const { communicator, time, log } = mesh.runtime;
  const volumes = mesh.volumes.data;
  const sums = pool.scope(() => {
    const errors = div(phi).data;
    let local = 0;
    let global = 0;
    for (let cell = 0; cell < volumes.length; cell++) {
      local += Math.abs(errors[cell]) * volumes[cell];
      global += errors[cell] * volumes[cell];
    }
    return Float64Array.of(local, global);
  });
  communicator.allReduce(sums, "sum");
  const [local, global] = sums.map((sum) => (time.deltaT * sum) / mesh.cached(totalVolume));
  const cumulative = (mesh.cached(cumulativeError).value += global);
  log.info(
    `time step continuity errors : sum local = ${log.number(local)}, global = ${log.number(global)}, cumulative = ${log.number(cumulative)}`,
  );
}
