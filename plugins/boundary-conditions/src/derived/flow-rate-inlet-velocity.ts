import { FixedValue, param } from "@spume/core";
import { negPart, Shape } from "@spume/fields";
import { areaOf, meanOver, shift } from "./area-sums.js";

export class FlowRateInletVelocity extends FixedValue.define({
  typeName: "flowRateInletVelocity",
  description: "Inflow, normal to the patch, at a rate that is a function of time.",
  fieldType: "vector",
  example: "volumetricFlowRate 0.1;",
  params: {
    volumetricFlowRate: param.function1({ shape: Shape.scalar, units: "m^3/s", optional: true }),
    massFlowRate: param.function1({ shape: Shape.scalar, units: "kg/s", optional: true }),
    rhoInlet: param.scalar({ units: "kg/m^3", optional: true, description: "The density, for a massFlowRate." }),
    rho: param.word({ default: "rho", description: "With none, a massFlowRate is taken as one of volume." }),
    extrapolateProfile: param.boolean({ default: false, description: "Whether it has the profile of the cells." }),
    profile: param.unsupported("Use extrapolateProfile, or give the velocity with timeVaryingMappedFixedValue."),
  },
}) {
  override initialise(): void {
    this.#volumeRate();
    super.initialise();
  }

  override update(): void {
    const { patch, value } = this;
    const wanted = -this.#volumeRate() / (areaOf(patch).value || 1);
    if (!this.params.extrapolateProfile) return void value.assignScaled(patch.normals, wanted);

    const cells = this.cellValues();
    const outward = patch.normals.dot(cells);
    const entering = negPart(outward);
    const [present] = meanOver(patch, entering);
    // Scaling keeps the profile's shape, but would magnify one that is far too weak.
    if (wanted !== 0 && present / wanted > 0.5) entering.scale(wanted / present);
    else shift(entering, [present], [wanted]);
    value.assign(cells.add(patch.normals.times(entering.subtract(outward))));
  }

  #volumeRate(): number {
    const { volumetricFlowRate, massFlowRate, rho, rhoInlet = 0 } = this.params;
    if (volumetricFlowRate) return volumetricFlowRate.scalarAt(this.time.value);
    if (!massFlowRate) {
      this.fail(`The condition "${this.typeName}" needs a flow rate.`, 'Add "volumetricFlowRate <m^3/s>;".');
    }
    const density = rho === "none" ? 1 : rhoInlet;
    if (density > 0) return massFlowRate.scalarAt(this.time.value) / density;
    const fix = 'Add "rhoInlet <kg/m^3>;", or give a "volumetricFlowRate".';
    return this.fail('A "massFlowRate" needs a positive density, and an incompressible case has none of its own.', fix);
  }
}
