import path from "node:path";
import { ObjectDivider, type DividedFile, type MeshPart } from "@spume/decomposition";
import { SpumeError, type FoamFile } from "@spume/dictionary";
import type { PolyMesh } from "@spume/mesh";
import { Tetrahedra } from "../tracking/tetrahedra.js";
import {
  classOf,
  concatenate,
  joinColumns,
  readColumn,
  rowsOf,
  selectRows,
  writeColumn,
  type Column,
} from "./columns.js";
import { findPlaces, misfit, readPlaces, toCartesian, widthsOf, writePlaces, type Places } from "./places.js";

const holdsPlaces = (file: string): boolean => /\/(coordinates|positions)$/.test(file);
const columnFile = (column: Column): DividedFile => ({
  className: classOf(column),
  write: (out) => writeColumn(out, column),
});

function selectPlaces(places: Places, rows: readonly number[]): Places {
  const [nValues, nLabels] = widthsOf(places.isBarycentric);
  const labels = Int32Array.from(rowsOf(places.labels, nLabels, rows));
  return { ...places, count: rows.length, values: rowsOf(places.values, nValues, rows), labels };
}

/** Gives places the labels of another mesh. Faces are numbered from 1, and negative if they are turned round there. */
function relabel(places: Places, to: { cells: Int32Array; faces: Int32Array; mesh: PolyMesh }): Places {
  const labels = places.labels.slice();
  const [, width] = widthsOf(places.isBarycentric);
  for (let at = 0; at < labels.length; at += width) {
    const face = places.isBarycentric ? to.faces[labels[at + 1]] : 1;
    if (!(to.cells[labels[at]] >= 0 && face)) throw misfit(places, at / width);
    labels[at] = to.cells[labels[at]];
    if (!places.isBarycentric) continue;
    const { offsets } = to.mesh.faces;
    labels[at + 1] = Math.abs(face) - 1;
    if (face < 0) labels[at + 2] = offsets[-face] - offsets[-face - 1] - 1 - labels[at + 2];
  }
  return { ...places, labels };
}

function placesFile(file: string, original: FoamFile, places: Places, mesh: () => PolyMesh): DividedFile {
  // In binary, only the lack of an `arch` marks the Foundation's coordinates under this name, and Spume writes one.
  const needsPoints = (format: string): boolean => format === "binary" && file.endsWith("/positions");
  return {
    className: original.header?.className ?? "Cloud<passiveParticle>",
    write: (out) =>
      writePlaces(out, needsPoints(out.format) ? toCartesian(places, () => new Tetrahedra(mesh())) : places),
  };
}

export class CloudDivider extends ObjectDivider.define({
  typeName: "lagrangian",
  description: "Gives each parcel of any cloud to the rank that has its cell.",
}) {
  /** Of the cloud that was split last: its size, and the rows of each rank. */
  #division: { folder: string; count: number; rows: number[][] } | undefined;

  override divides(file: string): boolean {
    return /\/lagrangian\/[^/]+\/[^/]+$/.test(file);
  }

  split(file: string, whole: FoamFile): (rank: number) => DividedFile | undefined {
    const { count, rows } = this.#divide(path.posix.dirname(file));
    if (!holdsPlaces(file)) {
      const column = readColumn(whole, count);
      return (rank) => (rows[rank].length > 0 ? columnFile(selectRows(column, rows[rank])) : undefined);
    }
    const places = readPlaces(whole);
    if (places.count !== count) throw misfit(places, Math.min(count, places.count));
    return (rank) => {
      if (rows[rank].length === 0) return undefined;
      const part = this.context.parts()[rank];
      const mesh = part.mesh();
      return placesFile(
        file,
        whole,
        relabel(selectPlaces(places, rows[rank]), { ...this.#invert(part), mesh }),
        () => mesh,
      );
    };
  }

  join(file: string, shares: readonly (FoamFile | undefined)[]): DividedFile | undefined {
    const present = shares.filter((share) => share !== undefined);
    this.#requireAll(file, shares);
    if (!holdsPlaces(file)) return columnFile(joinColumns(present.map((share) => readColumn(share))));
    const mesh = this.context.wholeMesh();
    const all = shares.flatMap((share, rank) => {
      const { cells, faces } = this.context.parts()[rank];
      return share ? relabel(readPlaces(share), { cells, faces, mesh }) : [];
    });
    const places = {
      ...(all.find(({ count }) => count > 0) ?? all[0]),
      count: all.reduce((sum, { count }) => sum + count, 0),
      values: concatenate(all.map(({ values }) => values)),
      labels: Int32Array.from(concatenate(all.map(({ labels }) => labels))),
    };
    return placesFile(file, present[0], places, () => mesh);
  }

  /** A rank with parcels but without one of the fields would shift the values of all later ranks. */
  #requireAll(file: string, shares: readonly (FoamFile | undefined)[]): void {
    shares.forEach((share, rank) => {
      const places = share
        ? undefined
        : findPlaces((each) => this.context.findShare(rank, each), path.posix.dirname(file));
      if (!places || readPlaces(places).count === 0) return;
      const message = `Rank ${rank} has parcels, but not this file of their cloud.`;
      throw new SpumeError({ code: "missing-file", message, fix: "The run may have been cut short.", file });
    });
  }

  #divide(folder: string): { count: number; rows: number[][] } {
    if (this.#division?.folder === folder) return this.#division;
    const found = findPlaces((file) => this.context.findWhole(file), folder);
    if (!found) {
      const message = "This cloud has fields, but neither coordinates nor positions.";
      throw new SpumeError({ code: "bad-cloud", message, fix: "Remove its folder.", file: folder });
    }
    const places = readPlaces(found);
    const parts = this.context.parts();
    const ranks = new Int32Array(this.context.wholeMesh().nCells);
    parts.forEach(({ cells }, rank) => cells.forEach((cell) => (ranks[cell] = rank)));
    const rows = parts.map((): number[] => []);
    const [, width] = widthsOf(places.isBarycentric);
    for (let index = 0; index < places.count; index++) {
      const cell = places.labels[width * index];
      if (cell < 0 || cell >= ranks.length) throw misfit(places, index);
      rows[ranks[cell]].push(index);
    }
    this.#division = { folder, count: places.count, rows };
    return this.#division;
  }

  #invert(part: MeshPart): { cells: Int32Array; faces: Int32Array } {
    const { nCells, nFaces } = this.context.wholeMesh();
    const [cells, faces] = [new Int32Array(nCells).fill(-1), new Int32Array(nFaces)];
    part.cells.forEach((cell, local) => (cells[cell] = local));
    part.faces.forEach((face, local) => (faces[Math.abs(face) - 1] = Math.sign(face) * (local + 1)));
    return { cells, faces };
  }
}
