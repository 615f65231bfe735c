// The loops of cellLimited. They go cell by cell, so that a cell's extremes stay in registers.
import type { FvMesh } from "@spume/core";

/** Changes smaller than this are round-off, and limit nothing. */
export const negligible = 1e-15;

/** Where each cell's links start, and the links: for each of its faces, that face and the value beyond it. */
function linksOf({ owner, neighbour, nCells, nFaces, nInternalFaces }: FvMesh): [Int32Array, Int32Array] {
  const starts = new Int32Array(nCells + 1);
  for (let face = 0; face < nFaces; face++) starts[owner[face]] += 2;
  for (let face = 0; face < nInternalFaces; face++) starts[neighbour[face]] += 2;
  for (let cell = 0; cell < nCells; cell++) starts[cell + 1] += starts[cell];
  const links = new Int32Array(starts[nCells]);
  const link = (cell: number, face: number, other: number): void => {
    links[--starts[cell]] = other;
    links[--starts[cell]] = face;
  };
  for (let face = nFaces - 1; face >= 0; face--) {
    link(owner[face], face, neighbour[face]);
    if (face < nInternalFaces) link(neighbour[face], face, owner[face]);
  }
  return [starts, links];
}

// A comparison would be a branch that the processor cannot predict. Adding the excess is exact while that is zero.
const higher = (most: number, value: number): number => most + 0.5 * (value - most + Math.abs(value - most));
const lower = (least: number, value: number): number => least + 0.5 * (value - least - Math.abs(value - least));

/** The share of a gradient that keeps its furthest reaches, up and down, within the neighbours' rise and fall. */
function scaleFor(highest: number, lowest: number, rise: number, fall: number, slack: number): number {
  const margin = slack * (rise - fall);
  const up = highest > negligible && highest > rise + margin ? (rise + margin) / highest : 1;
  const down = lowest < -negligible && lowest < fall - margin ? (fall - margin) / lowest : 1;
  return up < down ? up : down;
}

interface CellLimiter {
  /** Scales the gradient of one of a field's `width` components. */
  component(values: Float64Array, gradients: Float64Array, slack: number, component: number, width: number): void;
  /** The same for three components in one pass. */
  vector(values: Float64Array, gradients: Float64Array, slack: number): void;
}

// prettier-ignore
export function cellLimiterOf(mesh: FvMesh): CellLimiter {
  const { nCells } = mesh;
  const [starts, links] = linksOf(mesh);
  const [faceCentres, centres] = [mesh.faceCentres.data, mesh.centres.data];
  return {
    component(values, gradients, slack, component, width) {
      for (let cell = 0, at = component; cell < nCells; cell++, at += 3 * width) {
        const cx = centres[3 * cell], cy = centres[3 * cell + 1], cz = centres[3 * cell + 2];
        const gx = gradients[at], gy = gradients[at + width], gz = gradients[at + 2 * width];
        const own = values[cell * width + component];
        let highest = 0, lowest = 0, rise = 0, fall = 0;
        for (let link = starts[cell], end = starts[cell + 1]; link < end; link += 2) {
          const face = 3 * links[link];
          const reach = (faceCentres[face] - cx) * gx + (faceCentres[face + 1] - cy) * gy + (faceCentres[face + 2] - cz) * gz;
          const step = values[links[link + 1] * width + component] - own;
          highest = higher(highest, reach); lowest = lower(lowest, reach);
          rise = higher(rise, step); fall = lower(fall, step);
        }
        const scale = scaleFor(highest, lowest, rise, fall, slack);
        gradients[at] = gx * scale; gradients[at + width] = gy * scale; gradients[at + 2 * width] = gz * scale;
      }
    },

    vector(values, gradients, slack) {
      for (let cell = 0, at = 0; cell < nCells; cell++, at += 9) {
        const cx = centres[3 * cell], cy = centres[3 * cell + 1], cz = centres[3 * cell + 2];
        const ux = gradients[at], vx = gradients[at + 1], wx = gradients[at + 2];
        const uy = gradients[at + 3], vy = gradients[at + 4], wy = gradients[at + 5];
        const uz = gradients[at + 6], vz = gradients[at + 7], wz = gradients[at + 8];
        const u = values[3 * cell], v = values[3 * cell + 1], w = values[3 * cell + 2];
        let uHigh = 0, uLow = 0, vHigh = 0, vLow = 0, wHigh = 0, wLow = 0;
        let uRise = 0, uFall = 0, vRise = 0, vFall = 0, wRise = 0, wFall = 0;
        for (let link = starts[cell], end = starts[cell + 1]; link < end; link += 2) {
          const face = 3 * links[link], other = 3 * links[link + 1];
          const x = faceCentres[face] - cx, y = faceCentres[face + 1] - cy, z = faceCentres[face + 2] - cz;
          const uReach = x * ux + y * uy + z * uz, vReach = x * vx + y * vy + z * vz, wReach = x * wx + y * wy + z * wz;
          const uStep = values[other] - u, vStep = values[other + 1] - v, wStep = values[other + 2] - w;
          uHigh = higher(uHigh, uReach); uLow = lower(uLow, uReach); uRise = higher(uRise, uStep); uFall = lower(uFall, uStep);
          vHigh = higher(vHigh, vReach); vLow = lower(vLow, vReach); vRise = higher(vRise, vStep); vFall = lower(vFall, vStep);
          wHigh = higher(wHigh, wReach); wLow = lower(wLow, wReach); wRise = higher(wRise, wStep); wFall = lower(wFall, wStep);
        }
        const uScale = scaleFor(uHigh, uLow, uRise, uFall, slack);
        const vScale = scaleFor(vHigh, vLow, vRise, vFall, slack);
        const wScale = scaleFor(wHigh, wLow, wRise, wFall, slack);
        gradients[at] = ux * uScale; gradients[at + 1] = vx * vScale; gradients[at + 2] = wx * wScale;
        gradients[at + 3] = uy * uScale; gradients[at + 4] = vy * vScale; gradients[at + 5] = wy * wScale;
        gradients[at + 6] = uz * uScale; gradients[at + 7] = vz * vScale; gradients[at + 8] = wz * wScale;
      }
    },
  };
}
