// Seeded linear systems, and dense arithmetic to check their solutions by. Plain JavaScript, for workers load it too.

/** Numbers in [0, 1). */
export function randomNumbers(seed) {
  let state = seed >>> 0;
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

export function addressingOf(size, pairs) {
  const faces = pairs.map(([a, b]) => [Math.min(a, b), Math.max(a, b)]).sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return {
    size,
    owner: Int32Array.from(faces, (face) => face[0]),
    neighbour: Int32Array.from(faces, (face) => face[1]),
  };
}

/** A block of hexahedra. */
export function block(nx, ny = 1, nz = 1) {
  const size = nx * ny * nz;
  const pairs = [];
  for (let cell = 0; cell < size; cell++) {
    if (cell % nx < nx - 1) pairs.push([cell, cell + 1]);
    if (Math.floor(cell / nx) % ny < ny - 1) pairs.push([cell, cell + nx]);
    if (cell + nx * ny < size) pairs.push([cell, cell + nx * ny]);
  }
  return addressingOf(size, pairs);
}

/** Cells joined at random, some by many faces and some by none. */
export function tangle(size, seed, facesPerCell = 3) {
  const random = randomNumbers(seed);
  const pairs = new Map();
  for (let face = 0; face < facesPerCell * size; face++) {
    const pair = [Math.floor(random() ** 2 * size), Math.floor(random() * size)].sort((a, b) => a - b);
    if (pair[0] !== pair[1]) pairs.set(String(pair), pair);
  }
  return addressingOf(size, [...pairs.values()]);
}

/** The two halves of a cyclic patch. */
function cyclic(cells, coefficients) {
  const sent = [];
  return [0, 1].map((half) => ({
    cells: cells[half],
    coefficients: coefficients[half],
    across: cells[1 - half],
    link: { send: (own) => (sent[half] = own), receive: (out) => out.set(sent[1 - half]) },
  }));
}

/** A system like a discretised transport equation. `dominance` is how far its diagonal outweighs the rest of a row. */
export function systemOn(addressing, { seed = 1, symmetric = true, coupled = 0, sign = 1, dominance = 0.2 } = {}) {
  const random = randomNumbers(seed);
  const { size, owner, neighbour } = addressing;
  const weights = (length) => Float64Array.from({ length }, () => -sign * (0.5 + random()));
  const values = () => Float64Array.from({ length: size }, () => 2 * random() - 0.7);
  const upper = weights(owner.length);
  const lower = symmetric ? upper : weights(owner.length);
  const diagonal = new Float64Array(size).fill(sign * dominance);
  owner.forEach((cell, face) => (diagonal[cell] -= upper[face]));
  neighbour.forEach((cell, face) => (diagonal[cell] -= lower[face]));

  const cells = () => Int32Array.from({ length: coupled }, () => Math.floor(random() * size));
  const outward = weights(coupled);
  const couplings = coupled ? cyclic([cells(), cells()], [outward, symmetric ? outward : weights(coupled)]) : [];
  for (const { cells, coefficients } of couplings)
    cells.forEach((cell, face) => (diagonal[cell] -= coefficients[face]));
  return { name: "T", addressing, diagonal, upper, lower, couplings, source: values(), solution: values() };
}

/** Each row's off-diagonal terms, as `{ column, value, coupled }`. */
export function rowsOf({ addressing: { size, owner, neighbour }, upper, lower, couplings }) {
  const rows = Array.from({ length: size }, () => []);
  owner.forEach((cell, face) => {
    rows[cell].push({ column: neighbour[face], value: upper[face] });
    rows[neighbour[face]].push({ column: cell, value: lower[face] });
  });
  for (const { cells, across, coefficients } of couplings) {
    cells.forEach((cell, face) => rows[cell].push({ column: across[face], value: coefficients[face], coupled: true }));
  }
  return rows;
}

/** Gaussian elimination, which a dominant diagonal lets do without pivoting. */
export function denseSolution(system) {
  const { size } = system.addressing;
  const matrix = rowsOf(system).map((terms, row) => {
    const dense = new Float64Array(size + 1);
    [dense[row], dense[size]] = [system.diagonal[row], system.source[row]];
    for (const { column, value } of terms) dense[column] += value;
    return dense;
  });
  matrix.forEach((pivotRow, pivot) => {
    for (const row of matrix) {
      const factor = row === pivotRow ? 0 : row[pivot] / pivotRow[pivot];
      if (factor !== 0) for (let column = pivot; column <= size; column++) row[column] -= factor * pivotRow[column];
    }
  });
  return Float64Array.from(matrix, (row, index) => row[size] / row[index]);
}

export function largestDifference(a, b) {
  return a.reduce((largest, value, index) => Math.max(largest, Math.abs(value - b[index])), 0);
}

/** A pressure equation in a closed domain: singular, unless its first cell is made a reference. */
export function pressureOn(addressing, { coupled = 0, reference = true } = {}) {
  const system = systemOn(addressing, { sign: -1, dominance: 0, coupled });
  if (reference) system.diagonal[0] *= 2;
  const mean = system.source.reduce((sum, value) => sum + value) / addressing.size;
  return { ...system, source: system.source.map((value) => value - mean) };
}
