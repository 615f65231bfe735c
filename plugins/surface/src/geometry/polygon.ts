/** Beyond this many corners a polygon is always split as a fan, since the search for ears is cubic at worst. */
const mostCornersToClip = 500;

/**
 * Splits a polygon into triangles, which it puts at `at` in `triangles`. They are a fan from the first corner, as in
 * OpenFOAM, unless the polygon is so concave that the fan would fold over.
 */
export function splitPolygon(points: Float64Array, corners: Int32Array, triangles: Int32Array, at: number): void {
  const left = Array.from(corners);
  const turn = corners.length <= mostCornersToClip ? turnIn(points, corners) : undefined;
  const folds = turn && left.some((corner, i) => i >= 2 && turn(left[0], left[i - 1], corner) < -1e-9);
  while (folds && left.length > 3) {
    const around = (i: number): number[] => [left[i], left[(i + 1) % left.length], left[(i + 2) % left.length]];
    const ear = left.findIndex((_, i) => {
      const [a, b, c] = around(i);
      const isWithin = (p: number): boolean =>
        p !== a && p !== b && p !== c && turn(a, b, p) >= 0 && turn(b, c, p) >= 0 && turn(c, a, p) >= 0;
      return turn(a, b, c) > 0 && !left.some(isWithin);
    });
    if (ear < 0) break;
    triangles.set(around(ear), at);
    at += 3;
    left.splice((ear + 1) % left.length, 1);
  }
  for (let i = 2; i < left.length; i++) {
    triangles[at++] = left[0];
    triangles[at++] = left[i - 1];
    triangles[at++] = left[i];
  }
}

/** A function for the area of three points, as seen along a polygon's normal and as a part of its area. */
function turnIn(points: Float64Array, corners: Int32Array): (a: number, b: number, c: number) => number {
  const cross = (a: number, b: number, c: number, axis: number): number => {
    const j = (axis + 1) % 3;
    const k = (axis + 2) % 3;
    return (
      (points[3 * b + j] - points[3 * a + j]) * (points[3 * c + k] - points[3 * a + k]) -
      (points[3 * b + k] - points[3 * a + k]) * (points[3 * c + j] - points[3 * a + j])
    );
  };
  const area = [0, 0, 0];
  for (let i = 2; i < corners.length; i++) {
    for (let axis = 0; axis < 3; axis++) area[axis] += cross(corners[0], corners[i - 1], corners[i], axis);
  }
  const [x, y, z] = area;
  return (a, b, c) => (x * cross(a, b, c, 0) + y * cross(a, b, c, 1) + z * cross(a, b, c, 2)) / (x * x + y * y + z * z);
}
