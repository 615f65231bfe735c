// Each scheme is named in fvSchemes and used through the operators, as a solver would use it.
import type { AnyFamily, Model, VolField } from "@spume/core";
import { Shape } from "@spume/fields";
import { fvc, type Flux } from "@spume/finite-volume";
import { ductMesh, type FlowCase } from "../cases/flow-case.js";
import type { Profile } from "../cases/test-case.js";
import { defineSuite, type Suite } from "../conformance/suite.js";
import type { Trial } from "../conformance/trial.js";
import { uneven } from "./profiles.js";

type SchemeTrial = Trial<AnyFamily, Shape>;

/** A field, and a flux without divergence. */
export interface Bench {
  readonly field: VolField;
  readonly flux: Flux;
  readonly flowCase: FlowCase;
  /** Selects the scheme by itself. */
  readonly select: () => Model;
}

/** Sets a scheme up for a field. Schemes promise accuracy only on a `regular` mesh. */
type SetUp = (profile: (width: number) => Profile, mesh?: "regular") => Bench;

interface SchemeFamily {
  /** The entries of fvSchemes that give the scheme to the field `f`. */
  readonly entries: (scheme: string) => string;
  /** Uses the scheme once, which shows whether it suits the field. */
  readonly use: (bench: Bench) => unknown;
  readonly hasFlux?: boolean;
  readonly shapes?: readonly Shape[];
  readonly checks: Readonly<Record<string, (setUp: SetUp) => void>>;
}

export function schemeSuite(Family: AnyFamily, described: SchemeFamily): Suite {
  const { entries, use, hasFlux = false, shapes = [Shape.scalar, Shape.vector], checks } = described;
  const setUpFor =
    (trial: SchemeTrial, settings = trial.example()): SetUp =>
    (profile, regular) => {
      const mesh = regular && ductMesh({ cells: [5, 4, 3], move: (point) => point });
      const flowCase = trial.open({ mesh, fields: [], entries: { "system/fvSchemes": entries(settings) } });
      const field = flowCase.field("f", profile(trial.variant.width));
      const velocity = flowCase.field<"vector">("U", () => [1, -0.5, 0.25], { units: "m/s" });
      const select = (): Model =>
        trial.select(settings, { runtime: flowCase.runtime, mesh: flowCase.mesh, hasFlux }) as Model;
      return { field, flowCase, select, flux: fvc.flux(velocity).named("phi").register() };
    };
  return defineSuite<AnyFamily, Shape>(Family, {
    variants: () => Object.fromEntries(shapes.map((shape) => [`a ${shape.name} field`, shape])),
    create(trial, settings) {
      const bench = setUpFor(trial, settings)(uneven);
      use(bench);
      return bench.select();
    },
    checks: Object.fromEntries(
      Object.entries(checks).map(([name, check]) => [name, (trial: SchemeTrial) => check(setUpFor(trial))]),
    ),
  });
}
