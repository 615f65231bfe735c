// Gradients held back so that a cell's value, carried to a face along its gradient, makes no new extreme.
import { param, type FvMesh, type Patch, type VolField } from "@spume/core";
import { pool } from "@spume/fields";
import { GradScheme } from "@spume/finite-volume";
import { cellLimiterOf, negligible } from "./cell-limiter.js";

abstract class LimitedGradient extends GradScheme.withParams({
  scheme: param.model(GradScheme, { example: "Gauss linear" }),
  k: param.scalar({ min: 0, max: 1, example: "1", description: "1 keeps within the neighbours; 0 does not limit." }),
}) {
  override readonly dependsOnFieldAlone = this.params.scheme.dependsOnFieldAlone;

  /** `slack` widens the allowed range on each side, as a share of it. */
  protected abstract limit(field: VolField, gradients: Float64Array, slack: number): void;

  calculate(field: VolField, gradient: VolField): void {
    const { scheme, k } = this.params;
    scheme.calculate(field, gradient);
    if (k >= negligible) this.limit(field, gradient.data, 1 / k - 1);
  }
}

/** For each cell and component, how far its value may rise, and (as a negative number) fall, among its neighbours. */
function neighbourRange({ mesh, shape, data }: VolField, slack: number): [Float64Array, Float64Array] {
  const { owner, neighbour, nFaces, nCells } = mesh;
  const { width } = shape;
  const [rises, falls] = [pool.zeros(data.length), pool.zeros(data.length)];
  for (let face = 0; face < nFaces; face++) {
    for (let own = owner[face] * width, other = neighbour[face] * width, end = own + width; own < end; own++, other++) {
      const change = data[other] - data[own];
      if (change > rises[own]) rises[own] = change;
      if (change < falls[own]) falls[own] = change;
      if (-change > rises[other]) rises[other] = -change;
      if (-change < falls[other]) falls[other] = -change;
    }
  }
  for (let at = 0; slack > 0 && at < nCells * width; at++) {
    const margin = slack * (rises[at] - falls[at]);
    rises[at] += margin;
    falls[at] -= margin;
  }
  return [rises, falls];
}

/** Faces from `first` to before `end`, as seen from `nSides` sides: the owner's, and then the neighbour's. */
type FaceRun = [first: number, end: number, nSides: number, patch?: Patch];

/** The internal faces, then each patch's. The order matters, so a part of an undecomposed mesh keeps to the whole's. */
function allFaceRuns({ patches, nInternalFaces, wholeMeshFaces }: FvMesh): FaceRun[] {
  const ofPatches = patches.map((patch): FaceRun => [patch.start, patch.start + patch.size, 1, patch]);
  const runs: FaceRun[] = [[0, nInternalFaces, 2], ...ofPatches];
  if (!wholeMeshFaces) return runs;
  const runOf = new Int32Array(wholeMeshFaces.length);
  runs.forEach(([first, end], run) => runOf.fill(run, first, end));
  const order = runOf.map((_, face) => face).sort((a, b) => Math.abs(wholeMeshFaces[a]) - Math.abs(wholeMeshFaces[b]));
  const merged: FaceRun[] = [];
  for (const face of order) {
    const [, , nSides, patch] = runs[runOf[face]];
    const last = merged.at(-1);
    if (last?.[1] === face && last[3] === patch) last[1]++;
    else merged.push([face, face + 1, nSides, patch]);
  }
  return merged;
}

/** With `onlyKnown`, leaves out patches whose values follow from the cells'. */
function faceRuns(field: VolField, onlyKnown: boolean): FaceRun[] {
  const { mesh } = field;
  const isKnown = (patch: Patch): boolean => patch.start < mesh.nTwoSidedFaces || field.conditionOn(patch).fixesValue;
  return mesh.cached(allFaceRuns).filter(([, , , patch]) => !onlyKnown || !patch || isKnown(patch));
}

export class CellLimited extends LimitedGradient.define({
  typeName: "cellLimited",
  description: "Another gradient, scaled for each component to keep face values within those of all the neighbours.",
}) {
  protected limit({ mesh, data, shape }: VolField, gradients: Float64Array, slack: number): void {
    const limiter = mesh.cached(cellLimiterOf);
    if (shape.width === 3) return limiter.vector(data, gradients, slack);
    for (let component = 0; component < shape.width; component++) {
      limiter.component(data, gradients, slack, component, shape.width);
    }
  }
}

