import { param, type VolField } from "@spume/core";
import { magSqr } from "@spume/fields";
import { fvc, LESModel, wallDistance } from "@spume/finite-volume";
import { coefficient, signedCoefficient } from "../coefficient.js";
import {
  dampedViscosity,
  destructionScale,
  ft2,
  fv1,
  fv2,
  nuTildaTransport,
  spalartAllmarasParams,
} from "../spalart-allmaras-terms.js";

type Scalars = VolField<"scalar">;

const small = 1e-15;

/** Spalart and Allmaras's equation, with the distance to the wall giving way to the filter width far from it. */
abstract class DetachedEddy extends LESModel.withParams({
  ...spalartAllmarasParams,
  CDES: coefficient(0.65, "Scales the filter width."),
  ck: coefficient(0.07, "Relates k to nut: k = (nut / (ck length))²."),
  lowReCorrection: param.boolean({ default: true, description: "Undoes the viscous damping away from walls." }),
  Ct3: signedCoefficient(1.2, "Scales the laminar term, which keeps a small nuTilda from growing."),
  Ct4: signedCoefficient(0.5, "Sets how fast that term fades as nuTilda / nu grows."),
  fwStar: coefficient(0.424, "The destruction function in decaying turbulence."),
}) {
  readonly nuTilda = this.readField("nuTilda", "m^2/s");
  protected readonly y = wallDistance(this.mesh);

  /** What stands for the distance to the wall. */
  protected abstract length(gradU: VolField<"tensor">): Scalars;

  k(): Scalars {
    const k = this.blank("k", "m^2/s^2");
    const [out, nut, length] = [k.data, this.nut.data, this.length(fvc.grad(this.U)).data];
    for (let at = 0; at < out.length; at++) out[at] = (nut[at] / (this.params.ck * Math.max(length[at], small))) ** 2;
    return k;
  }

  protected eddyViscosity(): Scalars {
    return dampedViscosity(this, this.blank("nut", "m^2/s"));
  }

  protected override advance(): void {
    const gradU = fvc.grad(this.U);
    this.solveTransport(this.nuTilda, nuTildaTransport(this, gradU, this.length(gradU)));
    this.nuTilda.correctBoundaryConditions();
    this.correctNut();
  }

  /** psi CDES delta, where psi is the low-Reynolds-number correction of Spalart and others (2006). */
  protected eddyLength(): Scalars {
    const { CDES, Cb1, Cv1, Ct3, Ct4, kappa, fwStar, lowReCorrection } = this.params;
    const share = Cb1 / (destructionScale(this.params) * kappa * kappa * fwStar);
    const length = this.blank("dTilda", "m");
    const [out, nuTilda, nu, delta] = [length.data, this.nuTilda.data, this.nu.data, this.delta.data];
    for (let at = 0; at < out.length; at++) {
      const chi = nuTilda[at] / nu[at];
      const laminar = ft2(chi, Ct3, Ct4);
      const damping = Math.max(fv1(chi, Cv1) * Math.max(1 - laminar, 1e-10), small);
      const psiSqr = lowReCorrection
        ? Math.min((1 - share * (laminar + (1 - laminar) * fv2(chi, Cv1))) / damping, 100)
        : 1;
      out[at] = Math.sqrt(psiSqr) * CDES * delta[at];
    }
    return length;
  }
}

export class SpalartAllmarasDES extends DetachedEddy.define({
  typeName: "SpalartAllmarasDES",
  description: "Detached-eddy simulation (Spalart and others, 1997): Reynolds-averaged only near walls.",
}) {
  protected length(): Scalars {
    const length = this.eddyLength();
    const [out, y] = [length.data, this.y.data];
    for (let at = 0; at < out.length; at++) out[at] = Math.min(out[at], y[at]);
    return length;
  }
}

export class SpalartAllmarasDDES extends DetachedEddy.define({
  typeName: "SpalartAllmarasDDES",
  description: "Delayed detached-eddy simulation (Spalart and others, 2006): boundary layers stay Reynolds-averaged.",
  params: {
    Cd1: coefficient(8, "Sets how far the shielding of boundary layers reaches."),
    Cd2: coefficient(3, "Sets how sharply the shielding ends."),
  },
}) {
  protected length(gradU: VolField<"tensor">): Scalars {
    const { Cd1, Cd2, kappa } = this.params;
    const length = this.eddyLength();
    const [out, y, nuEff, gradientSqr] = [length.data, this.y.data, this.nuEff().data, magSqr(gradU).data];
    for (let at = 0; at < out.length; at++) {
      const rd = Math.min(nuEff[at] / (Math.max(Math.sqrt(gradientSqr[at]), small) * (kappa * y[at]) ** 2), 10);
      const fd = 1 - Math.tanh((Cd1 * rd) ** Cd2);
      out[at] = Math.max(y[at] - fd * Math.max(y[at] - out[at], 0), small);
    }
    return length;
  }
}
