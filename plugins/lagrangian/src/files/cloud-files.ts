import { SpumeError } from "@spume/dictionary";
import { Cursor, ParcelList, slot } from "../cloud/parcel-list.js";
import type { Space } from "../tracking/space.js";
import { classOf, readColumn, shapeOf, writeColumn, type Column } from "./columns.js";
import { findPlaces, locatePlace, readPlaces, toCartesian, writePlaces, type Places } from "./places.js";

/** The fields that a record holds, by the type of their values. */
const kept = {
  origProcId: "label",
  origId: "label",
  active: "label",
  typeId: "label",
  nParticle: "scalar",
  d: "scalar",
  U: "vector",
  rho: "scalar",
  age: "scalar",
} as const;

const keptNames = Object.keys(kept) as (keyof typeof kept)[];

/** Fields of models that Spume lacks. OpenFOAM will not restart without them. */
const zeros = {
  dTarget: "scalar",
  tTurb: "scalar",
  UTurb: "vector",
  f: "vector",
  angularMomentum: "vector",
  torque: "vector",
};
const emptyLists = {
  PairAccessed: "label",
  PairOrigProcOfOther: "label",
  PairOrigIdOfOther: "label",
  PairData: "vector",
  WallAccessed: "label",
  WallPRel: "vector",
  WallData: "vector",
};

const cloudClass = "Cloud<basicKinematicCollidingParcel>";

/** The parcels in a cloud's folder, which may be absent. Only their places, `d` and `U` must be given. */
export function readParcels(
  { mesh, tets }: Space,
  folder: string,
  defaults: { rho: number; typeId: number },
): ParcelList {
  const { files } = mesh.runtime;
  const parcels = new ParcelList();
  const found = findPlaces((file) => files.find(file), folder);
  const places = found && readPlaces(found);
  if (!places?.count) return parcels;
  const parcel = Object.assign(new Cursor(tets), defaults, { nParticle: 1 });
  for (let index = 0; index < places.count; index++) {
    locatePlace(tets, places, index, parcel);
    parcel.random.key = index * mesh.runtime.communicator.size + mesh.runtime.communicator.rank;
    parcels.push(parcel);
  }
  for (const name of keptNames) {
    const path = `${folder}/${name}`;
    const file = name === "d" || name === "U" ? files.read(path, "The cloud's parcels need it.") : files.find(path);
    if (!file) continue;
    const column = readColumn(file, places.count);
    const { width } = shapeOf({ element: kept[name] });
    const isPositive = name === "d" || name === "rho";
    if (
      column.data.length !== width * places.count ||
      !column.data.every((x) => Number.isFinite(x) && (!isPositive || x > 0))
    ) {
      const message = `Each parcel needs a finite${isPositive ? ", positive" : ""} ${kept[name]} here.`;
      throw new SpumeError({ code: "bad-cloud", message, file: file.name });
    }
    column.data.forEach(
      (value, at) => (parcels.data[Math.floor(at / width) * slot.size + slot[name] + (at % width)] = value),
    );
  }
  return parcels;
}

/** Every rank writes every file, even with no parcels. */
export function writeParcels({ mesh, tets }: Space, folder: string, parcels: ParcelList): void {
  const { files } = mesh.runtime;
  const { count } = parcels;
  const write = (name: string, column: Column): void =>
    files.write(`${folder}/${name}`, { className: classOf(column) }, (out) => writeColumn(out, column));
  for (const name of keptNames) {
    const element = kept[name];
    write(name, { element, data: parcels.column(slot[name], shapeOf({ element }).width) });
  }
  for (const [name, element] of Object.entries(zeros)) {
    write(name, { element, data: new Float64Array(count * shapeOf({ element }).width) });
  }
  for (const [name, element] of Object.entries(emptyLists)) {
    write(`collisionRecords${name}`, { element, offsets: new Int32Array(count + 1), data: new Float64Array() });
  }

  const labels = new Int32Array(3 * count);
  parcels
    .column(slot.tet)
    .forEach((tet, at) => labels.set([tets.cellOf(tet), tets.faceOf(tet), tets.triangleOf(tet)], 3 * at));
  const coordinates: Places = {
    file: folder,
    count,
    isBarycentric: true,
    values: parcels.column(slot.weights, 4),
    labels,
  };
  for (const [name, places] of Object.entries({ coordinates, positions: toCartesian(coordinates, () => tets) })) {
    files.write(`${folder}/${name}`, { className: cloudClass }, (out) => writePlaces(out, places));
  }
}
