import { VolField, type FvMesh } from "@spume/core";
import { pool, Shape } from "@spume/fields";
import {
  adjustPhi,
  constrainHbyA,
  constrainPressure,
  fvc,
  fvm,
  readFlux,
  reportContinuityErrors,
  type Flux,
  type FvMatrix,
  type PimpleControl,
  type PisoControl,
  type RotatingFrames,
  type SimpleControl,
} from "@spume/finite-volume";

export type FlowControl = PisoControl | SimpleControl | PimpleControl;

/** The momentum equation as U = HbyA − rAU grad(p), with the flux of HbyA. */
export interface Prediction {
  readonly rAU: VolField<"scalar">;
  readonly HbyA: VolField<"vector">;
  readonly phiHbyA: Flux;
}

/** Pressure, velocity and flux, with the steps that couple them in SIMPLE, PISO and PIMPLE alike. */
export class IncompressibleFlow {
  readonly p: VolField<"scalar">;
  readonly U: VolField<"vector">;
  readonly phi: Flux;
  protected readonly control: FlowControl;
  protected readonly frames: RotatingFrames | undefined;
  readonly #reference: ReturnType<FlowControl["pressureReference"]>;

  constructor(mesh: FvMesh, control: FlowControl) {
    this.control = control;
    this.p = VolField.read(mesh, "p", { shape: Shape.scalar, units: "m^2/s^2" });
    this.U = VolField.read(mesh, "U", { shape: Shape.vector, units: "m/s" });
    this.phi = readFlux(this.U);
    this.#reference = control.pressureReference(this.p);
  }

  /** Solves the momentum equation with the present pressure, unless `momentumPredictor` is off. */
  predictVelocity(momentum: FvMatrix<"vector">): void {
    if (!this.control.momentumPredictor) return;
    pool.scope(() => momentum.equals(fvc.grad(this.p).negated()).solve());
    this.afterVelocity();
  }

  /** The velocity and flux that there would be with no pressure gradient. Transient solvers want `ddtCorr`. */
  predictFlux(momentum: FvMatrix<"vector">, { ddtCorr }: { readonly ddtCorr: boolean }): Prediction {
    const { p, U, phi, frames } = this;
    const rAU = pool.scope(() => momentum.A().reciprocal());
    const HbyA = pool.scope(() => constrainHbyA(rAU.times(momentum.H()), U));
    const phiHbyA = fvc.flux(HbyA).named("phiHbyA");
    if (ddtCorr) {
      pool.scope(() => {
        const correction = fvc.interpolate(rAU).times(fvc.ddtCorr(U, phi));
        phiHbyA.add(frames?.zeroFilter(correction) ?? correction);
      });
    }
    frames?.makeRelative(phiHbyA);
    adjustPhi(phiHbyA, U, p);
    return { rAU, HbyA, phiHbyA };
  }

  /** The same velocity, split with another coefficient of the pressure gradient, as SIMPLEC needs. */
  withCoefficient({ rAU, HbyA, phiHbyA }: Prediction, rAtU: VolField<"scalar">): Prediction {
    const { p } = this;
    const gain = rAtU.minus(rAU);
    pool.scope(() => phiHbyA.add(fvc.interpolate(gain).times(fvc.snGrad(p)).times(p.mesh.magAreas)));
    pool.scope(() => HbyA.add(gain.times(fvc.grad(p))));
    return { rAU: rAtU, HbyA, phiHbyA };
  }

  /** Finds the pressure that frees the predicted flux of divergence, and sets phi. With `final`, it ends with pFinal. */
  solvePressure({ rAU, phiHbyA }: Prediction, { final }: { readonly final: boolean }): void {
    const { p, U, phi } = this;
    constrainPressure(p, U, phiHbyA, rAU, this.frames);
    const imbalance = fvc.div(phiHbyA);
    for (const { isLast } of this.control.nonOrthogonalCorrectors()) {
      const pressure = fvm.laplacian(rAU, p).equals(imbalance);
      pressure.setReference(this.#reference).solve({ final: final && isLast });
      if (isLast) phi.assign(phiHbyA).subtract(pressure.flux());
    }
    reportContinuityErrors(phi);
  }

  /** Sets the velocity from the prediction and the present pressure. */
  correctVelocity({ rAU, HbyA }: Prediction): void {
    pool.scope(() => this.U.assign(HbyA.minus(rAU.times(fvc.grad(this.p)))).correctBoundaryConditions());
    this.afterVelocity();
  }

  /** Called whenever the velocity has been worked out anew. */
  protected afterVelocity(): void {
    // Only a flow with sources has corrections to make.
  }
}
