import type { FvMesh } from "@spume/core";
import type { Bounds } from "@spume/mesh";
import { addScaled, cross, dot, minus, unit, vectorAt, type Vector } from "../vectors.js";

/** The plane that halves a wedge. */
interface Wedge {
  readonly normal: Vector;
  readonly radial: Vector;
  readonly onAxis: Vector;
}

function wedgeOf(mesh: FvMesh): Wedge | undefined {
  const { faceAreas, faceCentres, patches } = mesh.poly;
  const own = patches.flatMap(({ type, size, start }, index) =>
    type === "wedge" && size > 0
      ? { index, normal: unit(vectorAt(faceAreas, start)), point: vectorAt(faceCentres, start) }
      : [],
  );
  const sides = mesh.runtime.communicator.allGatherValues(own).flat();
  const front = sides.at(0);
  const back = front && sides.find(({ normal }) => dot(normal, front.normal) < 0);
  if (!front || !back || dot(front.normal, back.normal) < 1e-12 - 1) return undefined;
  const normal = unit(minus(front.normal, back.normal));
  const radial = unit(cross(normal, cross(front.normal, back.normal)));
  const [p, q] = [dot(front.normal, front.point), dot(back.normal, back.point)];
  const onAxis = new Float64Array(3);
  addScaled(onAxis, normal, (p - q) / (2 * dot(front.normal, normal)));
  addScaled(onAxis, radial, (p + q) / (2 * dot(front.normal, radial)));
  const side = Math.sign(dot(minus(front.point, onAxis), radial));
  return { normal, radial: radial.map((part) => side * part), onAxis };
}

/** Keeps the parcels of a 1-D, 2-D or axisymmetric case in the middle of the mesh's one layer of cells. */
export class MidPlane {
  /** The number of directions that parcels move in. */
  readonly dimensions: number;
  /** The greatest extent of the whole mesh. */
  readonly span: number;
  readonly bounds: Bounds;
  readonly #closed: number[];
  readonly #middle: number[];
  readonly #wedge: Wedge | undefined;

  constructor(mesh: FvMesh) {
    const { min, max } = mesh.poly.bounds;
    const extremes = Float64Array.of(...max, ...min.map((part) => -part));
    mesh.runtime.communicator.allReduce(extremes, "max");
    this.#middle = [0, 1, 2].map((i) => (extremes[i] - extremes[i + 3]) / 2);
    this.span = Math.max(...[0, 1, 2].map((i) => extremes[i] + extremes[i + 3]));
    this.bounds = { min: [3, 4, 5].map((i) => 0 - extremes[i]), max: [...extremes.subarray(0, 3)] };
    this.#closed = [0, 1, 2].filter((i) => !mesh.solvedDirections[i]);
    this.#wedge = wedgeOf(mesh);
    this.dimensions = 3 - this.#closed.length - (this.#wedge ? 1 : 0);
  }

  constrainVelocity(U: Float64Array): void {
    for (const i of this.#closed) U[i] = 0;
  }

  constrainPoint(point: Float64Array): void {
    for (const i of this.#closed) point[i] = this.#middle[i];
    const wedge = this.#wedge;
    if (wedge) addScaled(point, wedge.normal, dot(wedge.onAxis, wedge.normal) - dot(point, wedge.normal));
  }

  /**
   * Makes a step from a position end in the plane. In a wedge, its end is turned about the axis to get there, and the
   * angle is returned: `turn` must do the same to the velocity, which is how swirl flings a parcel outwards.
   */
  constrainStep(position: Vector, step: Float64Array): number {
    for (const i of this.#closed) step[i] = this.#middle[i] - position[i];
    if (!this.#wedge) return 0;
    const { normal, radial, onAxis } = this.#wedge;
    const across = dot(step, normal);
    const out = dot(position, radial) - dot(onAxis, radial) + dot(step, radial);
    addScaled(step, normal, dot(onAxis, normal) - dot(position, normal) - across);
    addScaled(step, radial, Math.hypot(out, across) - out);
    return Math.atan2(across, out);
  }

  turn(U: Float64Array, angle: number): void {
    if (!this.#wedge) return;
    const { normal, radial } = this.#wedge;
    const [out, across] = [dot(U, radial), dot(U, normal)];
    addScaled(U, radial, out * Math.cos(angle) + across * Math.sin(angle) - out);
    addScaled(U, normal, across * Math.cos(angle) - out * Math.sin(angle) - across);
  }
}
