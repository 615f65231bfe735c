import type { SurfaceField, VolField } from "@spume/core";
import { SpumeError } from "@spume/dictionary";
import { Dimensions, pool, type Units } from "@spume/fields";
import { addOutflow, addToBothSides, subtractScaledOutflow } from "../face-loops.js";
import type { SolverPerformance } from "../linear-solver.js";
import { isFluxRequired } from "../settings/fv-schemes.js";
import { equationRelaxation, outerIteration } from "../settings/fv-solution.js";
import { centralCoefficient, faceFlux, neighbourCoefficient, remainder } from "./derived-fields.js";
import { relax } from "./relax.js";
import { cutFarFaces, holdCells, uncutPatches } from "./set-values.js";
import { solve } from "./solve.js";

type Part = Float64Array | undefined;

function sum(a: Float64Array, sign: number, b: Float64Array): Float64Array {
  const { length } = a;
  const result = pool.take(length);
  let at = 0;
  // The engine checks each array afresh in every pass of a loop, so a pass does four elements.
  for (; at < length - 3; at += 4) {
    result[at] = a[at] + sign * b[at];
    result[at + 1] = a[at + 1] + sign * b[at + 1];
    result[at + 2] = a[at + 2] + sign * b[at + 2];
    result[at + 3] = a[at + 3] + sign * b[at + 3];
  }
  for (; at < length; at++) result[at] = a[at] + sign * b[at];
  return result;
}

function scaled(a: Float64Array, factor: number): Float64Array {
  const result = pool.take(a.length);
  if (factor === 1) result.set(a);
  else for (let at = 0; at < a.length; at++) result[at] = factor * a[at];
  return result;
}

/** Face parts are never changed in place, so matrices can share them. */
function combine(a: Part, sign: number, b: Part): Part {
  if (a && b) return sum(a, sign, b);
  return b && sign < 0 ? scaled(b, sign) : (a ?? b);
}

/**
 * A discretised equation for a volume field, integrated over each cell: matrix × field − source. It is a temporary, like
 * the results of field operations.
 */
export class FvMatrix<S extends string = string> {
  readonly field: VolField<S>;
  readonly dimensions: Dimensions;
  /** For each cell. It and `source` have spare rows for coupled faces, so a face loop may write to any `neighbour`. */
  readonly diagonal: Float64Array;
  /** For each cell and component. */
  readonly source: Float64Array;
  /** @internal For each two-sided face, the coefficient in its owner's row. */
  upper: Part;
  /** @internal The same array as `upper` while the matrix is symmetric. */
  lower: Part;
  /** @internal For each uncoupled boundary face and component, its addition to its cell's diagonal. */
  boundaryDiagonal: Part;
  /** @internal */
  boundarySource: Part;
  /** @internal The part of each face's flux that went into the source. */
  fluxCorrection: Part;
  /** @internal Whether some of that was let go, as it is for a vector unless fvSchemes has it in `fluxRequired`. */
  lacksFlux = false;

  /** `dimensions` are those of a term integrated over a cell. Without `rows`, it has no terms yet. */
  constructor(field: VolField<S>, dimensions: Units, rows?: { diagonal: Float64Array; source: Float64Array }) {
    const { nCells, nInternalFaces, nTwoSidedFaces } = field.mesh;
    const nRows = nCells + nTwoSidedFaces - nInternalFaces;
    this.field = field;
    this.dimensions = Dimensions.of(dimensions);
    this.diagonal = rows?.diagonal ?? pool.zeros(nRows);
    this.source = rows?.source ?? pool.zeros(nRows * field.shape.width);
    field.updateBoundaryConditions();
  }

  /**
   * Adds the net outflow of a flux that is `upper × neighbour's value − lower × owner's value` on each two-sided face.
   * Leave out `lower` for a symmetric term. The arrays are kept, not copied.
   */
  addFaceTerms(upper: Float64Array, lower = upper): this {
    this.field.mesh.cached(addToBothSides)(this.diagonal, -1, lower, -1, upper);
    return this.#setOffDiagonal(this, 1, { upper, lower });
  }

  /** Adds an outflow through each uncoupled boundary face of `factors[face]` × its value, or × its normal gradient. */
  addBoundaryTerms(factors: Float64Array, of: "value" | "gradient"): this {
    const { mesh, shape } = this.field;
    const { width } = shape;
    const { nTwoSidedFaces, nFaces } = mesh;
    const internal = pool.take((nFaces - nTwoSidedFaces) * width);
    const boundary = pool.take(internal.length);
    pool.scope(() => {
      for (const patch of mesh.uncoupledPatches) {
        const first = (patch.start - nTwoSidedFaces) * width;
        const end = first + patch.size * width;
        const out = { internal: internal.subarray(first, end), boundary: boundary.subarray(first, end) };
        const condition = this.field.conditionOn(patch);
        if (of === "value") condition.valueCoefficients(out);
        else condition.gradientCoefficients(out);
      }
    });
    for (let face = nTwoSidedFaces, at = 0; face < nFaces; face++) {
      for (const end = at + width; at < end; at++) {
        internal[at] *= factors[face];
        boundary[at] *= -factors[face];
      }
    }
    this.boundaryDiagonal = combine(this.boundaryDiagonal, 1, internal);
    this.boundarySource = combine(this.boundarySource, 1, boundary);
    return this;
  }

