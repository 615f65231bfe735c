import { DerivedField, FieldMapper, FvMesh, param, SurfaceField, VolField } from "@spume/core";
import { BitSet, Shape } from "@spume/fields";
import { CellSelection } from "@spume/finite-volume";
import { subsetMesh } from "@spume/mesh";

interface SubMesh {
  readonly mapper: FieldMapper;
  /** The cell of the whole mesh that each of its cells is. */
  readonly cellMap: Int32Array;
}

/** 1 in the cells and in `layers` layers of their face neighbours, across ranks and cyclics too; 0 elsewhere. */
function withHalo(mesh: FvMesh, cells: BitSet, layers: number): Float64Array {
  const { owner, neighbour, nTwoSidedFaces, nCells } = mesh;
  const marks = VolField.blank(mesh, "selected", Shape.scalar).fill(0);
  const { data } = marks;
  for (const cell of cells.indices()) data[cell] = 1;
  marks.correctCoupledPatches();
  for (let layer = 0, hasGrown = true; layer < layers && hasGrown; layer++) {
    const before = data.slice();
    let added = false;
    for (let face = 0; face < nTwoSidedFaces; face++) {
      if (before[owner[face]] === before[neighbour[face]]) continue;
      data[owner[face]] = 1;
      if (neighbour[face] < nCells) data[neighbour[face]] = 1;
      added = true;
    }
    marks.correctCoupledPatches();
    hasGrown = mesh.runtime.communicator.any(added);
  }
  return data;
}

function subMeshOf(whole: FvMesh, cells: BitSet, layers: number): SubMesh {
  const { poly, neighbour, patches } = whole;
  const marks = withHalo(whole, cells, layers);
  const uncoupled = new BitSet(poly.nFaces);
  for (const { start, size, context } of whole.coupledPatches) {
    for (let face = 0; face < size; face++)
      if (!marks[neighbour[start + face]]) uncoupled.set(context.poly.start + face);
  }
  const firstShared = patches.findIndex(({ groups }) => groups.some((group) => group.startsWith("processor")));
  const subset = subsetMesh(poly, BitSet.fromBooleans(marks.subarray(0, whole.nCells)), {
    uncoupled,
    patchIndex: firstShared < 0 ? undefined : firstShared,
  });
  const part = new FvMesh(whole.runtime, subset.mesh, whole.region);
  return { mapper: new FieldMapper(whole, part, subset), cellMap: subset.cellMap };
}

/** A derived field whose operators can be kept to a sub-mesh: some cell zones, and layers of cells around them. */
export abstract class ZonedField extends DerivedField.withParams({
  cellZones: param.names({
    optional: true,
    example: "(core)",
    description: "The zones to work in. Default: all cells.",
  }),
  nLayers: param.integer({
    min: 0,
    default: 0,
    description: "The layers of cells around the zones that operators see.",
  }),
}) {
  readonly #zoneCells = this.#selectCells();
  #subMesh: SubMesh | undefined;

  override end(): void {
    this.#subMesh?.mapper.part.dispose();
  }

  /** The field on the sub-mesh, if there is one. */
  protected inZones<F extends VolField | SurfaceField>(field: F): F {
    if (!this.#zoneCells) return field;
    const { mapper } = (this.#subMesh ??= subMeshOf(this.mesh, this.#zoneCells, this.params.nLayers));
    if (field instanceof SurfaceField) {
      // Old files do not say that a flux is oriented, and only fluxes are mapped.
      const flux = new SurfaceField(this.mesh, field);
      flux.oriented = true;
      return mapper.map(flux) as F;
    }
    // Explicit operators need only the boundary's values. Its conditions might look for fields that are not mapped.
    return mapper.map(new VolField(this.mesh, field)) as F;
  }

  /** A result from the sub-mesh, with zero everywhere outside the zones. */
  protected onWholeMesh(result: VolField): VolField {
    const [cells, cellMap] = [this.#zoneCells, this.#subMesh?.cellMap];
    if (!cells || !cellMap) return result;
    const { name, shape, dimensions, data } = result;
    const whole = VolField.blank(this.mesh, name, shape, dimensions).fill(0);
    const [out, { width }] = [whole.data, shape];
    for (let cell = 0; cell < cellMap.length; cell++) {
      if (!cells.test(cellMap[cell])) continue;
      for (let at = 0; at < width; at++) out[cellMap[cell] * width + at] = data[cell * width + at];
    }
    return whole.correctCoupledPatches();
  }

  #selectCells(): BitSet | undefined {
    const { cellZones } = this.params;
    if (!cellZones?.length) return undefined;
    const context = { runtime: this.runtime, mesh: this.mesh };
    const Zones = CellSelection.table("dictionary").select({ name: "cellZone", place: this.place }, context);
    return BitSet.of(new Zones({ cellZone: cellZones }, context).cells(), this.mesh.nCells);
  }
}
