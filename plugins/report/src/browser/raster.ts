import { dot, type Camera } from "./camera.js";
import { partsIn, type Scene, type View } from "./scene.js";

/** What each pixel sees. It is worked out once for a view, and every field is then coloured from it. */
export class Raster {
  readonly width: number;
  readonly height: number;
  readonly scene: Scene;
  /** The polygon at each pixel, or -1. */
  readonly polygons: Int32Array;
  /** The pixel's triangle has its polygon's first corner, this one and the next. */
  readonly corners: Uint32Array;
  /** The shares of the last two of those. */
  readonly shares: Float32Array;
  /** The brightness of each polygon, or 0 for one that the view leaves out. */
  readonly light: Float32Array;
  readonly #depths: Float32Array;
  readonly #x: Float64Array;
  readonly #y: Float64Array;
  readonly #z: Float64Array;

  constructor(scene: Scene, view: View, camera: Camera, width: number) {
    this.scene = scene;
    this.width = width;
    this.height = Math.round(width * camera.aspect);
    const pixels = width * this.height;
    this.polygons = new Int32Array(pixels).fill(-1);
    this.corners = new Uint32Array(pixels);
    this.shares = new Float32Array(2 * pixels);
    this.light = new Float32Array(scene.offsets.length - 1);
    this.#depths = new Float32Array(pixels).fill(-Infinity);
    const { points, pointCount: count, offsets } = scene;
    const project = (axis: Camera["up"], scale: number, middle: number): Float64Array => {
      const [x, y, z] = axis;
      const centre = dot(axis, camera.centre);
      const out = new Float64Array(count);
      for (let at = 0; at < count; at++) {
        out[at] = middle + scale * (x * points[at] + y * points[count + at] + z * points[2 * count + at] - centre);
      }
      return out;
    };
    this.#x = project(camera.right, camera.scale * width, width / 2);
    this.#y = project(camera.up, -camera.scale * width, this.height / 2);
    this.#z = project(camera.towards, camera.scale * width, 0);
    for (const { first, polygons, kind } of partsIn(scene, view)) {
      for (let polygon = first; polygon < first + polygons; polygon++) {
        const facing = this.#shade(polygon, kind === "plane");
        if (view.cutAway && kind !== "plane" && facing > 0) continue;
        for (let corner = offsets[polygon] + 1; corner + 1 < offsets[polygon + 1]; corner++)
          this.#fill(polygon, corner);
      }
    }
  }

  /** Lights a polygon from above the eye's left. The result is positive if its normal points at the eye. */
  #shade(polygon: number, isPlane: boolean): number {
    const { offsets, corners } = this.scene;
    const [x, y, z] = [this.#x, this.#y, this.#z];
    let [nx, ny, nz] = [0, 0, 0];
    for (
      let corner = offsets[polygon], a = corners[offsets[polygon + 1] - 1];
      corner < offsets[polygon + 1];
      corner++
    ) {
      const b = corners[corner];
      nx += (y[a] - y[b]) * (z[a] + z[b]);
      ny += (z[a] - z[b]) * (x[a] + x[b]);
      nz += (x[a] - x[b]) * (y[a] + y[b]);
      a = b;
    }
    const lit = Math.abs(-0.25 * nx - 0.45 * ny + 0.86 * nz) / (Math.hypot(nx, ny, nz) || 1);
    // A plane keeps the colours of the bar.
    this.light[polygon] = isPlane ? 1 : Math.min(1, 0.55 + 0.45 * lit);
    // The screen's y runs downwards, which mirrors the normal.
    return -nz;
  }

  #fill(polygon: number, corner: number): void {
    const { width, height, scene, polygons, corners, shares } = this;
    const [x, y, z, depths] = [this.#x, this.#y, this.#z, this.#depths];
    const [a, b, c] = [scene.corners[scene.offsets[polygon]], scene.corners[corner], scene.corners[corner + 1]];
    const [bx, by, cx, cy] = [x[b] - x[a], y[b] - y[a], x[c] - x[a], y[c] - y[a]];
    const area = bx * cy - cx * by;
    if (area === 0) return;
    const left = Math.max(0, Math.ceil(Math.min(x[a], x[b], x[c]) - 0.5));
    const right = Math.min(width - 1, Math.max(x[a], x[b], x[c]) - 0.5);
    const bottom = Math.min(height - 1, Math.max(y[a], y[b], y[c]) - 0.5);
    for (let row = Math.max(0, Math.ceil(Math.min(y[a], y[b], y[c]) - 0.5)); row <= bottom; row++) {
      const down = row + 0.5 - y[a];
      for (let column = left; column <= right; column++) {
        const across = column + 0.5 - x[a];
        const s = (across * cy - cx * down) / area;
        const t = (bx * down - across * by) / area;
        if (s < -1e-9 || t < -1e-9 || s + t > 1 + 1e-9) continue;
        const pixel = row * width + column;
        const depth = z[a] + s * (z[b] - z[a]) + t * (z[c] - z[a]);
        if (depth <= depths[pixel]) continue;
        depths[pixel] = depth;
        polygons[pixel] = polygon;
        corners[pixel] = corner;
        shares[2 * pixel] = s;
        shares[2 * pixel + 1] = t;
      }
    }
  }
}
