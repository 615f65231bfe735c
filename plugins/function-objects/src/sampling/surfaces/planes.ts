import { param, type FvMesh, type Param } from "@spume/core";
import { coordinateSystemParam, type CoordinateSystem } from "@spume/finite-volume";
import { along, cross, dot, length, minus, unit, vectorAt, type Vector } from "../vectors.js";
import { LevelSurface, type Level } from "./level-surface.js";
import type { SurfacePiece } from "./sampled-surface.js";

const point = param.vector({ units: "m" });
const pointAndNormal = {
  point: param.vector({ units: "m", optional: true, aliases: [{ name: "basePoint" }] }),
  normal: param.vector({ optional: true, aliases: [{ name: "normalVector" }] }),
};
const localSystem = (description: string): Param<CoordinateSystem | undefined> => ({
  ...coordinateSystemParam(description),
  required: false,
});

interface Plane {
  readonly point: Vector;
  readonly normal: Vector;
}

/** The heights of points above a plane. What is only round-off is zero, so that a plane along faces gives just those. */
function heights(
  points: Float64Array,
  { point: [x, y, z], normal: [nx, ny, nz] }: Plane,
  offset: number,
): Float64Array {
  const found = new Float64Array(points.length / 3);
  const scale = Math.abs(nx * x) + Math.abs(ny * y) + Math.abs(nz * z) + Math.abs(offset);
  for (let at = 0; at < found.length; at++) {
    const height = nx * (points[3 * at] - x) + ny * (points[3 * at + 1] - y) + nz * (points[3 * at + 2] - z) - offset;
    const size = Math.abs(points[3 * at]) + Math.abs(points[3 * at + 1]) + Math.abs(points[3 * at + 2]);
    found[at] = Math.abs(height) > 1e-13 * (scale + size) ? height : 0;
  }
  return found;
}

/**
 * Whether a plane that lies along faces takes the cells behind it, and not those in front. OpenFOAM takes the faces'
 * owners. Here most owners decide for all, so that the faces between ranks need no rule of their own.
 */
function samplesBehind({ poly, runtime }: FvMesh, atPoints: Float64Array, normal: Vector): boolean {
  const { offsets, values } = poly.faces;
  let votes = 0;
  for (let face = 0; face < poly.nInternalFaces; face++) {
    let corner = offsets[face];
    while (corner < offsets[face + 1] && atPoints[values[corner]] === 0) corner++;
    if (corner === offsets[face + 1]) votes += Math.sign(dot(vectorAt(poly.faceAreas, face), normal));
  }
  const sides = [atPoints.some((height) => height < 0), atPoints.some((height) => height > 0)];
  const totals = Float64Array.from([votes, ...sides.map(Number)]);
  runtime.communicator.allReduce(totals, "sum");
  const [majority, behind, inFront] = totals;
  // With no such faces inside a rank, owners are taken to lie towards lower coordinates, as they do in most blocks.
  return behind > 0 && (inFront === 0 || (majority || normal[0] + normal[1] + normal[2]) > 0);
}

abstract class PlaneSurface extends LevelSurface.withParams({
  planeType: param.choice(["pointAndNormal", "embeddedPoints", "planeEquation"], {
    default: "pointAndNormal",
    description: "Which sub-dictionary gives the plane. A point and normal may also stand without one.",
  }),
  ...pointAndNormal,
  pointAndNormalDict: param.group(pointAndNormal, { optional: true }),
  embeddedPointsDict: param.group({ point1: point, point2: point, point3: point }, { optional: true }),
  planeEquationDict: param.group(
    { a: param.scalar(), b: param.scalar(), c: param.scalar(), d: param.scalar() },
    { optional: true, description: "The plane ax + by + cz + d = 0." },
  ),
  offsets: param.list(param.scalar({ units: "m" }), {
    default: [0],
    description: "A plane at each distance along the normal.",
  }),
  coordinateSystem: localSystem("The system that the plane is given in."),
  transform: localSystem("Then moves the plane, as from this system to the global one."),
}) {
  readonly #plane = [this.params.coordinateSystem, this.params.transform].reduce(toGlobal, this.#given());

  protected build(): SurfacePiece {
    const { mesh } = this.context;
    const levelAt = (offset: number): Level => {
      const atPoints = heights(mesh.poly.points, this.#plane, offset);
      const inCells = (): Float64Array => heights(mesh.poly.cellCentres, this.#plane, offset);
      if (!samplesBehind(mesh, atPoints, this.#plane.normal)) return { atPoints, inCells };
      const negated = (values: Float64Array): Float64Array => values.map((height) => -height);
      return { atPoints: negated(atPoints), inCells: () => negated(inCells()), isReversed: true };
    };
    return this.cut((this.params.offsets.length > 0 ? this.params.offsets : [0]).map(levelAt));
  }

  #given(): Plane {
    const { planeType, embeddedPointsDict: three, planeEquationDict: equation } = this.params;
    const coefficients = equation && [equation.a, equation.b, equation.c];
    const { point: base, normal }: Partial<Plane> =
      {
        pointAndNormal: this.params.pointAndNormalDict ?? this.params,
        embeddedPoints: three && {
          point: three.point1,
          normal: cross(minus(three.point1, three.point2), minus(three.point2, three.point3)),
        },
        planeEquation: coefficients && {
          point: along([0, 0, 0], coefficients, -equation.d / dot(coefficients, coefficients)),
          normal: coefficients,
        },
      }[planeType] ?? {};
    if (!base || !normal) {
      const keywords = Object.keys(this.declaration.params[`${planeType}Dict`].params ?? {});
      this.fail("The plane is not fully given.", `Add "${planeType}Dict" with ${keywords.join(", ")}.`);
    }
    if (length(normal) === 0)
      this.fail("The plane has no normal.", "Give one of some length, or three points that are not in line.");
    return { point: base, normal: unit(normal) };
  }
}

function toGlobal(plane: Plane, system: CoordinateSystem | undefined): Plane {
  if (!system) return plane;
  const turned = (local: Vector): number[] => [0, 1, 2].map((row) => dot(vectorAt(system.axes, row), local));
  return { point: along(system.params.origin, turned(plane.point), 1), normal: turned(plane.normal) };
}

const example = "point (0.4 0.4 0.4); normal (1 0 0);";

export class SampledPlane extends PlaneSurface.define({
  typeName: "plane",
  description: "A plane through cells. Its bounds pick whole cells, by their centres.",
  trims: false,
  example,
}) {}

export class CuttingPlane extends PlaneSurface.define({
  typeName: "cuttingPlane",
  description: "A plane through cells, which its bounds trim.",
  aliases: [{ name: "cutPlane" }],
  example,
}) {}
