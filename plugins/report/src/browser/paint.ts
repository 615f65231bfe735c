import type { Raster } from "./raster.js";

export const notFinite = 65535;

/** Viridis, which is in the public domain, at even steps. It reads alike in grey and to the colour-blind. */
export const palette = [
  "#440154",
  "#472d7b",
  "#3b528b",
  "#2c728e",
  "#21918c",
  "#28ae80",
  "#5ec962",
  "#addc30",
  "#fde725",
];

const shades = 256;
/** Red, green and blue for each shade, and then magenta for what is not a number. */
const colours = Uint8Array.from({ length: 3 * (shades + 1) }, (_, at) => {
  const [shade, channel] = [Math.floor(at / 3), at % 3];
  if (shade === shades) return [255, 0, 200][channel];
  const position = (shade / (shades - 1)) * (palette.length - 1);
  const below = Math.min(Math.floor(position), palette.length - 2);
  const [from, to] = [below, below + 1].map((stop) =>
    parseInt(palette[stop].slice(1 + 2 * channel, 3 + 2 * channel), 16),
  );
  return Math.round(from + (position - below) * (to - from));
});

export interface Style {
  /** Whether to blend the values at points, or give each cell its own. */
  readonly smooth: boolean;
  readonly edges: boolean;
}

/** Colours a raster by a field's levels, of which `low` and `high` are the ends of the bar. */
export function paint(
  raster: Raster,
  levels: Uint32Array,
  [low, high]: readonly number[],
  { smooth, edges }: Style,
): ImageData {
  const { width, height, polygons, shares, light, corners: triangles } = raster;
  const { offsets, corners, pointCount } = raster.scene;
  const image = new ImageData(width, height);
  const { data } = image;
  const gain = high > low ? (shades - 1) / (high - low) : 0;
  const start = high > low ? 0.5 : shades / 2;
  for (let pixel = 0; pixel < polygons.length; pixel++) {
    const polygon = polygons[pixel];
    if (polygon < 0) continue;
    let level = levels[pointCount + polygon];
    if (smooth && level !== notFinite) {
      const a = levels[corners[offsets[polygon]]];
      const b = levels[corners[triangles[pixel]]];
      const c = levels[corners[triangles[pixel] + 1]];
      // A bad cell spoils the points around it, but not its neighbours' own values.
      if (a !== notFinite && b !== notFinite && c !== notFinite)
        level = a + shares[2 * pixel] * (b - a) + shares[2 * pixel + 1] * (c - a);
    }
    const shade = level === notFinite ? shades : Math.min(shades - 1, Math.max(0, start + (level - low) * gain)) | 0;
    const isEdge = edges && (polygons[pixel + 1] !== polygon || polygons[pixel + width] !== polygon);
    const brightness = isEdge ? 0.45 * light[polygon] : light[polygon];
    const lift = isEdge && shade < shades / 3 ? 90 : 0;
    data[4 * pixel] = colours[3 * shade] * brightness + lift;
    data[4 * pixel + 1] = colours[3 * shade + 1] * brightness + lift;
    data[4 * pixel + 2] = colours[3 * shade + 2] * brightness + lift;
    data[4 * pixel + 3] = 255;
  }
  return image;
}

/** The lowest and highest levels of the polygons in view, without a `trim` share of them at each end. */
export function levelRange({ light, scene }: Raster, levels: Uint32Array, trim: number): [number, number] {
  const shown = levels.subarray(scene.pointCount).filter((level, polygon) => light[polygon] > 0 && level !== notFinite);
  const skipped = Math.floor(trim * shown.sort().length);
  return [shown.at(skipped) ?? 0, shown.at(-1 - skipped) ?? 0];
}
