import type { LinearSystem } from "@spume/finite-volume";

/** Fills `out` with b − A x for each cell. */
export function computeResidual(system: LinearSystem, out: Float64Array): void {
  const { diagonal, upper, lower, couplings, source, solution } = system;
  const { size, owner, neighbour } = system.addressing;
  for (const { cells, link } of couplings) {
    const own = new Float64Array(cells.length);
    for (let face = 0; face < cells.length; face++) own[face] = solution[cells[face]];
    link.send(own);
  }
  for (let cell = 0; cell < size; cell++) out[cell] = source[cell] - diagonal[cell] * solution[cell];
  if (upper && lower) {
    for (let face = 0; face < owner.length; face++) {
      out[owner[face]] -= upper[face] * solution[neighbour[face]];
      out[neighbour[face]] -= lower[face] * solution[owner[face]];
    }
  }
  for (const { cells, coefficients, link } of couplings) {
    const far = new Float64Array(cells.length);
    link.receive(far);
    for (let face = 0; face < cells.length; face++) out[cells[face]] -= coefficients[face] * far[face];
  }
}
