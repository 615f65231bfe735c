// Conformance suites for the families that this plugin declares.
import assert from "node:assert/strict";
import {
  Injection,
  IntegrationScheme,
  ParticleForce,
  PatchInteraction,
  SizeDistribution,
  SurfaceFilm,
} from "@spume/lagrangian";
import { assertClose, defineSuite } from "@spume/testing";
import { listed } from "./clouds.ts";

const files = {
  "constant/positions": listed([
    [0.3, 0.4, 0.5],
    [0.6, 0.5, 0.4],
  ]),
};

function create(trial, settings) {
  const { runtime, mesh } = trial.open({ files });
  return trial.select(settings, { runtime, mesh, gravity: [0, -9.81, 0] });
}

/** The same draws from every one that is made. */
function draws(state = 1) {
  return { uniform: (low = 0, high = 1) => low + ((high - low) * (state = (state * 48271) % 2147483647)) / 2147483647 };
}

const parcelWith = (U) => ({
  ...{
    position: [0.5, 0.5, 0.5],
    cell: 0,
    d: 1e-3,
    rho: 1000,
    mass: (Math.PI / 6) * 1e-6,
    nParticle: 5,
    age: 0,
    typeId: -1,
  },
  U: Float64Array.from(U),
  random: draws(),
});

const hitsOn = ({ patches }) =>
  patches.map((patch) => ({ patch, face: 0, normal: [0, 0.6, 0.8], wallVelocity: [0, 0, 0] }));

const forces = defineSuite(ParticleForce, {
  create,
  checks: {
    "it adds a finite force and no negative drag, at rest too"(trial) {
      const force = trial.create();
      for (const Re of [0, 1, 1e4]) {
        const [fresh, used] = [0, 1].map((start) => {
          const sum = { explicit: new Float64Array(3).fill(start), drag: start };
          const parcel = parcelWith([Re * 0.015, 0, 0]);
          force.add(sum, parcel, { U: [0, 0, 0], rho: 1.2, mu: 1.8e-5, Re });
          assertClose(parcel.U, [Re * 0.015, 0, 0], "the parcel's velocity");
          return [...sum.explicit, sum.drag].map((part) => part - start);
        });
        assertClose(used, fresh, "what it adds to other forces");
        assert.ok(fresh[3] >= 0, "Its drag is negative.");
      }
    },
  },
});

const integration = defineSuite(IntegrationScheme, {
  create,
  checks: {
    "it is consistent, and never overshoots the fluid's velocity"(trial) {
      const scheme = trial.create();
      assertClose(scheme.effectiveStep(0.1, 0), 0.1, "the step without drag");
      assertClose(scheme.effectiveStep(1, 1e-6), 1, "the step with little drag", 2e-6);
      for (const rate of [1, 1e3, 1e12]) assert.ok(scheme.effectiveStep(1, rate) * rate <= 1 + 1e-15, "It overshoots.");
    },
  },
});

const sizes = defineSuite(SizeDistribution, {
  create,
  checks: {
    "its quantiles are positive, finite and rising"(trial) {
      const distribution = trial.create();
      const values = Array.from({ length: 101 }, (_, i) => distribution.quantile(Math.max(i / 100, 1e-16)));
      assert.ok(
        values.every((d, i) => d > 0 && d < Infinity && d >= (values[i - 1] ?? 0)),
        `They are ${values}.`,
      );
    },
  },
});

const injections = defineSuite(Injection, {
  create,
  checks: {
    "its totals rise, and reach the whole mass"(trial) {
      const model = trial.create();
      const times = [0.1, 0.4, 0.7, 1].map((share) => share * model.duration);
      for (const [at, time] of times.entries()) {
        assert.ok(Number.isInteger(model.parcelsBy(time)), "Its count is not whole.");
        for (const total of at > 0 ? ["parcelsBy", "shareBy"] : [])
          assert.ok(model[total](time) >= model[total](times[at - 1]));
      }
      assertClose(model.shareBy(model.duration), 1, "the last share");
    },
    "its parcels start in their cells, and depend only on their index and draws"(trial) {
      const model = trial.create();
      for (let index = 0; index < Math.min(5, model.parcelsBy(model.duration)); index++) {
        const [first, again] = [0, 1].map(() => model.launch(index, 0, draws(7919 * (index + 1))));
        assertClose([...again.site.position, ...again.U], [...first.site.position, ...first.U], "a second launch", 0);
        assert.equal(model.context.mesh.poly.findCell(first.site.position), first.site.cell);
      }
    },
  },
});

const interactions = defineSuite(PatchInteraction, {
  create,
  checks: {
    "a parcel that rebounds no longer heads out, and any other is left alone"(trial) {
      const model = trial.create();
      for (const hit of hitsOn(model.context.mesh)) {
        const parcel = parcelWith([1, 2, 3]);
        if (model.interact(parcel, hit) !== "rebound") assertClose(parcel.U, [1, 2, 3], "its velocity");
        else assert.ok(0.6 * parcel.U[1] + 0.8 * parcel.U[2] < 1e-12, "It still heads out.");
      }
    },
  },
});

const films = defineSuite(SurfaceFilm, {
  create,
  checks: {
    "it leaves parcels to the patch interaction where there is no film"(trial) {
      const model = trial.create();
      for (const hit of hitsOn(model.context.mesh)) {
        const parcel = parcelWith([1, 2, 3]);
        assert.equal(model.interact(parcel, hit), undefined);
        assertClose(parcel.U, [1, 2, 3], "its velocity");
      }
    },
  },
});

export default [forces, integration, sizes, injections, interactions, films];
