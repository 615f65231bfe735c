// Sets along a straight line.
import { param, type MeshContext, type ModelInput } from "@spume/core";
import { along, length, minus } from "../vectors.js";
import { crossings, type Crossing } from "./crossings.js";
import { mostPoints, SampledSet, type Site } from "./sampled-set.js";

abstract class Line extends SampledSet.withParams({
  start: param.vector({ units: "m", example: "(0.1 0.3 0.4)" }),
  end: param.vector({ units: "m", example: "(0.9 0.6 0.55)" }),
}) {
  protected readonly span = length(minus(this.params.end, this.params.start));

  constructor(input: ModelInput, context: MeshContext) {
    super(input, context);
    if (this.span === 0 && !context.runtime.recovery)
      this.fail("The line starts where it ends.", 'Move "start" or "end".');
  }

  protected pointAt(distance: number): number[] {
    const { start, end } = this.params;
    return along(start, minus(end, start), distance / this.span);
  }

  /** The faces that it passes through. As in OpenFOAM, a line that ends inside a cell goes on to that cell's far side. */
  protected crossings(): Crossing[] {
    const { mesh } = this.context;
    const { start, end } = this.params;
    const margin = 1e-6 * this.span;
    const ahead = crossings(mesh, start, this.pointAt(2 * this.span), margin);
    const count = ahead.filter(({ distance }) => distance <= this.span + margin).length;
    const endsOnFace = count > 0 && ahead[count - 1].distance >= this.span - margin;
    return ahead.slice(0, !endsOnFace && mesh.findCells([end]).ranks[0] >= 0 ? count + 1 : count);
  }

  protected own(all: readonly Crossing[]): Site[] {
    const own = all.filter(({ rank }) => rank === this.context.runtime.communicator.rank);
    // Round-off may put the first just before the start.
    return own.map((site) => ({ ...site, distance: Math.max(0, site.distance) }));
  }

  /** The points half way through each cell that the line passes right through. */
  protected midPoints(all: readonly Crossing[]): Site[] {
    const distances = all.slice(1).map(({ distance }, before) => (distance + all[before].distance) / 2);
    return this.inCells(
      distances.map((distance) => this.pointAt(distance)),
      (at) => distances[at],
    );
  }
}

export class UniformSet extends Line.define({
  typeName: "uniform",
  description: "Evenly spaced points on a line, leaving out those beyond the mesh.",
  aliases: [{ name: "lineUniform" }],
  params: {
    nPoints: param.integer({ min: 2, max: mostPoints, example: "10" }),
    tol: param.scalar({
      min: 0,
      default: 1e-3,
      description: "A point within this share of the spacing from the boundary is on it.",
    }),
  },
}) {
  locate(): Site[] {
    const { start, end, nPoints, tol } = this.params;
    const spacing = this.span / (nPoints - 1);
    const onBoundary = new Map<number, Crossing>();
    for (const crossing of crossings(this.context.mesh, start, end, tol * spacing)) {
      const index = Math.max(0, Math.round(crossing.distance / spacing));
      const distance = index * spacing;
      if (!crossing.isOnBoundary || Math.abs(crossing.distance - distance) > tol * spacing) continue;
      onBoundary.set(index, { ...crossing, distance, point: this.pointAt(distance) });
    }
    const distances = Array.from({ length: nPoints }, (_, at) => at * spacing).filter((_, at) => !onBoundary.has(at));
    const inside = this.inCells(
      distances.map((distance) => this.pointAt(distance)),
      (at) => distances[at],
    );
    return [...inside, ...this.own([...onBoundary.values()])];
  }
}

export class FaceSet extends Line.define({
  typeName: "face",
  description: "The points where a line passes through faces.",
  aliases: [{ name: "lineFace" }],
}) {
  locate(): Site[] {
    return this.own(this.crossings());
  }
}

export class MidPointSet extends Line.define({
  typeName: "midPoint",
  description: "A point in each cell that a line passes through, half way between its faces.",
  aliases: [{ name: "lineCell" }],
}) {
  locate(): Site[] {
    return this.midPoints(this.crossings());
  }
}

export class MidPointAndFaceSet extends Line.define({
  typeName: "midPointAndFace",
  description: "The points where a line passes through faces, and those half way between them.",
  aliases: [{ name: "lineCellFace" }],
}) {
  locate(): Site[] {
    const all = this.crossings();
    return [...this.own(all), ...this.midPoints(all)];
  }
}