  /** Adds the net outflow of a known flux, such as a scheme's explicit correction: `values`, times any `factors`. */
  addExplicitFlux(values: SurfaceField<S>, factors?: SurfaceField<"scalar">): this {
    this.#requireDimensions(values.dimensions.times(factors?.dimensions ?? ""), values.name, this.dimensions);
    const keepsFlux = this.field.shape.width === 1 || isFluxRequired(this.field);
    if (factors && !keepsFlux && values.shape.width === 3) {
      values.mesh.cached(subtractScaledOutflow)(values.data, factors.data, this.source);
    } else {
      const flux = factors ? (factors.times(values) as SurfaceField) : values;
      addOutflow(flux, -1, this.source);
      if (keepsFlux) this.fluxCorrection = combine(this.fluxCorrection, 1, flux.data);
    }
    this.lacksFlux ||= !keepsFlux;
    return this;
  }

  /** This plus another equation's terms, or plus a known field. */
  plus(other: FvMatrix<S> | VolField<S>): FvMatrix<S> {
    return this.#combined(1, other);
  }

  minus(other: FvMatrix<S> | VolField<S>): FvMatrix<S> {
    return this.#combined(-1, other);
  }

  /** The equation `this = other`. */
  equals(other: FvMatrix<S> | VolField<S>): FvMatrix<S> {
    return this.#combined(-1, other);
  }

  negated(): FvMatrix<S> {
    return new FvMatrix(this.field, this.dimensions).minus(this);
  }

  /** Under-relaxes by `factor`, or else by fvSolution's `relaxationFactors` if they list this equation or that name. */
  relax(by: number | string = this.field.name): this {
    const factor = typeof by === "string" ? equationRelaxation(this.field.mesh, by) : by;
    if (factor !== undefined && factor > 0) pool.scope(() => relax(this, factor));
    return this;
  }

  /** Pins the level of a field whose boundary conditions leave it free. Does nothing without a reference. */
  setReference(reference: { readonly cell: number; readonly value: number } | undefined): this {
    if (!reference) return this;
    const { cell, value } = reference;
    const { width } = this.field.shape;
    // Any weight gives the same answer. Leaving out coupled faces gives OpenFOAM's residuals on the way there.
    const { owner, coupledPatches } = this.field.mesh;
    // But where the sources do not balance, the weight sets the level, which must be that of a serial run.
    const uncut = uncutPatches(this.field.mesh);
    let weight = this.diagonal[cell];
    for (const { start, size } of coupledPatches.filter((patch) => !uncut.includes(patch))) {
      for (let face = start; face < start + size; face++) if (owner[face] === cell) weight += this.lower?.[face] ?? 0;
    }
    // A cell whose neighbours are all on other ranks would be left with no weight, and the level with no anchor.
    if (Math.abs(weight) < 1e-8 * Math.abs(this.diagonal[cell])) weight = this.diagonal[cell];
    for (let at = cell * width; at < (cell + 1) * width; at++) this.source[at] += weight * value;
    this.diagonal[cell] += weight;
    return this;
  }

  /** Sets the field in some cells, and makes the solution keep it there. Give one value for all, or one for each. */
  setValues(cells: ArrayLike<number>, values: ArrayLike<number>): this {
    const { data, shape } = this.field;
    const { width } = shape;
    const stride = values.length === width ? 0 : width;
    for (let index = 0; index < cells.length; index++) {
      for (let part = 0; part < width; part++) data[cells[index] * width + part] = values[index * stride + part];
    }
    if (cells.length > 0) holdCells(this, cells);
    return this;
  }

  /** After `setValues`, passes those cells' values across coupled patches. Every rank must call it. */
  shareValues(cells: ArrayLike<number>): this {
    this.field.correctCoupledPatches();
    cutFarFaces(this, cells);
    return this;
  }

  /** Makes the solution keep the cells behind conditions that set them, such as wall functions, as they now are. */
  fixBoundaryCells(): this {
    const patches = this.field.boundary.filter(({ fixesCells }) => fixesCells).map(({ patch }) => patch);
    const cells = new Int32Array(patches.reduce((count, { size }) => count + size, 0));
    patches.reduce((start, { faceCells }) => (cells.set(faceCells, start), start + faceCells.length), 0);
    if (cells.length > 0) holdCells(this, cells);
    return this;
  }

  /**
   * Solves for the field and corrects its boundary. With `final`, which is the default in the last outer corrector,
   * fvSolution's entry `<field>Final` is used. `like` names another field, whose entry serves for this one.
   */
  solve({
    final = this.field.mesh.cached(outerIteration).isFinal,
    like = this.field.name,
  }: { readonly final?: boolean; readonly like?: string } = {}): SolverPerformance[] {
    return solve(this, like + (final ? "Final" : ""));
  }