export class FaceLimited extends LimitedGradient.define({
  typeName: "faceLimited",
  description: "Another gradient, scaled as a whole to keep each face's value between those of its two cells.",
}) {
  protected limit(field: VolField, gradients: Float64Array, slack: number): void {
    const { mesh, data: values } = field;
    const { owner, neighbour, nCells, wholeMeshFaces } = mesh;
    const [faceCentres, centres] = [mesh.faceCentres.data, mesh.centres.data];
    const { width } = field.shape;
    const scales = pool.take(nCells).fill(1);
    for (const [first, end, nSides] of faceRuns(field, true)) {
      for (let side = 0; side < nSides; side++) {
        const [near, far] = side === 0 ? [owner, neighbour] : [neighbour, owner];
        for (let face = first; face < end; face++) {
          // OpenFOAM gives a vector no slack on a face's neighbour side.
          const isNeighbour = side === 1 || (wholeMeshFaces !== undefined && wholeMeshFaces[face] < 0);
          const margin = isNeighbour && width > 1 ? 0 : slack;
          const cell = near[face];
          const x = faceCentres[3 * face] - centres[3 * cell];
          const y = faceCentres[3 * face + 1] - centres[3 * cell + 1];
          const z = faceCentres[3 * face + 2] - centres[3 * cell + 2];
          // Both are measured along the change that the gradient predicts.
          let predicted = 0;
          let actual = 0;
          for (let part = 0, at = 3 * width * cell; part < width; part++, at++) {
            const change = x * gradients[at] + y * gradients[at + width] + z * gradients[at + 2 * width];
            predicted += change * change;
            actual += change * (values[far[face] * width + part] - values[cell * width + part]);
          }
          const allowed = Math.max(actual, 0) + margin * Math.abs(actual);
          if (predicted > allowed) scales[cell] = Math.min(scales[cell], allowed / predicted);
        }
      }
    }
    for (let cell = 0, at = 0; cell < nCells; cell++) {
      for (const end = at + 3 * width; at < end; at++) gradients[at] *= scales[cell];
    }
  }
}

/** Face by face, takes the excess out of each gradient along the line to that face. With no `range`, the face sets it. */
function trimTowardsFaces(field: VolField, gradients: Float64Array, slack: number, range?: Float64Array[]): void {
  const { mesh, data: values } = field;
  const { owner, neighbour } = mesh;
  const [faceCentres, centres] = [mesh.faceCentres.data, mesh.centres.data];
  const { width } = field.shape;
  for (const [first, end, nSides] of faceRuns(field, !range)) {
    for (let face = first; face < end; face++) {
      for (let side = 0; side < nSides; side++) {
        const cell = side === 0 ? owner[face] : neighbour[face];
        const other = side === 0 ? neighbour[face] : owner[face];
        const x = faceCentres[3 * face] - centres[3 * cell];
        const y = faceCentres[3 * face + 1] - centres[3 * cell + 1];
        const z = faceCentres[3 * face + 2] - centres[3 * cell + 2];
        for (let part = 0, own = cell * width, at = 3 * own; part < width; part++, own++, at++) {
          const step = values[other * width + part] - values[own];
          const rise = range ? range[0][own] : Math.max(step, 0) + slack * Math.abs(step);
          const fall = range ? range[1][own] : Math.min(step, 0) - slack * Math.abs(step);
          const change = x * gradients[at] + y * gradients[at + width] + z * gradients[at + 2 * width];
          const excess = (change - Math.min(Math.max(change, fall), rise)) / (x * x + y * y + z * z);
          gradients[at] -= excess * x;
          gradients[at + width] -= excess * y;
          gradients[at + 2 * width] -= excess * z;
        }
      }
    }
  }
}

export class CellMDLimited extends LimitedGradient.define({
  typeName: "cellMDLimited",
  description: "As cellLimited, but held back only towards the faces where it overshoots.",
}) {
  protected limit(field: VolField, gradients: Float64Array, slack: number): void {
    trimTowardsFaces(field, gradients, slack, neighbourRange(field, slack));
  }
}

export class FaceMDLimited extends LimitedGradient.define({
  typeName: "faceMDLimited",
  description: "As faceLimited, but held back only towards the faces where it overshoots.",
}) {
  protected limit(field: VolField, gradients: Float64Array, slack: number): void {
    trimTowardsFaces(field, gradients, slack);
  }
}
