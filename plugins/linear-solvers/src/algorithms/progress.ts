/** When a solve may stop. */
export interface Controls {
  readonly minIter: number;
  readonly maxIter: number;
  hasConverged(initialResidual: number, residual: number): boolean;
}

/** A divisor below this counts as zero. */
const vanishing = 1e-300;
/** So many true residuals in a row that are no better than the best mean that only round-off is left. */
const stallsAtRoundOff = 5;

/** The state of an iterative solve, and OpenFOAM's rules for ending it. Every rank reaches the same verdicts. */
export class Progress {
  readonly normFactor: number;
  readonly initialResidual: number;
  finalResidual: number;
  iterations = 0;
  singular = false;
  private readonly controls: Controls;
  private bestConfirmed = Infinity;
  private stalls = 0;

  /** `norm` is Σ |b - A x| for the first guess. */
  constructor(controls: Controls, norm: number, normFactor: number) {
    this.controls = controls;
    this.normFactor = normFactor;
    this.initialResidual = this.finalResidual = norm / normFactor;
  }

  get converged(): boolean {
    return this.controls.hasConverged(this.initialResidual, this.finalResidual);
  }

  /** Whether another iteration is due. `minIter` outranks `maxIter`, and a non-finite residual both. */
  get unfinished(): boolean {
    const { minIter, maxIter } = this.controls;
    if (!Number.isFinite(this.finalResidual)) return false;
    return (
      this.iterations < minIter || (this.iterations < maxIter && !this.converged && this.stalls < stallsAtRoundOff)
    );
  }

  /** Notes the norm Σ |b - A x| after some more iterations. */
  record(norm: number, iterations = 1): void {
    this.finalResidual = norm / this.normFactor;
    this.iterations += iterations;
  }

  /** Replaces a norm that was updated step by step, and has become tiny, with that of b - A x itself. */
  confirm(norm: number): void {
    this.record(norm, 0);
    this.stalls = norm < this.bestConfirmed ? 0 : this.stalls + 1;
    this.bestConfirmed = Math.min(norm, this.bestConfirmed);
  }

  /** Notes the norm part-way through an iteration, and says whether the rest of the iteration can be spared. */
  endsEarly(norm: number): boolean {
    this.record(norm, 0);
    return !Number.isFinite(this.finalResidual) || (this.iterations >= this.controls.minIter && this.converged);
  }

  /** Whether one more iteration that left this norm would end the solve with success. */
  wouldConverge(norm: number): boolean {
    const { controls, initialResidual, iterations, normFactor } = this;
    return iterations + 1 >= controls.minIter && controls.hasConverged(initialResidual, norm / normFactor);
  }

  /** Whether a divisor has vanished, which ends the solve. */
  breaksDown(divisor: number): boolean {
    return (this.singular = Math.abs(divisor) < vanishing);
  }
}
