import type { Vector } from "./data.js";
import { partsIn, type Scene, type View } from "./scene.js";

export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];
const mix = (a: Vector, s: number, b: Vector, t: number): Vector => [
  s * a[0] + t * b[0],
  s * a[1] + t * b[1],
  s * a[2] + t * b[2],
];

/** A parallel projection. Lengths on the screen are in widths of the picture. */
export class Camera {
  right: Vector = [1, 0, 0];
  up: Vector = [0, 1, 0];
  /** The point in the middle of the picture. */
  centre: Vector = [0, 0, 0];
  /** Widths of the picture in a metre. */
  scale = 1;
  /** The picture's height over its width. */
  aspect = 0.6;
  readonly canTurn: boolean;

  /** Looks at all that a view shows. It picks the shape of the picture to suit. */
  constructor(scene: Scene, view: View) {
    const parts = partsIn(scene, view);
    const normal = view.normal ?? parts.find((part) => part.normal)?.normal ?? [0, 0, 1];
    const first: Vector = Math.abs(normal[0]) > 0.9 ? [0, 1, 0] : [1, 0, 0];
    const along = mix(first, 1, normal, -dot(first, normal));
    this.right = mix(along, 1 / Math.hypot(...along), along, 0);
    const up = cross(normal, this.right);
    this.up = mix(up, up[1] + up[2] < 0 ? -1 : 1, up, 0);
    this.canTurn = !view.normal;
    if (this.canTurn) this.turn(-0.55, 0.4);

    const axes = [this.right, this.up, this.towards];
    const [low, high] = [Infinity, -Infinity].map((start) => axes.map(() => start));
    const { points, pointCount, offsets, corners } = scene;
    axes.forEach(([x, y, z], axis) => {
      for (const { first: from, polygons } of parts) {
        for (const point of corners.subarray(offsets[from], offsets[from + polygons])) {
          const position = x * points[point] + y * points[pointCount + point] + z * points[2 * pointCount + point];
          low[axis] = Math.min(low[axis], position);
          high[axis] = Math.max(high[axis], position);
        }
      }
    });
    const [width, height] = [high[0] - low[0], high[1] - low[1]];
    if (!(width > 0 || height > 0)) return;
    this.centre = axes.reduce((sum, axis, at) => mix(sum, 1, axis, (low[at] + high[at]) / 2), this.centre);
    this.aspect = Math.min(0.7, Math.max(0.26, height / width + 0.03));
    this.scale = Math.min(0.98 / width, (this.aspect - 0.03) / height);
  }

  /** The direction from the scene to the eye. */
  get towards(): Vector {
    return cross(this.right, this.up);
  }

  /** Turns the scene rightwards and downwards, by angles in radians. */
  turn(across: number, down: number): void {
    this.right = mix(this.right, Math.cos(across), this.towards, Math.sin(across));
    this.up = mix(this.up, Math.cos(down), this.towards, -Math.sin(down));
  }

  /** Moves the scene rightwards and downwards. */
  pan(across: number, down: number): void {
    this.centre = mix(this.centre, 1, mix(this.right, -across, this.up, down), 1 / this.scale);
  }

  /** Magnifies about a place that is measured from the middle of the picture. */
  zoom(factor: number, across = 0, down = 0): void {
    this.pan(-across, -down);
    this.scale *= factor;
    this.pan(across, down);
  }
}
