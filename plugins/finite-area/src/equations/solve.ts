import type { FvMesh } from "@spume/core";
import { SpumeError } from "@spume/dictionary";
import { pool } from "@spume/fields";
import type { Addressing, LinearSystem, SolverPerformance } from "@spume/finite-volume";
import { AreaMesh } from "../mesh/area-mesh.js";
import type { FaMatrix } from "./fa-matrix.js";
import { linearSolverFor } from "./settings.js";

function addressingOf(volumeMesh: FvMesh): Addressing {
  const { nFaces, nInternalEdges, owner, neighbour, geometry } = AreaMesh.of(volumeMesh);
  return {
    size: nFaces,
    owner: owner.subarray(0, nInternalEdges),
    neighbour: neighbour.subarray(0, nInternalEdges),
    faceSizes: geometry.lengths.subarray(0, nInternalEdges),
  };
}

function componentSystems({
  field,
  diagonal,
  source,
  upper,
  lower,
  isCoupled,
  isAsymmetric,
}: FaMatrix): LinearSystem[] {
  const { mesh, shape } = field;
  const inner = isCoupled ? upper.subarray(0, mesh.nInternalEdges) : undefined;
  const shared = {
    addressing: mesh.volumeMesh.cached(addressingOf),
    upper: inner,
    lower: isAsymmetric ? lower.subarray(0, mesh.nInternalEdges) : inner,
    couplings: (isCoupled ? mesh.coupledPatches : []).map((patch) => ({
      cells: patch.faces,
      coefficients: upper.subarray(patch.start, patch.start + patch.size),
      link: patch,
    })),
  };
  return shape.components.map((suffix, component) => {
    const extract = (values: Float64Array): Float64Array => {
      const part = pool.take(mesh.nFaces);
      for (let face = 0; face < part.length; face++) part[face] = values[face * shape.width + component];
      return part;
    };
    return {
      ...shared,
      name: field.name + suffix,
      diagonal: extract(diagonal),
      source: extract(source),
      solution: extract(field.data),
    };
  });
}

export function solve(matrix: FaMatrix): SolverPerformance[] {
  const { field, isCoupled, isAsymmetric } = matrix;
  const { mesh, data, shape } = field;
  const { runtime } = mesh;
  const { log } = runtime;
  const solver = linearSolverFor(mesh, field.name, isAsymmetric ? "asymmetric" : isCoupled ? "symmetric" : "diagonal");
  if (solver.params.maxIter === 0) return [];
  const performances = pool.scope(() => {
    const systems = componentSystems(matrix);
    const results = solver.solveAll(systems);
    systems.forEach(({ solution }, component) => {
      for (let face = 0; face < solution.length; face++) data[face * shape.width + component] = solution[face];
    });
    return results;
  });
  for (const { solver: used, name, initialResidual, finalResidual, iterations } of performances) {
    const residuals = `Initial residual = ${log.number(initialResidual)}, Final residual = ${log.number(finalResidual)}`;
    log.info(`${used}:  Solving for ${name}, ${residuals}, No Iterations ${iterations}`);
    if (Number.isFinite(initialResidual + finalResidual)) continue;
    const message = `The solution diverged at time ${runtime.time.name}: ${field.name} is no longer finite.`;
    const fix = "Try a smaller time step, or upwind convection in faSchemes.";
    runtime.refuse(new SpumeError({ code: "diverged", message, fix }));
  }
  field.correctBoundaryConditions();
  return performances;
}
