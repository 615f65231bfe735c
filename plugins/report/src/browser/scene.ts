import type { Geometry, Part, Vector } from "./data.js";
import { unpack } from "./unpack.js";

/** A geometry, unpacked. */
export interface Scene {
  readonly pointCount: number;
  /** Every x, then every y, then every z. */
  readonly points: Float32Array;
  /** Where each polygon's corners start, and where the last one's end. */
  readonly offsets: Uint32Array;
  readonly corners: Uint32Array;
  readonly parts: readonly (Part & { readonly first: number })[];
}

export async function sceneOf(geometry: Geometry): Promise<Scene> {
  const [bits, sizes, corners] = await Promise.all(
    [geometry.points, geometry.sizes, geometry.corners].map((text) => unpack(text, 4)),
  );
  const offsets = new Uint32Array(sizes.length + 1);
  for (let at = 0; at < sizes.length; at++) offsets[at + 1] = offsets[at] + sizes[at];
  let count = 0;
  const parts = geometry.parts.map((part) => ({ ...part, first: (count += part.polygons) - part.polygons }));
  return { pointCount: bits.length / 3, points: new Float32Array(bits.buffer), offsets, corners, parts };
}

/** A choice of what to draw. */
export interface View {
  readonly label: string;
  /** `plane` counts the planes, whose names change if the mesh moves. */
  shows(part: Part, plane: number): boolean;
  /** Whether to leave out the faces of patches that are seen from outside the domain, and so hide its inside. */
  readonly cutAway?: boolean;
  /** A view with one looks straight at its plane, and does not turn. */
  readonly normal?: Vector;
}

const mostPatchViews = 200;

export function viewsOf(parts: readonly Part[]): View[] {
  const planes = parts.filter(({ kind }) => kind === "plane");
  const patches = parts.filter(({ kind }) => kind !== "plane");
  const flat = planes.map(({ name, normal }, at): View => ({
    label: `Plane ${name}`,
    normal,
    shows: (_, plane) => plane === at,
  }));
  if (patches.length === 0) return flat;
  const isPatch = ({ kind }: Part): boolean => kind !== "plane";
  // The plane with the most cells usually runs along the flow.
  const finest = planes.reduce((best, { polygons }, at) => (polygons >= planes[best].polygons ? at : best), 0);
  const hasWalls = patches.some(({ kind }) => kind === "wall");
  return [
    { label: "Mid-plane and patches", cutAway: true, shows: (part, plane) => isPatch(part) || plane === finest },
    ...flat,
    { label: "Patches, from inside", cutAway: true, shows: isPatch },
    { label: "Patches, from outside", shows: isPatch },
    ...(hasWalls ? [{ label: "Walls", shows: ({ kind }: Part) => kind === "wall" }] : []),
    ...patches
      .slice(0, mostPatchViews)
      .map(({ name }) => ({ label: `Patch ${name}`, shows: (part: Part) => isPatch(part) && part.name === name })),
  ];
}

/** The planes come first among the parts. */
export const partsIn = (scene: Scene, view: View): Scene["parts"] =>
  scene.parts.filter((part, at) => view.shows(part, part.kind === "plane" ? at : -1));