  /** The central coefficient for a unit of volume. The equation reads A × field = H. */
  A(): VolField<"scalar"> {
    return centralCoefficient(this);
  }

  /** The source less the neighbours' terms, for a unit of volume. */
  H(): VolField<S> {
    return remainder(this);
  }

  /** What H would be for a field of ones with no source: the neighbours' weight. */
  H1(): VolField<"scalar"> {
    return neighbourCoefficient(this);
  }

  /** The flux through each face that the equation implies for the field as it now is. */
  flux(): SurfaceField<S> {
    if (!this.lacksFlux) return faceFlux(this);
    const { name } = this.field;
    const message = `The flux of the equation for ${name} is needed, but its explicit part has not been kept.`;
    throw new SpumeError({ code: "flux-not-kept", message, fix: `Add "fluxRequired { ${name}; }" to fvSchemes.` });
  }

  /** @internal */
  diagonalWithBoundary(component: number): Float64Array {
    const { owner, nCells, nTwoSidedFaces, nFaces } = this.field.mesh;
    const { width } = this.field.shape;
    const { boundaryDiagonal } = this;
    const result = pool.take(nCells);
    result.set(this.diagonal.subarray(0, nCells));
    if (!boundaryDiagonal) return result;
    for (let face = nTwoSidedFaces, at = component; face < nFaces; face++, at += width) {
      result[owner[face]] += boundaryDiagonal[at];
    }
    return result;
  }

  /** @internal */
  sourceWithBoundary(): Float64Array {
    const { owner, nTwoSidedFaces, nFaces } = this.field.mesh;
    const { width } = this.field.shape;
    const { boundarySource } = this;
    const result = scaled(this.source, 1);
    if (!boundarySource) return result;
    for (let face = nTwoSidedFaces, at = 0; face < nFaces; face++) {
      for (let own = owner[face] * width, end = own + width; own < end; own++) result[own] += boundarySource[at++];
    }
    return result;
  }

  #combined(sign: number, other: FvMatrix<S> | VolField<S>): FvMatrix<S> {
    if (!(other instanceof FvMatrix)) return this.#withKnownTerm(sign, other);
    if (other.field !== this.field) {
      const message = `An equation for ${this.field.name} cannot take an implicit term in ${other.field.name}.`;
      throw new SpumeError({ code: "mixed-equations", message, fix: "Make that term explicit, with fvc." });
    }
    this.#requireDimensions(other.dimensions.dividedBy("m^3"), "another term", this.dimensions.dividedBy("m^3"));
    const rows = { diagonal: sum(this.diagonal, sign, other.diagonal), source: sum(this.source, sign, other.source) };
    return new FvMatrix(this.field, this.dimensions, rows).#setFaceParts(this, sign, other);
  }

  #withKnownTerm(sign: number, term: VolField<S>): FvMatrix<S> {
    const { mesh, shape, name } = this.field;
    if (term.shape !== shape || term.domain !== this.field.domain) {
      const message = `The equation for ${name} needs a ${shape.name} in each cell of its mesh, which ${term.name} is not.`;
      throw new SpumeError({ code: "shape-mismatch", message });
    }
    this.#requireDimensions(term.dimensions, term.name, this.dimensions.dividedBy("m^3"));
    const { width } = shape;
    const source = scaled(this.source, 1);
    const [values, volumes] = [term.data, mesh.volumes.data];
    for (let cell = 0, at = 0; cell < volumes.length; cell++) {
      const weight = sign * volumes[cell];
      for (const end = at + width; at < end; at++) source[at] -= weight * values[at];
    }
    const rows = { diagonal: scaled(this.diagonal, 1), source };
    return new FvMatrix(this.field, this.dimensions, rows).#setFaceParts(this, sign, {});
  }

  #setFaceParts(a: FvMatrix<S>, sign: number, b: Partial<FvMatrix<S>>): this {
    this.boundaryDiagonal = combine(a.boundaryDiagonal, sign, b.boundaryDiagonal);
    this.boundarySource = combine(a.boundarySource, sign, b.boundarySource);
    this.fluxCorrection = combine(a.fluxCorrection, sign, b.fluxCorrection);
    this.lacksFlux = a.lacksFlux || b.lacksFlux === true;
    return this.#setOffDiagonal(a, sign, b);
  }

  #setOffDiagonal(a: FvMatrix<S>, sign: number, b: { upper?: Part; lower?: Part }): this {
    const symmetric = a.upper === a.lower && b.upper === b.lower;
    const upper = combine(a.upper, sign, b.upper);
    this.lower = symmetric ? upper : combine(a.lower, sign, b.lower);
    this.upper = upper;
    return this;
  }

  #requireDimensions(given: Dimensions, term: string, wanted: Dimensions): void {
    if (given.equals(wanted)) return;
    throw new SpumeError({
      code: "dimension-mismatch",
      message: `The equation for ${this.field.name} has terms in ${wanted.describe()}, but ${term} is in ${given.describe()}.`,
      fix: "Check the dimensions of the fields and properties that the equation uses.",
    });
  }
}
