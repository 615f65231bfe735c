// Meshes with fields given by formulas.
import { VolField } from "@spume/core";
import { Shape } from "@spume/fields";
import { expect } from "vitest";
import { dictionary, field, makeCase } from "../../../test/support/cases.ts";
import { openMeshed } from "../../../test/support/open-case.ts";

const solvers = 'solvers { ".*" { solver smoothSolver; smoother symGaussSeidel; tolerance 1e-14; maxIter 9000; } }';

/** A mesh, with T and U read from a case whose ordinary patches have `conditions`. */
export async function flowOn(blocks, { schemes, T, U, plugins } = {}) {
  const files = makeCase({
    application: "scalarTransportFoam",
    mesh: blocks,
    schemes,
    control: { writeFormat: "binary" },
    T: T ?? { '".*"': "mixed; refValue uniform 1; refGradient uniform 2; valueFraction uniform 0.4" },
    U: U ?? { '".*"': "fixedValue; value uniform (1 0.2 0)" },
    files: {
      "system/fvSolution": dictionary(solvers),
      "0/p": field("p", "Scalar", "0 2 -2 0 0 0 0", "uniform 0", { '".*"': "zeroGradient" }),
    },
  });
  const { mesh, time } = (await openMeshed(files, { plugins })).runtime;
  return { mesh, time, T: VolField.read(mesh, "T"), U: VolField.read(mesh, "U") };
}

/** The values of `formula(x, y, z)` at the places that a field of centres gives. */
export const valuesAt = (centres, formula) =>
  Array.from({ length: centres.size }, (_, at) => formula(...centres.at(at))).flat();

export function byFormula(mesh, formula, dimensions = "") {
  const data = Float64Array.from(valuesAt(mesh.centres, formula));
  const shape = { 1: Shape.scalar, 3: Shape.vector, 9: Shape.tensor }[data.length / mesh.nValues];
  return new VolField(mesh, { name: "f", shape, dimensions, data });
}

/** Every value agrees, to round-off in the largest. `expected` repeats if it is short. */
export function expectValues(actual, expected, tolerance = 1e-10) {
  const [got, wanted] = [actual.data ?? actual, expected.data ?? expected];
  expect(got.length).toBeGreaterThan(0);
  expect(got.length % wanted.length).toBe(0);
  const scale = Math.max(1, ...[...wanted].map(Math.abs));
  const worst = Math.max(...[...got].map((value, at) => Math.abs(value - wanted[at % wanted.length])));
  expect(worst / scale).toBeLessThan(tolerance);
}

/** An equation's terms for the field as it is, for a unit of volume: A × field − H. */
export const applied = (matrix) => matrix.A().times(matrix.field).minus(matrix.H()).internal;
