import assert from "node:assert/strict";
import type { SurfaceField, VolField } from "@spume/core";
import { Dimensioned, Shape, sum } from "@spume/fields";
import {
  ConvectionScheme,
  DdtScheme,
  DivScheme,
  fvc,
  fvm,
  GradScheme,
  InterpolationScheme,
  LaplacianScheme,
  SnGradScheme,
  type FvMatrix,
} from "@spume/finite-volume";
import { assertClose } from "../assertions.js";
import type { Suite } from "../conformance/suite.js";
import { linear, sampled, slope, uneven, uniform } from "./profiles.js";
import { schemeSuite, type Bench } from "./scheme-bench.js";

/** What a matrix makes of its field as it stands, for a unit of volume. */
function applied(matrix: FvMatrix): Float64Array {
  return matrix.A().times(matrix.field).minus(matrix.H()).internal.data;
}

/** Whatever leaves a cell enters another, or crosses the boundary. */
function assertConserves(term: VolField, throughFaces: VolField): void {
  const { volumes } = term.mesh;
  const [total, net] = [term, throughFaces].map((each) => sum(each.internal.times(volumes)));
  assertClose(total, net, "Summed over the mesh, the term");
}

function interpolated({ select, field, flux }: Bench): SurfaceField {
  return (select() as InterpolationScheme).interpolate(field, flux);
}

const diffusivity = Dimensioned.scalar(0.7, "m^2/s").named("D");

