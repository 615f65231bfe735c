import { deflateSync } from "node:zlib";
import { pointValues, type VolField } from "@spume/core";
import type { Shape } from "@spume/fields";
import type { Geometry, Packed, Values } from "../browser/data.js";
import type { Surface } from "./surface.js";

const notFinite = 65535;

/** Neighbours differ little, so the high bytes of their differences compress to almost nothing. */
function pack(values: Uint16Array | Uint32Array): Packed {
  const { length, BYTES_PER_ELEMENT: width } = values;
  const planes = new Uint8Array(length * width);
  for (let at = 0; at < length; at++) {
    const step = values[at] - (at > 0 ? values[at - 1] : 0);
    for (let byte = 0; byte < width; byte++) planes[byte * length + at] = step >>> (8 * byte);
  }
  return deflateSync(planes).toString("base64");
}

export function encodeGeometry({ points, sizes, corners, parts }: Surface, [x, y, z]: readonly number[]): Geometry {
  const origin = [x, y, z] as const;
  const count = points.length / 3;
  const byAxis = new Float32Array(points.length);
  for (let at = 0; at < points.length; at++)
    byAxis[(at % 3) * count + Math.floor(at / 3)] = points[at] - origin[at % 3];
  return {
    origin,
    points: pack(new Uint32Array(byAxis.buffer)),
    sizes: pack(Uint32Array.from(sizes)),
    corners: pack(Uint32Array.from(corners)),
    parts,
  };
}

export const componentsOf = ({ width, components }: Shape): string[] =>
  width > 1 ? ["magnitude", ...components] : [""];

/** One component of each value or, for -1, its magnitude. */
function componentOf(data: Float64Array, { width, name, axes }: Shape, component: number): Float64Array {
  if (width === 1) return data;
  const out = new Float64Array(data.length / width);
  if (component >= 0) {
    for (let at = 0; at < out.length; at++) out[at] = data[at * width + component];
    return out;
  }
  for (let part = 0; part < width; part++) {
    const weight = name === "symmTensor" && axes[part][0] !== axes[part][1] ? 2 : 1;
    for (let at = 0; at < out.length; at++) out[at] += weight * data[at * width + part] ** 2;
  }
  for (let at = 0; at < out.length; at++) out[at] = Math.sqrt(out[at]);
  return out;
}

function survey(values: Float64Array): { low: number; high: number; bad: number } {
  let [low, high, bad] = [Infinity, -Infinity, 0];
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    if (!Number.isFinite(value)) bad++;
    else {
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  return bad === values.length ? { low: 0, high: 0, bad } : { low, high, bad };
}

function onSurface(field: VolField, { edges, shares, sources }: Surface): Float64Array {
  const { width } = field.shape;
  const atPoints = pointValues(field).data;
  const data = new Float64Array((shares.length + sources.length) * width);
  for (let part = 0; part < width; part++) {
    for (let at = 0; at < shares.length; at++) {
      const from = atPoints[edges[2 * at] * width + part];
      data[at * width + part] = from + shares[at] * (atPoints[edges[2 * at + 1] * width + part] - from);
    }
    for (let at = 0; at < sources.length; at++) {
      data[(shares.length + at) * width + part] = field.data[sources[at] * width + part];
    }
  }
  return data;
}

/** A field on a surface, in the order of `componentsOf`. */
export function encodeValues(field: VolField, surface: Surface): Values[] {
  const { shape } = field;
  const shown = onSurface(field, surface);
  return componentsOf(shape).map((_, index) => {
    const values = componentOf(shown, shape, index - 1);
    const { low, high: most } = survey(values);
    // Interpolation leaves round-off in a uniform field, which is not worth a colour bar.
    const high = most - low > 1e-13 * Math.abs(low) ? most : low;
    // In halves, since the values of a run that has blown up may be further apart than the largest number.
    const span = high / 2 - low / 2 || Infinity;
    const levels = new Uint16Array(values.length);
    for (let at = 0; at < values.length; at++) {
      levels[at] = Number.isFinite(values[at])
        ? Math.round(((values[at] / 2 - low / 2) / span) * (notFinite - 1))
        : notFinite;
    }
    const cells = survey(componentOf(field.internal.data, shape, index - 1));
    const cellRange = cells.bad < field.mesh.nCells ? ([cells.low, cells.high] as const) : null;
    return { levels: pack(levels), low, high, cellRange, badCells: cells.bad };
  });
}
