// Seeded surfaces for the tests, as the text of OBJ files.

export function randomNumbers(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** A sheet of `nu` by `nv` quadrilaterals. `at(u, v)` places it, and each of `groups` has a share of its rows. */
export function sheet(nu, nv, at, groups = ["sheet"]) {
  const lines = [];
  for (let j = 0; j <= nv; j++) for (let i = 0; i <= nu; i++) lines.push(`v ${at(i / nu, j / nv).join(" ")}`);
  const index = (i, j) => j * (nu + 1) + i - (nu + 1) * (nv + 1);
  for (let j = 0; j < nv; j++) {
    lines.push(`g ${groups[Math.floor((j * groups.length) / nv)]}`);
    for (let i = 0; i < nu; i++) {
      const [a, b, c, d] = [index(i, j), index(i + 1, j), index(i + 1, j + 1), index(i, j + 1)];
      lines.push(`f ${a} ${b} ${c}`, `f ${a} ${c} ${d}`);
    }
  }
  return `${lines.join("\n")}\n`;
}

/** A closed cube with outward normals, whose top is the region `lid`. */
export function cube([x, y, z] = [0, 0, 0], size = 1) {
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].map(
    (i) => `v ${x + size * (i & 1)} ${y + size * ((i >> 1) & 1)} ${z + size * (i >> 2)}`,
  );
  const face = (corners) => `f ${[...corners].map((digit) => digit - 8).join(" ")}`;
  return [...corners, "g walls", ...["0231", "0154", "1375", "3267", "2046"].map(face), "g lid", face("4576"), ""].join(
    "\n",
  );
}

/** Three sheets side by side, divided differently, with uneven gaps of under 0.01 between them. */
export function gappedSheets(seed) {
  const random = randomNumbers(seed);
  const count = (most) => 2 + Math.floor(most * random());
  const jitter = () => 0.004 * (random() - 0.5);
  return [0, 1, 2].map((place) =>
    sheet(count(3), count(12), (u, v) => [1.003 * place + u + jitter(), v + jitter(), jitter()], [
      "near",
      `far${place}`,
    ]),
  );
}

/** Each triangle's region and coordinates, in order. */
export const facets = ({ points, triangles, regions, regionNames }) =>
  Array.from(regions, (region, at) => [
    regionNames[region],
    ...[...triangles.subarray(3 * at, 3 * at + 3)].flatMap((point) => [...points.subarray(3 * point, 3 * point + 3)]),
  ]);