export const schemeSuites: readonly Suite[] = [
  schemeSuite(DdtScheme, {
    entries: (scheme) => `ddtSchemes { ddt(f) ${scheme}; }`,
    use: ({ field, flowCase }) => [flowCase.advance(), fvm.ddt(field)],
    checks: {
      "it is exact for a steady rate of change, unless it has no time at all"(setUp) {
        const { field, flowCase } = setUp(uneven);
        const { time } = flowCase.runtime;
        for (let step = 0; step < 4; step++) {
          flowCase.advance();
          const matrix = fvm.ddt(field);
          field.data.set(field.data.map((value) => value + 3 * time.deltaT));
          const rate = matrix.A().internal.data.some(Boolean) ? 3 : 0;
          assertClose(applied(matrix), rate, `At step ${time.index}, the implicit derivative`);
          assertClose(fvc.ddt(field).internal, rate, `At step ${time.index}, the explicit derivative`);
        }
      },
    },
  }),

  schemeSuite(GradScheme, {
    entries: (scheme) => `gradSchemes { grad(f) ${scheme}; }`,
    use: ({ field }) => fvc.grad(field),
    checks: {
      "a uniform field has no gradient": (setUp) => assertClose(fvc.grad(setUp(uniform).field), 0, "The gradient"),
      "it is exact for a linear field"(setUp) {
        const { field } = setUp(linear, "regular");
        const { data } = fvc.grad(field).internal;
        const { width } = field.shape;
        const exact = data.map((_, at) => slope(Math.floor(at / width) % 3, at % width));
        assertClose(data, exact, "The gradient");
      },
    },
  }),

  schemeSuite(SnGradScheme, {
    entries: (scheme) => `snGradSchemes { snGrad(f) ${scheme}; }`,
    use: ({ field }) => fvc.snGrad(field),
    checks: {
      "a uniform field has no gradient": (setUp) => assertClose(fvc.snGrad(setUp(uniform).field), 0, "The gradient"),
      "it is exact for a linear field"(setUp) {
        const { field } = setUp(linear, "regular");
        const normals = field.mesh.areas.dividedBy(field.mesh.magAreas);
        const atOrigin = [linear(field.shape.width)([0, 0, 0])].flat();
        const exact = sampled(linear(field.shape.width), normals).map(
          (value, at) => value - atOrigin[at % atOrigin.length],
        );
        assertClose(fvc.snGrad(field), exact, "The normal gradient");
      },
      "it leaves the boundary to the conditions"(setUp) {
        const { field } = setUp(uneven);
        const gradient = fvc.snGrad(field);
        for (const each of field.boundary) assertClose(gradient.onPatch(each.patch), each.snGrad(), "On a patch, it");
      },
    },
  }),

  schemeSuite(InterpolationScheme, {
    entries: () => "",
    hasFlux: true,
    use: interpolated,
    checks: {
      "a uniform field stays uniform"(setUp) {
        const bench = setUp(uniform);
        const { shape, mesh } = bench.field;
        assertClose(interpolated(bench), sampled(uniform(shape.width), mesh.faceCentres), "The value on a face");
      },
      "its error is less than a linear field's change across a cell"(setUp) {
        const bench = setUp(linear, "regular");
        const { field } = bench;
        const { faceCentres, centres, owner, neighbour, nInternalFaces } = field.mesh;
        const profile = linear(field.shape.width);
        const values = interpolated(bench).data;
        const [exact, near, far] = [faceCentres, centres.gather(owner), centres.gather(neighbour)].map((points) =>
          sampled(profile, points),
        );
        for (let at = 0; at < nInternalFaces * field.shape.width; at++) {
          const close = Math.abs(values[at] - exact[at]) <= Math.abs(far[at] - near[at]) + 1e-12;
          assert.ok(close, `Between ${near[at]} and ${far[at]} it gives ${values[at]}.`);
        }
      },
      "it leaves the boundary to the conditions"(setUp) {
        const bench = setUp(uneven);
        const values = interpolated(bench);
        for (const { patch, value } of bench.field.boundary)
          assertClose(values.onPatch(patch), value, "On a patch, it");
      },
    },
  }),

  schemeSuite(ConvectionScheme, {
    entries: (scheme) => `divSchemes { div(phi,f) ${scheme}; }`,
    hasFlux: true,
    use: ({ field, flux }) => fvm.div(flux, field),
    checks: {
      "a uniform field stays uniform"(setUp) {
        const { field, flux } = setUp(uniform);
        assertClose(fvc.div(flux, field).internal, 0, "The transport of a uniform field");
      },
      "it conserves what it carries"(setUp) {
        const { field, flux } = setUp(uneven);
        assertConserves(fvc.div(flux, field), fvc.div(fvc.interpolate(field).times(flux)));
      },
      "its matrix agrees with its evaluation"(setUp) {
        const { field, flux } = setUp(uneven);
        assertClose(applied(fvm.div(flux, field)), fvc.div(flux, field).internal, "The implicit term");
      },
    },
  }),

  schemeSuite(DivScheme, {
    entries: (scheme) => `divSchemes { div(f) ${scheme}; }`,
    shapes: [Shape.vector, Shape.tensor],
    use: ({ field }) => fvc.div(field),
    checks: {
      "it is exact for a linear field"(setUp) {
        const { field } = setUp(linear, "regular");
        const { data } = fvc.div(field).internal;
        const width = field.shape.width / 3;
        const exact = data.map((_, at) =>
          [0, 1, 2].reduce((all, axis) => all + slope(axis, axis * width + (at % width)), 0),
        );
        assertClose(data, exact, "The divergence");
      },
    },
  }),

  schemeSuite(LaplacianScheme, {
    entries: (scheme) => `laplacianSchemes { laplacian(D,f) ${scheme}; }`,
    use: ({ field }) => fvm.laplacian(diffusivity, field),
    checks: {
      "a linear field does not diffuse"(setUp) {
        assertClose(fvc.laplacian(diffusivity, setUp(linear, "regular").field).internal, 0, "The term");
      },
      "it conserves what it spreads"(setUp) {
        const { field } = setUp(uneven);
        const outflow = fvc.snGrad(field).times(field.mesh.magAreas).times(diffusivity);
        assertConserves(fvc.laplacian(diffusivity, field), fvc.div(outflow));
      },
      "its matrix agrees with its evaluation"(setUp) {
        const { field } = setUp(uneven);
        const explicit = fvc.laplacian(diffusivity, field).internal;
        assertClose(applied(fvm.laplacian(diffusivity, field)), explicit, "The implicit term");
      },
    },
  }),
];
