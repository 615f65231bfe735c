import { VolField } from "@spume/core";
import { Dimensioned } from "@spume/fields";
import { fvc, fvm, FvMatrix, readFlux } from "@spume/finite-volume";
import { describe, expect, test } from "vitest";
import { meshes } from "../../../test/support/cases.ts";
import { failure } from "../../../test/support/open-case.ts";
import { applied, byFormula, expectValues, flowOn } from "./support.ts";

const D = Dimensioned.scalar(0.3, "m^2/s", "D");
const decay = Dimensioned.scalar(2, "s^-1", "decay");
const transport = (phi, field) => fvm.ddt(field).plus(fvm.div(phi, field)).minus(fvm.laplacian(D, field));
const total = ({ data }) => data.reduce((sum, value) => sum + value, 0);

const allMeshes = {
  "non-orthogonal": meshes.bulging(),
  planar: meshes.skewed(),
  mirrored: meshes.bulging({ top: "symmetry", bottom: "symmetryPlane" }),
  wedge: meshes.wedge(),
  "translational cyclic": meshes.periodic(),
  "rotational cyclic": meshes.sector("; transform rotational; rotationAxis (0 0 1); rotationCentre (0 0 0)"),
};

describe.each(Object.entries(allMeshes))("on a %s mesh", (_, blocks) => {
  test.each(["linear", "upwind", "linearUpwind grad", "limitedLinear 1"])(
    "implicit %s agrees with explicit",
    async (scheme) => {
      const { T, U } = await flowOn(blocks, { schemes: { div: `Gauss ${scheme}` } });
      const phi = readFlux(U);
      for (const field of [T, U]) expectValues(applied(fvm.div(phi, field)), fvc.div(phi, field).internal);
    },
  );

  test.each(["corrected", "uncorrected", "orthogonal"])(
    "implicit %s diffusion agrees with explicit",
    async (scheme) => {
      const { mesh, T, U } = await flowOn(blocks, { schemes: { laplacian: `Gauss linear ${scheme}` } });
      const varying = byFormula(mesh, (x, y) => 1 + x * x + y * y, "m^2/s");
      for (const field of [T, U]) {
        for (const diffusivity of [D, varying, fvc.interpolate(varying)]) {
          expectValues(applied(fvm.laplacian(diffusivity, field)), fvc.laplacian(diffusivity, field).internal);
        }
      }
    },
  );

  test("A and H reproduce the solution, and its fluxes account for every change", async () => {
    const { mesh, time, T, U } = await flowOn(blocks, { schemes: { div: "Gauss linearUpwind grad" } });
    const phi = readFlux(U);
    time.advance();
    const equation = transport(phi, T);
    expect(equation.solve().map(({ converged }) => converged)).toEqual([true]);
    expectValues(equation.H().dividedBy(equation.A()).internal, T.internal);

    const [flux, change] = [equation.flux(), fvc.ddt(T).internal];
    expectValues(fvc.div(flux).internal, change.negated());
    const leaving = (patches) => patches.reduce((sum, patch) => sum + total(flux.onPatch(patch)), 0);
    expect(total(change.times(mesh.volumes))).toBeCloseTo(-leaving(mesh.uncoupledPatches), 10);
    expect(leaving(mesh.coupledPatches)).toBeCloseTo(0, 10);
  });

  test("relaxing changes the step but not the balance", async () => {
    const { time, T, U } = await flowOn(blocks);
    const phi = readFlux(U);
    time.advance();
    for (const field of [T, U]) {
      const [plain, relaxed] = [transport(phi, field), transport(phi, field).relax(0.5)];
      expectValues(applied(relaxed), applied(plain));
      expect(Math.min(...relaxed.A().dividedBy(plain.A()).internal.data)).toBeGreaterThan(1.5);
    }
  });
});

test.each(["Euler", "backward"])("the implicit %s derivative agrees with the explicit one", async (ddt) => {
  const { time, T, U } = await flowOn(meshes.periodic(), { schemes: { ddt } });
  for (let step = 0; step < 3; step++) {
    time.advance();
    for (const field of [T, U]) {
      field.oldTime();
      expectValues(applied(fvm.ddt(field.scale(1.5))), fvc.ddt(field).internal);
    }
  }
});

