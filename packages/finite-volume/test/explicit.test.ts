import { Dimensioned, mag } from "@spume/fields";
import { fvc, readFlux } from "@spume/finite-volume";
import { describe, expect, test } from "vitest";
import { meshes } from "../../../test/support/cases.ts";
import { byFormula, expectValues, flowOn, valuesAt } from "./support.ts";

/** A graded box, sheared by `lean`: lines between centres pass through face centres, so linear fields are exact. */
function box(lean) {
  const { text, nCells } = meshes.bulging();
  const corners = [0, 1].flatMap((z) =>
    [
      [0, 0],
      [2, 0],
      [2, 1],
      [0, 1],
    ].map(([x, y]) => `(${x + lean * y} ${y + lean * z} ${z})`),
  );
  return { nCells, text: text.replace(/vertices.*\nedges.*/, `vertices (${corners.join(" ")});`) };
}

const scalar = (x, y, z) => 1 + 2 * x - 3 * y + 0.5 * z;
const vector = (x, y, z) => [x + 2 * y, 3 * y - z, 4 * x + 5 * z];
const one = Dimensioned.scalar(1, "m^2/s", "D");

describe.each([0, 0.4])("on linear fields, in a box that leans by %d", (lean) => {
  test("interpolate gives the values at face centres", async () => {
    const { mesh } = await flowOn(box(lean));
    for (const formula of [scalar, vector]) {
      expectValues(fvc.interpolate(byFormula(mesh, formula)), valuesAt(mesh.faceCentres, formula));
    }
  });

  test("grad, div and flux are exact", async () => {
    const { mesh } = await flowOn(box(lean));
    const U = byFormula(mesh, vector, "m/s");
    expectValues(fvc.grad(byFormula(mesh, scalar)).internal, [2, -3, 0.5]);
    expectValues(fvc.grad(U).internal, [1, 0, 4, 2, 3, 0, 0, -1, 5]);
    expectValues(fvc.div(U), [9]);
    expectValues(fvc.div(fvc.flux(U)), [9]);
    expectValues(fvc.div(byFormula(mesh, (x, y, z) => [x, 2 * x, 0, y, 0, 0, 0, 0, 7 * z])), [2, 2, 7]);
    const dimensions = [fvc.grad(U), fvc.div(U), fvc.flux(U)].map((result) => result.dimensions);
    expect(["s^-1", "s^-1", "m^3/s"].map((units, at) => dimensions[at].equals(units))).toEqual([true, true, true]);
  });

  test("the corrected snGrad is exact between cells", async () => {
    const { mesh } = await flowOn(box(lean));
    const normals = mesh.areas.dividedBy(mesh.magAreas).internal;
    expectValues(
      fvc.snGrad(byFormula(mesh, scalar)).internal,
      valuesAt(normals, (...n) => scalar(...n) - 1),
    );
  });

  test.each(["linear", "linearUpwind grad", "limitedLinear 1"])("%s convects exactly between cells", async (scheme) => {
    const { mesh } = await flowOn(box(lean), { schemes: { div: `Gauss ${scheme}` } });
    const phi = fvc.flux(byFormula(mesh, () => [1, -2, 3], "m/s"));
    expectValues(fvc.div(phi, byFormula(mesh, scalar)).internal, [2 + 6 + 1.5]);
  });
});

test("on an orthogonal mesh, laplacian and the boundary's gradients are exact too", async () => {
  const { mesh } = await flowOn(box(0));
  const T = byFormula(mesh, scalar, "K");
  expectValues(fvc.grad(T), [2, -3, 0.5]);
  expectValues(fvc.laplacian(one, T), [0]);
  const varying = byFormula(mesh, (x) => 1 + 4 * x, "m^2/s");
  for (const diffusivity of [varying, fvc.interpolate(varying)]) expectValues(fvc.laplacian(diffusivity, T), [8]);
  expect(fvc.laplacian(one, T).dimensions.equals("K/s")).toBe(true);
});

test("upwind takes the value from the side that the named flux comes from", async () => {
  const { mesh, T, U } = await flowOn(meshes.skewed(), { schemes: { interpolation: "upwind phi; flux(U) linear" } });
  const fluxes = [...readFlux(U).internal.data];
  expect([fluxes.some((flux) => flux < 0), fluxes.some((flux) => flux > 0)]).toEqual([true, true]);
  const donors = fluxes.map((flux, face) => (flux >= 0 ? mesh.owner : mesh.neighbour)[face]);
  expectValues(
    fvc.interpolate(T).internal,
    donors.map((cell) => T.data[cell]),
  );
});

test("surfaceSum adds each face to both of its cells", async () => {
  const { mesh } = await flowOn(meshes.periodic());
  expectValues(fvc.surfaceSum(mesh.magAreas.dividedBy(mesh.magAreas)), [4]);
});

test.each([
  ["steadyState", (t) => t, () => 0],
  ["Euler", (t) => 3 * t, () => 3],
  ["backward", (t) => t * t, (t) => 2 * t],
])("ddt by %s is exact to its order", async (ddt, value, slope) => {
  const { T, time } = await flowOn(meshes.skewed(), { schemes: { ddt } });
  fvc.ddt(T.fill(value(0)));
  for (let step = 0; step < 3; step++) {
    time.advance();
    T.fill(value(time.value));
  }
  expectValues(fvc.ddt(T), [slope(time.value)]);
});

test("ddtCorr is the old flux's surplus over the old velocity's, and is zero where velocity is fixed", async () => {
  const { U, time } = await flowOn(meshes.skewed());
  const phi = readFlux(U).scale(1.25);
  time.advance();
  const correction = fvc.ddtCorr(U, phi);
  // A fifth of the flux is surplus, so the correction fades by a fifth.
  expectValues(correction.internal, phi.internal.times((0.2 * 0.8) / time.deltaT));
  expectValues(correction.slice(phi.internal.size), [0]);
});

test("a rotational cyclic sees a field that turns with it as a smooth one", async () => {
  const { mesh, U } = await flowOn(meshes.sector("", 0));
  const swirl = byFormula(mesh, (x, y) => [-y, x, 0], "m/s");
  expectValues(
    U.assign(swirl).correctBoundaryConditions().onPatch(mesh.patch("top")),
    swirl.onPatch(mesh.patch("top")),
    1e-8,
  );
  expect(Math.min(...mag(U.onPatch(mesh.patch("top"))).data)).toBeGreaterThan(1);
});
