import { divergenceError, type CoupledPatch, type FvMesh, type VolField } from "@spume/core";
import { pool, rotate } from "@spume/fields";
import type { Addressing, LinearSystem, SolverPerformance } from "../linear-solver.js";
import { linearSolverFor } from "../settings/fv-solution.js";
import { solvedComponents } from "./components.js";
import type { FvMatrix } from "./fv-matrix.js";
import { SolveHistory } from "./solve-history.js";

const addressingOf = ({ nCells, nInternalFaces, owner, neighbour }: FvMesh): Addressing => ({
  size: nCells,
  owner: owner.subarray(0, nInternalFaces),
  neighbour: neighbour.subarray(0, nInternalFaces),
});

/** How much of a component across a rotating patch stays that same component. */
function retainedShare({ rotation }: CoupledPatch, { shape }: VolField, component: number): number {
  return rotation ? (shape.axes[component] ?? []).reduce((share, axis) => share * rotation[4 * axis], 1) : 1;
}

/** A rotation mixes components, which are solved one at a time, so what it draws from the others goes in the source. */
function addRotatedCouplings({ field, upper }: FvMatrix, source: Float64Array): void {
  const { mesh, shape } = field;
  const { width } = shape;
  if (!upper || shape.rank === 0) return;
  const rotating = mesh.coupledPatches.filter((patch) => patch.rotation);
  for (const patch of rotating) patch.send(field.gather(patch.faceCells).data);
  for (const patch of rotating) {
    const [far, turned] = [pool.take(patch.size * width), pool.take(patch.size * width)];
    patch.receive(far);
    if (patch.rotation) rotate(shape, far, patch.rotation, turned);
    const { start, faceCells } = patch;
    for (let component = 0; component < width; component++) {
      const share = retainedShare(patch, field, component);
      for (let face = 0, at = component; face < faceCells.length; face++, at += width) {
        source[faceCells[face] * width + component] -= upper[start + face] * (turned[at] - share * far[at]);
      }
    }
  }
}

function extract(values: Float64Array, width: number, component: number, size: number): Float64Array {
  if (width === 1) return values.subarray(0, size);
  const result = pool.take(size);
  for (let cell = 0; cell < size; cell++) result[cell] = values[cell * width + component];
  return result;
}

function componentSystems(matrix: FvMatrix, components: readonly number[]): LinearSystem[] {
  const { field, upper: allUpper } = matrix;
  const { mesh, shape } = field;
  const { nCells, nInternalFaces } = mesh;
  const source = matrix.sourceWithBoundary();
  addRotatedCouplings(matrix, source);
  const upper = allUpper?.subarray(0, nInternalFaces);
  const lower = matrix.lower === allUpper ? upper : matrix.lower?.subarray(0, nInternalFaces);
  return components.map((component) => ({
    name: field.name + shape.components[component],
    addressing: mesh.cached(addressingOf),
    diagonal: matrix.diagonalWithBoundary(component),
    upper,
    lower,
    couplings: !allUpper
      ? []
      : mesh.coupledPatches.map((patch) => {
          const share = retainedShare(patch, field, component);
          const whole = allUpper.subarray(patch.start, patch.start + patch.size);
          const coefficients = share === 1 ? whole : whole.map((coefficient) => share * coefficient);
          return { cells: patch.faceCells, coefficients, link: patch };
        }),
    source: extract(source, shape.width, component, nCells),
    solution: extract(field.data, shape.width, component, nCells),
  }));
}

function store(solution: Float64Array, { data, shape: { width } }: VolField, component: number): void {
  if (width === 1) return;
  for (let cell = 0; cell < solution.length; cell++) data[cell * width + component] = solution[cell];
}

/** Solves for the matrix's field with the solver that fvSolution lists under `settingsName`. */
export function solve(matrix: FvMatrix, settingsName: string): SolverPerformance[] {
  const { field, upper, lower } = matrix;
  const { mesh } = field;
  const { log } = mesh.runtime;
  const solver = linearSolverFor(
    mesh,
    settingsName,
    !upper ? "diagonal" : upper === lower ? "symmetric" : "asymmetric",
  );
  if (solver.params.maxIter === 0) return [];

  const components = solvedComponents(field).flatMap((solved, component) => (solved ? component : []));
  const performances = pool.scope(() => {
    const systems = componentSystems(matrix, components);
    SolveHistory.of(mesh).announce(field, systems);
    const results = solver.solveAll(systems);
    systems.forEach(({ solution }, index) => store(solution, field, components[index]));
    return results;
  });
  for (const { solver: used, name, initialResidual, finalResidual, iterations, singular } of performances) {
    const residuals = `Initial residual = ${log.number(initialResidual)}, Final residual = ${log.number(finalResidual)}`;
    const outcome = singular ? ":  solution singularity" : `, ${residuals}, No Iterations ${iterations}`;
    log.info(`${used}:  Solving for ${name}${outcome}`);
    if (!Number.isFinite(initialResidual + finalResidual)) mesh.runtime.refuse(divergenceError(field));
  }
  SolveHistory.of(mesh).record(field.name, performances);
  field.correctBoundaryConditions();
  return performances;
}
