import { FunctionObject, param } from "@spume/core";
import type { Shape } from "@spume/fields";
import { statistics } from "./statistics.js";

/** A function object that samples fields as it writes, and as it executes if asked to. */
export abstract class SamplingObject extends FunctionObject.withParams({
  fields: param.names({ description: "The fields to sample." }),
  sampleOnExecute: param.boolean({ default: false, description: "Each execution renews its results too." }),
  verbose: param.boolean({ default: false, description: "Whether it logs what it samples." }),
}) {
  /** Samples and publishes, and with `writes` also writes. */
  protected abstract sample(writes: boolean): void;

  override execute(): void {
    if (this.params.sampleOnExecute) this.sample(false);
  }

  override write(): void {
    this.sample(true);
  }

  /** OpenFOAM v1912 puts a region below the object's name here, and above it for tables. */
  protected override get outputDirectory(): string {
    return regionBelow(`postProcessing/${this.name}`, this.mesh.region);
  }

  /** Publishes the statistics of this rank's samples and the others'. */
  protected summarise(of: string, values: Float64Array, shape: Shape): void {
    for (const [name, value] of statistics(of, values, shape, this.runtime.communicator)) this.publish(name, value);
    if (this.params.verbose) this.info(`${this.typeName} ${this.name}: sampled ${of}`);
  }

  /** Warns that it has nothing to write for a set or surface. The mesh of a check is no evidence of that. */
  protected warnOfEmpty(what: string, place = this.place): void {
    if (this.runtime.recovery || this.#empty.has(what)) return;
    this.#empty.add(what);
    this.runtime.log.warn({
      code: "nothing-sampled",
      message: `The ${what} of "${this.name}" is empty at time ${this.time.name}, so it is not written.`,
      fix: "Check that it passes through the mesh. Positions are in metres, after any scaling of the mesh.",
      place,
    });
  }

  readonly #empty = new Set<string>();
}

export const regionBelow = (directory: string, region: string): string =>
  region === "region0" ? directory : `${directory}/${region}`;
