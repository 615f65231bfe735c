import { SpumeError, type FoamFile, type FoamWriter } from "@spume/dictionary";
import type { Location, Tetrahedra } from "../tracking/tetrahedra.js";
import { normalise } from "../tracking/weights.js";

/** The content of a cloud's `coordinates` or `positions`. */
export interface Places {
  readonly file: string;
  readonly count: number;
  /** If so, each has four weights, then a cell, a face and a triangle. If not, it has x, y and z, then a cell. */
  readonly isBarycentric: boolean;
  readonly values: Float64Array;
  readonly labels: Int32Array;
}

export const widthsOf = (isBarycentric: boolean): readonly [values: number, labels: number] =>
  isBarycentric ? [4, 3] : [3, 1];

export function readPlaces(file: FoamFile): Places {
  const tokens = file.tokens();
  const values: number[] = [];
  const labels: number[] = [];
  let width = file.header?.object === "coordinates" ? 4 : 0;
  const { length: count } = tokens.list((item) => {
    const { place } = item;
    const before = values.length;
    item.expect("(");
    while (!item.accept(")")) values.push(item.scalar());
    width ||= values.length - before;
    if (values.length - before !== width || (width !== 3 && width !== 4)) {
      item.fail("bad-cloud", "Each parcel needs a point (x y z), or else each needs four coordinates.", { place });
    }
    for (let i = 0; i < (width === 4 ? 3 : 1); i++) labels.push(item.label());
    // Old versions add what tracking needed.
    while (item.peek()?.kind === "number") item.next();
  });
  const isBarycentric = width === 4;
  return { file: file.name, count, isBarycentric, values: Float64Array.from(values), labels: Int32Array.from(labels) };
}

export function writePlaces(out: FoamWriter, { isBarycentric, values, labels }: Places): void {
  out.particles(values, labels, { width: isBarycentric ? 4 : 3 });
}

/** The error for a parcel whose labels are not those of this mesh. */
export const misfit = ({ file }: Places, index: number): SpumeError =>
  new SpumeError({
    code: "bad-cloud",
    message: `Parcel ${index} of this cloud does not lie in the mesh.`,
    fix: "The cloud was written for another mesh. Restore that, or remove the cloud's folder.",
    file,
  });

/** Puts a location where a parcel of the file is. */
export function locatePlace(tets: Tetrahedra, places: Places, index: number, location: Location): void {
  const { values, labels } = places;
  const { mesh } = tets;
  const isCell = (cell: number): boolean => cell >= 0 && cell < mesh.nCells;
  if (places.isBarycentric) {
    const cell = labels[3 * index];
    location.tet = isCell(cell) ? tets.find(cell, labels[3 * index + 1], labels[3 * index + 2]) : -1;
    const { weights } = location;
    weights.set(values.subarray(4 * index, 4 * index + 4));
    const error = Math.max(Math.abs(weights[0] + weights[1] + weights[2] + weights[3] - 1), -Math.min(...weights));
    if (location.tet < 0 || !(error < 0.1)) throw misfit(places, index);
    // Weights that were written exactly must stay so, for an exact restart.
    if (error > 1e-14 || Math.min(...weights) < 0) normalise(weights);
    return;
  }
  const point = values.subarray(3 * index, 3 * index + 3);
  const fit = isCell(labels[index]) ? tets.locate(location, labels[index], point) : -Infinity;
  if (fit > -1e-9) return;
  const cell = mesh.findCell(point);
  // A point on the boundary may have been rounded to just outside it.
  if (cell >= 0) tets.locate(location, cell, point);
  else if (fit < -0.5) throw misfit(places, index);
}

/** The same places as points. */
export function toCartesian(places: Places, tets: () => Tetrahedra): Places {
  if (!places.isBarycentric) return places;
  const [values, labels] = [new Float64Array(3 * places.count), new Int32Array(places.count)];
  const [location, point] = [{ tet: 0, weights: new Float64Array(4) }, new Float64Array(3)];
  const tetrahedra = tets();
  for (let index = 0; index < places.count; index++) {
    locatePlace(tetrahedra, places, index, location);
    values.set(tetrahedra.position(location, point), 3 * index);
    labels[index] = places.labels[3 * index];
  }
  return { ...places, isBarycentric: false, values, labels };
}

/** The file of a cloud's folder that says where its parcels are. */
export function findPlaces(find: (file: string) => FoamFile | undefined, folder: string): FoamFile | undefined {
  return find(`${folder}/coordinates`) ?? find(`${folder}/positions`);
}
