import type { FvMesh, VolField } from "@spume/core";
import { pool } from "@spume/fields";
import type { Gallery, Geometry, PicturedField, Values } from "../browser/data.js";
import { limits } from "../limits.js";
import { counted, type Omissions } from "../omissions.js";
import { coarsen } from "./coarsen.js";
import { componentsOf, encodeGeometry, encodeValues } from "./encode.js";
import { readField } from "./read-field.js";
import { surfaceOf, type Surface } from "./surface.js";
import { unitsText } from "./units.js";

/** Collects the pictures of one region, a time at once and in any order. */
export class GalleryBuilder {
  /** What the times so far add to the page, and how many values were read for them. */
  readonly cost = { bytes: 0, values: 0 };
  readonly #region: string;
  readonly #omissions: Omissions;
  readonly #where: string;
  readonly #geometries: Geometry[] = [];
  readonly #geometryOfTime = new Map<string, number>();
  readonly #fields = new Map<string, Omit<PicturedField, "frames"> & { frames: Map<string, Values[]> }>();
  #current: { readonly mesh: FvMesh; readonly surface: Surface } | undefined;

  constructor(region: string, omissions: Omissions) {
    this.#region = region;
    this.#omissions = omissions;
    this.#where = region ? ` in ${region}` : "";
  }

  /** Adds those of the named fields that fit within `mostBytes`. */
  add(mesh: FvMesh, time: string, names: readonly string[], mostBytes: number): void {
    const surface = this.#surfaceOf(mesh);
    this.#geometryOfTime.set(time, this.#geometries.length - 1);
    for (const name of names) {
      const isFull = this.#fields.size >= limits.fieldsInRegion || this.cost.bytes > mostBytes;
      if (isFull && !this.#fields.has(name)) {
        this.#omissions.add(`The page has no room for the field ${name}${this.#where}. Choose it with --fields.`);
      } else {
        const subject = `The field ${name}${this.#where} at time ${time}`;
        this.#omissions.attempt(subject, () => pool.scope(() => this.#addField(readField(mesh, name), time, surface)));
      }
    }
  }

  /** Undefined if no field could be read. `order` has every time that was added. */
  finish(order: readonly string[]): Gallery | undefined {
    const isUniform = (frames: Map<string, Values[]>): number =>
      Number([...frames.values()].flat().every(({ low, high, badCells }) => low === high && badCells === 0));
    // Fields with nothing to see go last.
    const all = [...this.#fields.values()].sort((a, b) => isUniform(a.frames) - isUniform(b.frames));
    const times = order.filter((time) => all.some(({ frames }) => frames.has(time)));
    if (times.length === 0) return undefined;
    return {
      region: this.#region,
      times: times.map((name) => ({ name, geometry: this.#geometryOfTime.get(name) ?? 0 })),
      geometries: this.#geometries,
      fields: all.map((field) => ({ ...field, frames: times.map((time) => field.frames.get(time) ?? null) })),
    };
  }

  #addField(field: VolField, time: string, surface: Surface): void {
    const { name, shape, dimensions } = field;
    const components = componentsOf(shape);
    const entry = this.#fields.get(name) ?? {
      name,
      units: unitsText(dimensions),
      components,
      frames: new Map<string, Values[]>(),
    };
    if (entry.components.length !== components.length) {
      return this.#omissions.add(`The field ${name}${this.#where} is of another type at time ${time}.`);
    }
    const values = encodeValues(field, surface);
    entry.frames.set(time, values);
    this.#fields.set(name, entry);
    this.cost.values += field.data.length;
    for (const { levels } of values) this.cost.bytes += levels.length;
  }

  #surfaceOf(mesh: FvMesh): Surface {
    if (this.#current?.mesh === mesh) return this.#current.surface;
    const whole = surfaceOf(mesh);
    const surface = coarsen(whole, limits.polygons, mesh.poly.bounds);
    if (surface !== whole) {
      const most = counted(limits.polygons, "polygon");
      this.#omissions.add(`The pictures${this.#where} merge their smallest cells, so as to have at most ${most}.`);
    }
    const geometry = encodeGeometry(surface, this.#geometries.at(0)?.origin ?? mesh.poly.bounds.min);
    this.#geometries.push(geometry);
    this.cost.bytes += geometry.points.length + geometry.corners.length;
    this.#current = { mesh, surface };
    return surface;
  }
}
