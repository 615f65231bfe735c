import { DerivedField, param, VolField, type MeshField } from "@spume/core";
import { dev, Dimensioned, mag, max, pow, sqrt, twoSymm } from "@spume/fields";
import { FlowProperties, fvc } from "@spume/finite-volume";

type Scalars = VolField<"scalar">;

const Cmu = 0.09;
const tiny = (units: string): Dimensioned<"scalar"> => Dimensioned.scalar(1e-15, units);

function density(flow: FlowProperties): Scalars {
  const { mesh } = flow.U;
  return flow.rho() ?? (mesh.objects.get("rho", VolField) as Scalars);
}

function ReynoldsStress(flow: FlowProperties): VolField {
  const solved = flow.solvedReynoldsStress();
  if (solved) return solved;
  const model = flow.turbulence();
  const stress = dev(twoSymm(fvc.grad(flow.U))).times(model.nut.negated());
  const [out, k] = [stress.data, model.k().data];
  for (let index = 0, at = 0; index < k.length; index++, at += 6) {
    const normal = (2 / 3) * k[index];
    out[at] += normal;
    out[at + 3] += normal;
    out[at + 5] += normal;
  }
  return stress;
}

const quantities = {
  k: (flow) => flow.turbulence().k(),
  epsilon: (flow) => flow.turbulence().epsilon(),
  omega: (flow) => flow.turbulence().omega(),
  nut: (flow) => flow.nut(),
  nuEff: (flow) => flow.nuEff(),
  nuTilda(flow) {
    const model = flow.turbulence();
    return model.k().dividedBy(max(model.omega(), tiny("s^-1")));
  },
  R: ReynoldsStress,
  devReff: (flow) => flow.stress(),
  devSigma: (flow) => flow.stress(),
  L(flow) {
    const model = flow.turbulence();
    return pow(model.k(), 1.5)
      .dividedBy(model.epsilon().plus(tiny("m^2/s^3")))
      .scale(Cmu ** 0.75);
  },
  I(flow) {
    const fluctuation = sqrt(
      flow
        .turbulence()
        .k()
        .times(2 / 3),
    );
    return fluctuation.dividedBy(max(max(fluctuation, mag(flow.U)), tiny("m/s")));
  },
  mut: (flow) => flow.nut().times(density(flow)),
  muEff: (flow) => flow.nuEff().times(density(flow)),
  devRhoReff: (flow) => flow.stress().times(density(flow)),
  devTau: (flow) => flow.stress().times(density(flow)),
  alphat: (flow) => flow.U.mesh.objects.get("alphat", VolField),
} satisfies Record<string, (flow: FlowProperties) => VolField>;

const names = Object.keys(quantities) as (keyof typeof quantities)[];

export class TurbulenceFields extends DerivedField.define({
  typeName: "turbulenceFields",
  description: "Quantities that the turbulence model implies, such as the Reynolds stress.",
  example: "fields (R nuEff);",
  params: {
    fields: param.list(param.choice(names), { optional: true, description: `Any of: ${names.join(", ")}.` }),
    field: param.choice(names, { optional: true, description: "One of them, in place of fields." }),
    prefix: param.word({
      default: "turbulenceProperties",
      description: "What their names start with, before a colon.",
    }),
  },
}) {
  readonly #wanted = this.params.fields ?? [
    this.params.field ?? this.fail(`"${this.name}" has no "fields".`, 'Add an entry such as "fields (R nuEff);".'),
  ];

  protected calculate(): MeshField[] {
    const flow = FlowProperties.of(this.mesh, { place: this.place });
    const { prefix } = this.params;
    return this.#wanted.map((name) => {
      // The model's own fields must keep their names.
      const { shape, dimensions, data } = quantities[name](flow);
      return new VolField(this.mesh, { name: prefix ? `${prefix}:${name}` : name, shape, dimensions, data });
    });
  }
}
