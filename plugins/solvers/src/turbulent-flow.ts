import type { FvMesh } from "@spume/core";
import { pool } from "@spume/fields";
import { fvm, RotatingFrames, Sources, Turbulence, type FvMatrix } from "@spume/finite-volume";
import { IncompressibleFlow, type FlowControl } from "./incompressible-flow.js";

/** A flow with the case's viscosity, turbulence model, rotating frames and sources. */
export class TurbulentFlow extends IncompressibleFlow {
  readonly sources: Sources;
  readonly turbulence: Turbulence;
  protected override readonly frames: RotatingFrames;

  constructor(mesh: FvMesh, control: FlowControl) {
    super(mesh, control);
    this.frames = RotatingFrames.of(mesh);
    this.sources = Sources.of(mesh);
    this.turbulence = Turbulence.forFlow(this);
    this.turbulence.validate();
  }

  /** The momentum equation without its pressure gradient, relaxed and constrained. */
  momentum({ transient }: { readonly transient: boolean }): FvMatrix<"vector"> {
    const { U, phi, frames, sources, turbulence } = this;
    frames.correctBoundaryVelocity(U);
    return pool.scope(() => {
      const inertia = transient ? fvm.ddt(U).plus(fvm.div(phi, U)) : fvm.div(phi, U);
      const balance = frames.addCoriolis(inertia).plus(turbulence.divDevReff(U)).equals(sources.for(U));
      return sources.constrain(balance.relax());
    });
  }

  protected override afterVelocity(): void {
    this.sources.correct(this.U);
  }
}
