import { param, readParams, VolField, type FvMesh, type ParamValues, type Patch } from "@spume/core";
import { SpumeError, type Dictionary } from "@spume/dictionary";
import { pool, Shape } from "@spume/fields";
import { CellSelection, selectionMode } from "./cell-selection.js";

const params = {
  active: param.boolean({ default: true }),
  selectionMode,
  origin: param.vector({ units: "m", description: "A point on the axis." }),
  axis: param.vector({ description: "The direction that it turns about, by the right-hand rule." }),
  omega: param.function1({ units: "rad/s", optional: true }),
  rpm: param.function1({ optional: true }),
  nonRotatingPatches: param.names({ optional: true }),
};

/** One entry of MRFProperties: cells whose equations are written in a turning frame. */
export class RotatingZone {
  readonly cells: Int32Array;
  /** The faces that fluid crosses as the frame turns. */
  readonly crossedFaces: Int32Array;
  /** The boundary faces that turn with the frame. */
  readonly turningFaces: Int32Array;
  readonly #mesh: FvMesh;
  readonly #dictionary: Dictionary;
  readonly #settings: ParamValues<typeof params>;

  constructor(mesh: FvMesh, dictionary: Dictionary) {
    const { runtime } = mesh;
    this.#mesh = mesh;
    this.#dictionary = dictionary;
    this.cells = CellSelection.in(dictionary, { runtime, mesh }).cells();
    this.#settings = readParams(params, dictionary, { runtime });
    const { axis, omega, rpm } = this.#settings;
    if (Math.hypot(...axis) === 0) this.#fail("axis", "has an axis of no length", 'Give a direction: "axis (0 0 1);".');
    if ((omega === undefined) === (rpm === undefined)) {
      this.#fail("rpm", "needs one speed of rotation", 'Give either "omega <rad/s>;" or "rpm <turns a minute>;".');
    }
    const [crossed, turning] = pool.scope(() => this.#sortFaces());
    this.crossedFaces = Int32Array.from(crossed);
    this.turningFaces = Int32Array.from(turning);
  }

  /** The angular velocity now, in rad/s. */
  get angularVelocity(): number[] {
    const { axis, omega, rpm } = this.#settings;
    const { value: now } = this.#mesh.runtime.time;
    const speed = omega?.scalarAt(now) ?? ((rpm?.scalarAt(now) ?? 0) * Math.PI) / 30;
    return axis.map((part) => (speed * part) / Math.hypot(...axis));
  }

  /** The frame's velocity at the centres of some faces, as a temporary with three numbers for each. */
  velocityAt(faces: Int32Array): Float64Array {
    const [wx, wy, wz] = this.angularVelocity;
    const [ox, oy, oz] = this.#settings.origin;
    const centres = this.#mesh.faceCentres.data;
    const result = pool.take(3 * faces.length);
    for (let index = 0; index < faces.length; index++) {
      const at = 3 * faces[index];
      const x = centres[at] - ox;
      const y = centres[at + 1] - oy;
      const z = centres[at + 2] - oz;
      result[3 * index] = wy * z - wz * y;
      result[3 * index + 1] = wz * x - wx * z;
      result[3 * index + 2] = wx * y - wy * x;
    }
    return result;
  }

  /** Adds `sign` × the flux of the frame's velocity to some faces of `flux`. */
  addFrameFlux(flux: Float64Array, faces: Int32Array, sign: number): void {
    const areas = this.#mesh.areas.data;
    pool.scope(() => {
      const frame = this.velocityAt(faces);
      for (let index = 0, from = 0; index < faces.length; index++, from += 3) {
        const at = 3 * faces[index];
        flux[faces[index]] +=
          sign * (frame[from] * areas[at] + frame[from + 1] * areas[at + 1] + frame[from + 2] * areas[at + 2]);
      }
    });
  }

  #sortFaces(): [crossed: number[], turning: number[]] {
    const mesh = this.#mesh;
    const { owner, neighbour, nTwoSidedFaces } = mesh;
    const marks = VolField.blank(mesh, "inZone", Shape.scalar).fill(0);
    const inZone = marks.data;
    for (const cell of this.cells) inZone[cell] = 1;
    marks.correctCoupledPatches();
    const [crossed, turning]: number[][] = [[], []];
    for (let face = 0; face < nTwoSidedFaces; face++) {
      if (inZone[owner[face]] + inZone[neighbour[face]] > 0) crossed.push(face);
    }
    const fixed = this.#nonRotatingPatches();
    for (const patch of mesh.uncoupledPatches) {
      const faces = fixed.includes(patch) ? crossed : turning;
      for (let face = patch.start; face < patch.start + patch.size; face++) if (inZone[owner[face]]) faces.push(face);
    }
    return [crossed, turning];
  }

  #nonRotatingPatches(): readonly Patch[] {
    const mesh = this.#mesh;
    const { controlDict } = mesh.runtime;
    const { nonRotatingPatches } = this.#settings;
    // In a Foundation case, a wall turns only if its own condition, MRFnoSlip, says so.
    if (!nonRotatingPatches) return controlDict.has("solver") ? mesh.patches : [];
    return nonRotatingPatches.flatMap((wanted) => {
      const found = mesh.patches.filter(({ name, groups }) => [name, ...groups].some((word) => wanted.matches(word)));
      return found.length > 0 || wanted.isPattern ? found : mesh.patch(wanted.text, wanted.place);
    });
  }

  #fail(keyword: string, fault: string, fix: string): never {
    const { place } = this.#dictionary.find(keyword) ?? this.#dictionary;
    throw new SpumeError({
      code: "bad-model-input",
      message: `The MRF zone "${this.#dictionary.name}" ${fault}.`,
      fix,
      place,
    });
  }
}
