import { SpumeError } from "@spume/dictionary";
import { Dimensions, pool, type Units } from "@spume/fields";
import type { SolverPerformance } from "@spume/finite-volume";
import type { AreaField } from "../field/area-field.js";
import { relaxationFactor } from "./settings.js";
import { solve } from "./solve.js";

function addScaled(target: Float64Array, source: Float64Array, factor: number): void {
  for (let at = 0; at < target.length; at++) target[at] += factor * source[at];
}

/** An equation for an area field, integrated over each face, as A x = b. It is a temporary, like a field's results. */
export class FaMatrix {
  readonly field: AreaField;
  /** Of its terms, before they are integrated. */
  readonly dimensions: Dimensions;
  /** For each component on each face, with what the boundary conditions add. */
  readonly diagonal: Float64Array;
  /** The right-hand side, b, laid out as the diagonal is. */
  readonly source: Float64Array;
  /** For each two-sided edge, the coefficient in its owner's row, and in its neighbour's. */
  readonly upper: Float64Array;
  readonly lower: Float64Array;
  /** Whether any term joins faces, and whether any does so unequally. These are the same on every rank. */
  isCoupled = false;
  isAsymmetric = false;

  constructor(field: AreaField, dimensions: Units) {
    const { nFaces, nTwoSidedEdges } = field.mesh;
    [this.field, this.dimensions] = [field, Dimensions.of(dimensions)];
    [this.diagonal, this.source] = [pool.zeros(nFaces * field.shape.width), pool.zeros(nFaces * field.shape.width)];
    [this.upper, this.lower] = [pool.zeros(nTwoSidedEdges), pool.zeros(nTwoSidedEdges)];
  }

  plus(other: FaMatrix | AreaField): FaMatrix {
    return new FaMatrix(this.field, this.dimensions).#add(this, 1).#add(other, 1);
  }

  minus(other: FaMatrix | AreaField): FaMatrix {
    return new FaMatrix(this.field, this.dimensions).#add(this, 1).#add(other, -1);
  }

  /** The equation `this = other`. It is no comparison. */
  equals(other: FaMatrix | AreaField): FaMatrix {
    return this.minus(other);
  }

  /** Under-relaxes in place, by faSolution's `relaxationFactors` unless a factor is given. */
  relax(factor = relaxationFactor(this.field.mesh, this.field.name)): this {
    if (factor === undefined || factor <= 0) return this;
    const { diagonal, source, upper, lower } = this;
    const { mesh, data, shape } = this.field;
    const others = pool.zeros(mesh.nValues);
    for (let edge = 0; edge < upper.length; edge++) {
      others[mesh.owner[edge]] += Math.abs(upper[edge]);
      others[mesh.neighbour[edge]] += Math.abs(lower[edge]);
    }
    for (let at = 0; at < diagonal.length; at++) {
      const relaxed = Math.max(Math.abs(diagonal[at]), others[Math.floor(at / shape.width)]) / factor;
      source[at] += (relaxed - diagonal[at]) * data[at];
      diagonal[at] = relaxed;
    }
    return this;
  }

  /** Solves by the field's entry in faSolution, and returns the residuals of each component. */
  solve(): SolverPerformance[] {
    return solve(this);
  }

  #add(other: FaMatrix | AreaField, sign: number): this {
    const { field } = this;
    if (!other.dimensions.equals(this.dimensions)) {
      const units = `${this.dimensions.describe()} and ${other.dimensions.describe()}`;
      throw new SpumeError({
        code: "wrong-dimensions",
        message: `The equation for ${field.name} has terms in ${units}.`,
      });
    }
    if (other instanceof FaMatrix ? other.field !== field : other.mesh !== field.mesh || other.shape !== field.shape) {
      const { name } = other instanceof FaMatrix ? other.field : other;
      throw new SpumeError({
        code: "wrong-field",
        message: `A term in ${name} cannot join the equation for ${field.name}.`,
      });
    }
    if (other instanceof FaMatrix) {
      for (const part of ["diagonal", "source", "upper", "lower"] as const) addScaled(this[part], other[part], sign);
      this.isCoupled ||= other.isCoupled;
      this.isAsymmetric ||= other.isAsymmetric;
      return this;
    }
    const [{ source }, { data }, { areas }, { width }] = [this, other, field.mesh.geometry, field.shape];
    for (let at = 0; at < source.length; at++) source[at] -= sign * areas[Math.floor(at / width)] * data[at];
    return this;
  }
}