test("Sp, known terms and negation combine as in algebra, and leave their operands alone", async () => {
  const { mesh, T } = await flowOn(meshes.skewed());
  const [rate, known] = [byFormula(mesh, (x) => 1 + x, "s^-1"), byFormula(mesh, (x, y) => y, "K/s")];
  const diffusion = fvm.laplacian(D, T);
  const combined = diffusion.negated().plus(fvm.Sp(rate, T)).minus(fvm.Sp(decay, T)).plus(known).equals(known.times(3));
  const expected = rate.minus(decay).times(T).minus(fvc.laplacian(D, T)).minus(known.times(2));
  expectValues(applied(combined), expected.internal);
  expectValues(applied(diffusion), fvc.laplacian(D, T).internal);
});

test("SuSp is the same term as Sp, but never weakens the diagonal", async () => {
  const { mesh, T } = await flowOn(meshes.skewed());
  const rate = byFormula(mesh, (x) => x - 1, "s^-1");
  expectValues(applied(fvm.SuSp(rate, T)), rate.times(T).internal);
  expectValues(
    fvm.SuSp(rate, T).A().internal,
    rate.internal.data.map((value) => Math.max(value, 0)),
  );
});

test("a diagonal equation is solved exactly, in the solved directions only", async () => {
  const { time, U } = await flowOn(meshes.skewed());
  const before = U.internal.copy();
  time.advance();
  const performances = fvm.ddt(U).plus(fvm.Sp(decay, U)).solve();
  expect(performances.map(({ solver, name }) => `${solver} ${name}`)).toEqual(["diagonal Ux", "diagonal Uy"]);
  expectValues(U.internal, before.times(1 / (1 + 2 * time.deltaT)));
});

test("a reference fixes the level of a closed problem", async () => {
  const { mesh } = await flowOn(meshes.periodic());
  const p = VolField.read(mesh, "p");
  fvm.laplacian(D, p).setReference({ cell: 4, value: 7 }).solve();
  expectValues(p, [7], 1e-8);
});

test("a term of one's own, with no boundary part, has a flux", async () => {
  const { mesh, T } = await flowOn(meshes.skewed());
  const flux = new FvMatrix(T, "K").addFaceTerms(new Float64Array(mesh.nTwoSidedFaces).fill(1)).flux();
  expectValues(
    flux.internal,
    [...mesh.poly.neighbour].map((cell, face) => T.data[cell] - T.data[mesh.owner[face]]),
  );
  expectValues(flux.slice(mesh.nInternalFaces), [0]);
});

test("terms that cannot be added are refused", async () => {
  const { mesh, T, U } = await flowOn(meshes.skewed());
  const says = (work) => failure(work).message;
  const wrong = Dimensioned.scalar(1, "m/s", "D");
  expect(says(() => fvm.ddt(T).minus(fvm.laplacian(wrong, T)))).toMatch(
    /equation for T has terms in K\/s, but .* is in K/,
  );
  expect(says(() => fvm.ddt(T).equals(T))).toBe("The equation for T has terms in K/s, but T is in K.");
  expect(failure(() => fvm.ddt(T).plus(fvm.div(mesh.magAreas, T))).code).toBe("dimension-mismatch");
  expect(failure(() => fvm.ddt(T).addExplicitFlux(fvc.flux(U))).code).toBe("dimension-mismatch");
  expect(says(() => fvm.ddt(T).plus(fvm.ddt(U)))).toContain("cannot take an implicit term in U");
  expect(failure(() => fvm.ddt(T).equals(fvc.grad(T))).code).toBe("shape-mismatch");
  expect(failure(() => fvm.ddt(T).equals(fvc.snGrad(T))).code).toBe("shape-mismatch");
  expect(says(() => fvm.laplacian(D, T.times(2)))).toContain('condition "calculated"');
});
