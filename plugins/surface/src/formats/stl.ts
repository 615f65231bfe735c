import { SpumeError } from "@spume/dictionary";
import { mergePoints } from "../geometry/cleaning.js";
import { firstEqual } from "../geometry/matching.js";
import { TriSurface } from "../tri-surface.js";
import { NumberList } from "./building.js";
import { TriSurfaceFormat, type SurfaceSource, type SurfaceWriteOptions } from "./format.js";
import { readAsciiStl, writeAsciiStl, type Facets } from "./stl-ascii.js";
import { isBinaryStl, readBinaryStl, writeBinaryStl } from "./stl-binary.js";

export class Stl extends TriSurfaceFormat.define({
  typeName: "stl",
  description: "STL, written as text with a solid for each region. Binary files are read too.",
}) {
  override read(source: SurfaceSource): TriSurface {
    return readStl(source);
  }

  write(surface: TriSurface, { precision }: SurfaceWriteOptions): Uint8Array[] {
    return writeAsciiStl(inSinglePrecisionRange(surface), precision);
  }
}

export class BinaryStl extends TriSurfaceFormat.define({
  typeName: "stlb",
  description: "Binary STL, with each triangle's region as its attribute. Text files are read too.",
  keepsNames: false,
}) {
  override read(source: SurfaceSource): TriSurface {
    return readStl(source);
  }

  write(surface: TriSurface): Uint8Array[] {
    return writeBinaryStl(inSinglePrecisionRange(surface));
  }
}

/** The tolerances are OpenFOAM's. In single precision they only join the likes of 0 and 6e-17. */
function readStl(source: SurfaceSource): TriSurface {
  return isBinaryStl(source.bytes) ? stitch(readBinaryStl(source), 1e-14) : stitch(readAsciiStl(source), 1e-13);
}

/** STL repeats a point for each triangle that has it. */
function stitch({ corners, ...rest }: Facets, tolerance: number): TriSurface {
  const triangles = firstEqual(new Int32Array(corners.buffer, corners.byteOffset, corners.length), 3);
  const points = new NumberList();
  for (let corner = 0; corner < triangles.length; corner++) {
    if (triangles[corner] < corner) triangles[corner] = triangles[triangles[corner]];
    else {
      triangles[corner] = points.length / 3;
      for (let axis = 0; axis < 3; axis++) points.push(corners[3 * corner + axis]);
    }
  }
  return mergePoints(new TriSurface({ points: points.values, triangles, singlePrecision: true, ...rest }), tolerance);
}

function inSinglePrecisionRange(surface: TriSurface): TriSurface {
  const { min, max } = surface.bounds;
  if (surface.nTriangles === 0 || [...min, ...max].map(Math.fround).every(Number.isFinite)) return surface;
  const message = "The surface reaches beyond 3.4e38, which STL cannot hold.";
  throw new SpumeError({ code: "bad-surface", message, fix: "Scale it down, or write OBJ." });
}
