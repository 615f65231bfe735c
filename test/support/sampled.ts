// Reads and measures what sampling writes.
export const numbersIn = (text) => (text.match(/(?<![\w.])-?\d+(?:\.\d+)?(?:e[-+]\d+)?/g) ?? []).map(Number);

/** The rows of numbers in a table, without its headings. */
export const rowsIn = (text) =>
  text
    .split("\n")
    .filter((line) => /^\s*[-\d]/.test(line))
    .map(numbersIn);

const minus = (a, b) => a.map((part, axis) => part - b[axis]);
const cross = (a, b) => [0, 1, 2].map((i) => a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]);

/** Each track's first and last rows, its number of rows, and its length in the first `nAxes` columns. */
export function tracksIn(text, nAxes = text.startsWith("x,") ? 1 : 3) {
  const tracks = text.split("\n\n\n").map(rowsIn);
  return tracks
    .filter((rows) => rows.length > 0)
    .map((rows) => {
      const steps = rows.slice(1).map((row, at) => Math.hypot(...minus(row, rows[at]).slice(0, nAxes)));
      return { first: rows[0], last: rows.at(-1), size: rows.length, length: steps.reduce((a, b) => a + b, 0) };
    });
}

/** A surface in the format `foam`, with one scalar field. */
export function readSurface(files, directory, field = "p") {
  const lists = (name) => files[`${directory}/${name}`].match(/\([^()]+\)/g).map(numbersIn);
  const values = files[`${directory}/scalarField/${field}`];
  const faces = lists("faces");
  const [count, ...listed] = numbersIn(values);
  return { points: lists("points"), faces, values: values.includes("{") ? Array(count).fill(listed[0]) : listed };
}

/** A surface's vector area, the extent of its points, and its field's integral if that is on faces or else its range. */
export function measure({ points, faces, values }) {
  const areas = faces.map((face) =>
    face
      .reduce((sum, point, at) => minus(sum, cross(points[face[(at + 1) % face.length]], points[point])), [0, 0, 0])
      .map((twice) => twice / 2),
  );
  const sum = (terms) => terms.reduce((a, b) => a + b, 0);
  const range = (list) => [Math.min(...list), Math.max(...list)];
  const onFaces = values.length !== points.length;
  return [
    ...[0, 1, 2].map((axis) => sum(areas.map((area) => area[axis]))),
    ...[0, 1, 2].flatMap((axis) => range(points.map((point) => point[axis]))),
    ...(onFaces ? [0, 1, 2].map((axis) => sum(areas.map((area, face) => area[axis] * values[face]))) : range(values)),
  ];
}
