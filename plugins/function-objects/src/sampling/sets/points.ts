// Sets of points that are listed, or laid out in a pattern.
import { param, type MeshContext, type ModelInput } from "@spume/core";
import { identity } from "@spume/fields";
import { formatValue } from "../../format-value.js";
import { boundsParam } from "../params.js";
import { cellsWithin } from "../selections.js";
import { along, cross, length, minus, unit, vectorAt } from "../vectors.js";
import { mostPoints, SampledSet, type Site } from "./sampled-set.js";

export const pointsParam = param.list(param.vector({ units: "m" }), { example: "((0.1 0.3 0.4) (0.9 0.6 0.55))" });

export class CloudSet extends SampledSet.define({
  typeName: "cloud",
  description: "Listed points. One outside the mesh is left out, with a warning.",
  aliases: [{ name: "points" }],
  params: {
    points: pointsParam,
    ordered: param.boolean({ optional: true, description: "No effect: they keep their order." }),
  },
}) {
  locate(): Site[] {
    const { points } = this.params;
    const { communicator, log } = this.context.runtime;
    const sites = this.inCells(points);
    const found = new Set(communicator.allGatherValues(sites.map(({ distance }) => distance)).flat());
    const missing = points.filter((_, at) => !found.has(at));
    if (missing.length === 0) return sites;
    log.warn({
      code: "probe-outside-mesh",
      message: `No cell holds ${missing.length} of the set's ${points.length} points, such as ${formatValue(missing[0], log.precision)}.`,
      fix: "Move them inside the mesh. Locations are in metres, after any scaling of the mesh.",
      place: this.place,
    });
    return sites;
  }
}

export class PolyLineSet extends SampledSet.define({
  typeName: "polyLine",
  description: "The corners of a path, leaving out those beyond the mesh.",
  params: { points: pointsParam },
}) {
  locate(): Site[] {
    return this.inCells(this.params.points);
  }
}

export class CircleSet extends SampledSet.define({
  typeName: "circle",
  description: "Evenly spaced points on a circle, clockwise as seen from the tip of its axis.",
  params: {
    origin: param.vector({ units: "m", example: "(0.5 0.5 0.4)" }),
    circleAxis: param.vector({ example: "(0 0 1)" }),
    startPoint: param.vector({ units: "m", example: "(0.7 0.6 0.4)" }),
    dTheta: param.scalar({
      min: 360 / mostPoints,
      example: "30",
      description: "The angle between points, in degrees.",
    }),
  },
}) {
  constructor(input: ModelInput, context: MeshContext) {
    super(input, context);
    const { origin, circleAxis, startPoint } = this.params;
    if (length(cross(minus(startPoint, origin), circleAxis)) > 0) return;
    this.fail("The circle has no radius.", 'Give a "circleAxis" of some length, and a "startPoint" off it.');
  }

  locate(): Site[] {
    const { origin, circleAxis, startPoint, dTheta } = this.params;
    const arm = minus(startPoint, origin);
    const ahead = cross(arm, unit(circleAxis));
    // A start that is out of the origin's plane moves the circle along its axis.
    const outward = cross(unit(circleAxis), ahead);
    const centre = minus(startPoint, outward);
    const step = (dTheta * Math.PI) / 180;
    const points = Array.from({ length: Math.ceil(360 / dTheta - 1e-9) }, (_, at) =>
      along(along(centre, outward, Math.cos(at * step)), ahead, Math.sin(at * step)),
    );
    return this.inCells(points, (at) => at * step * length(outward));
  }
}

export class CellCentreSet extends SampledSet.define({
  typeName: "cellCentre",
  description: "The centres of cells.",
  params: { bounds: boundsParam("Only the centres in this box.") },
}) {
  locate(): Site[] {
    const { mesh, runtime } = this.context;
    const { bounds } = this.params;
    const { rank } = runtime.communicator;
    const first = runtime.communicator
      .allGatherValues(mesh.nCells)
      .reduce((sum, count, at) => sum + (at < rank ? count : 0), 0);
    const numbers = mesh.wholeMeshCells;
    return Array.from(bounds ? cellsWithin(mesh, bounds) : identity(mesh.nCells), (cell) => ({
      point: vectorAt(mesh.poly.cellCentres, cell),
      cell,
      distance: numbers?.[cell] ?? first + cell,
    }));
  }
}
