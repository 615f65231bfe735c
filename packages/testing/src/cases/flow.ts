import { Application, definePlugin, VolField, type FvMesh } from "@spume/core";
import { Shape } from "@spume/fields";
import { fvm, readFlux, Turbulence, type Flux } from "@spume/finite-volume";

/** The registered fields of a FlowCase. */
export interface Flow {
  readonly U: VolField<"vector">;
  readonly p: VolField<"scalar">;
  readonly T: VolField<"scalar">;
  readonly phi: Flux;
}

export function readFlow(mesh: FvMesh): Flow {
  const [p, T] = ["p", "T"].map((name) => VolField.read(mesh, name, { shape: Shape.scalar }));
  const U = VolField.read(mesh, "U", { shape: Shape.vector });
  const phi = readFlux(U);
  return { U, p, T, phi };
}

export function readTurbulence(mesh: FvMesh): Turbulence {
  return Turbulence.find(mesh) ?? Turbulence.forFlow(mesh.cached(readFlow));
}

class FrozenFlow extends Application.define({
  typeName: "frozenFlow",
  description: "Carries U, p and T with a flux that stays as it was at the start, for tests.",
}) {
  readonly flow = this.mesh.cached(readFlow);
  readonly turbulence = readTurbulence(this.mesh);

  step(): void {
    const { U, p, T, phi } = this.flow;
    for (const field of [U, p, T] as VolField[]) fvm.ddt(field).plus(fvm.div(phi, field)).solve();
  }
}

export const flowPlugin = definePlugin({ name: "@spume/testing", models: [FrozenFlow] });
