// 80 bytes of any text and a count; then for each triangle a normal, three points and two bytes of attribute.
import { SpumeError } from "@spume/dictionary";
import { normalOf } from "../geometry/triangle.js";
import type { TriSurface } from "../tri-surface.js";
import type { SurfaceSource } from "./format.js";
import type { Facets } from "./stl-ascii.js";
import { utf16Order } from "./text-reader.js";

const headerSize = 84;
const facetSize = 50;
const mostRegions = 1 << 16;

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** The first word decides nothing, since many binary files begin with "solid". */
export function isBinaryStl(bytes: Uint8Array): boolean {
  const count = bytes.length < headerSize ? -1 : viewOf(bytes).getUint32(80, true);
  if (bytes.length === headerSize + facetSize * count) return true;
  const head = bytes.subarray(0, 512);
  const order = utf16Order(head);
  return order ? !/^\s*solid\b[^\0]*$/i.test(new TextDecoder(order).decode(head)) : head.includes(0);
}

export function readBinaryStl({ name, bytes }: SurfaceSource): Facets {
  const refuse = (code: string, message: string): never => {
    throw new SpumeError({ code, message, fix: "Copy or export it again.", file: name });
  };
  if (bytes.length < headerSize) {
    refuse("truncated-file", `This binary STL is truncated: it ends at byte ${bytes.length}, within its header.`);
  }
  const view = viewOf(bytes);
  const count = view.getUint32(80, true);
  const room = Math.floor((bytes.length - headerSize) / facetSize);
  if (count !== room) {
    const facts = `its header counts ${count} triangles, but it ends at byte ${bytes.length}, after ${room}`;
    if (count > room) refuse("truncated-file", `This binary STL is truncated or damaged: ${facts}.`);
    refuse("bad-surface", `This binary STL is damaged: ${facts}.`);
  }
  const corners = new Float32Array(9 * count);
  const regions = new Int32Array(count);
  const regionOfAttribute = new Int32Array(mostRegions).fill(-1);
  const regionNames: string[] = [];
  for (let triangle = 0, at = headerSize; triangle < count; triangle++, at += facetSize) {
    for (let i = 0; i < 9; i++) {
      const value = view.getFloat32(at + 12 + 4 * i, true);
      if (!Number.isFinite(value)) {
        refuse("bad-surface", `Triangle ${triangle} has the coordinate ${value}, at byte ${at + 12 + 4 * i}.`);
      }
      // Adding zero makes -0 the same point as 0.
      corners[9 * triangle + i] = value + 0;
    }
    const attribute = view.getUint16(at + 48, true);
    if (regionOfAttribute[attribute] < 0)
      regionOfAttribute[attribute] = regionNames.push(`patch${regionNames.length}`) - 1;
    regions[triangle] = regionOfAttribute[attribute];
  }
  return { corners, regions, regionNames };
}

export function writeBinaryStl(surface: TriSurface): Uint8Array[] {
  const { points, triangles, regions, regionNames, nTriangles } = surface;
  if (regionNames.length > mostRegions) {
    const message = `Binary STL can tell ${mostRegions} regions apart, and this surface has ${regionNames.length}.`;
    throw new SpumeError({ code: "size-limit", message, fix: "Write STL as text, or OBJ." });
  }
  const bytes = new Uint8Array(headerSize + facetSize * nTriangles);
  bytes.set(Buffer.from("Binary STL written by Spume"));
  const view = viewOf(bytes);
  view.setUint32(80, nTriangles, true);
  const normal = new Float64Array(3);
  for (let triangle = 0, at = headerSize; triangle < nTriangles; triangle++, at += facetSize) {
    normalOf(surface, triangle, normal);
    for (let axis = 0; axis < 3; axis++) {
      view.setFloat32(at + 4 * axis, normal[axis], true);
      for (let corner = 0; corner < 3; corner++) {
        view.setFloat32(at + 12 + 12 * corner + 4 * axis, points[3 * triangles[3 * triangle + corner] + axis], true);
      }
    }
    view.setUint16(at + 48, regions[triangle], true);
  }
  return [bytes];
}
