import type { FvMesh, Patch, VolField } from "@spume/core";
import { read, type Dictionary } from "@spume/dictionary";
import { pool } from "@spume/fields";
import type { FvMatrix } from "../matrix/fv-matrix.js";
import type { Flux } from "../schemes/interpolation-scheme.js";
import { RotatingZone } from "./rotating-zone.js";

/**
 * The case's multiple reference frames (MRF). In each zone the velocity stays absolute, and the flux is relative to the
 * turning frame. Every method changes its argument in place, and does nothing in a case with no zones.
 */
export class RotatingFrames {
  static of(mesh: FvMesh): RotatingFrames {
    return mesh.cached(framesOf);
  }

  readonly #mesh: FvMesh;
  #zones: readonly RotatingZone[] = [];

  /** @internal */
  constructor(mesh: FvMesh) {
    const { runtime } = mesh;
    this.#mesh = mesh;
    const file = mesh.path("constant/MRFProperties");
    if (!runtime.files.exists(file)) {
      runtime.log.info("No MRF models present\n");
      return;
    }
    runtime.log.info("Creating MRF zone list from MRFProperties");
    this.#zones = runtime.recover(() => this.#read(runtime.dictionary(file))) ?? [];
    runtime.watch(file, (edited) => {
      const zones = this.#read(edited);
      return () => void (this.#zones = zones);
    });
  }

  /** Makes the boundary faces inside the zones move with their frames. */
  correctBoundaryVelocity({ data }: VolField<"vector">): void {
    const { nCells, nInternalFaces } = this.#mesh;
    for (const zone of this.#zones) {
      pool.scope(() =>
        copyVectors(zone.velocityAt(zone.turningFaces), zone.turningFaces, data, nCells - nInternalFaces),
      );
    }
  }

  /** Sets `values`, a vector for each face of a patch, to the frames' velocity there; zero outside the zones. */
  velocityOn({ start, size }: Patch, values: Float64Array): void {
    values.fill(0);
    for (const zone of this.#zones) {
      for (const all of [zone.crossedFaces, zone.turningFaces]) {
        const faces = all.filter((face) => face >= start && face < start + size);
        pool.scope(() => copyVectors(zone.velocityAt(faces), faces, values, -start));
      }
    }
  }

  /** Adds the Coriolis term Ω × U to the left-hand side of a momentum equation. */
  addCoriolis(momentum: FvMatrix<"vector">): FvMatrix<"vector"> {
    const [source, U, volumes] = [momentum.source, momentum.field.data, this.#mesh.volumes.data];
    for (const { cells, angularVelocity } of this.#zones) {
      const [wx, wy, wz] = angularVelocity;
      for (let index = 0; index < cells.length; index++) {
        const at = 3 * cells[index];
        const volume = volumes[cells[index]];
        source[at] -= volume * (wy * U[at + 2] - wz * U[at + 1]);
        source[at + 1] -= volume * (wz * U[at] - wx * U[at + 2]);
        source[at + 2] -= volume * (wx * U[at + 1] - wy * U[at]);
      }
    }
    return momentum;
  }

  /** Turns an absolute flux into one that is relative to the frames. */
  makeRelative(flux: Flux): Flux {
    for (const zone of this.#zones) {
      zone.addFrameFlux(flux.data, zone.crossedFaces, -1);
      clear(flux.data, zone.turningFaces);
    }
    return flux;
  }

  /** The reverse of `makeRelative`. */
  makeAbsolute(flux: Flux): Flux {
    for (const zone of this.#zones) {
      zone.addFrameFlux(flux.data, zone.crossedFaces, 1);
      zone.addFrameFlux(flux.data, zone.turningFaces, 1);
    }
    return flux;
  }

  /** Clears a flux on every face of the zones. */
  zeroFilter(flux: Flux): Flux {
    for (const { crossedFaces, turningFaces } of this.#zones) {
      clear(flux.data, crossedFaces);
      clear(flux.data, turningFaces);
    }
    return flux;
  }

  #read(properties: Dictionary): RotatingZone[] {
    return [...properties].flatMap(({ keyword, dictionary }) => {
      if (!dictionary?.getOrDefault("active", read.boolean, true)) return [];
      this.#mesh.runtime.log.info(`    creating MRF zone: ${keyword}`);
      return this.#mesh.runtime.recover(() => new RotatingZone(this.#mesh, dictionary)) ?? [];
    });
  }
}

function clear(values: Float64Array, faces: Int32Array): void {
  for (let index = 0; index < faces.length; index++) values[faces[index]] = 0;
}

/** Copies a vector for each of some boundary faces to the row that is `offset` from the face's number. */
function copyVectors(from: Float64Array, faces: Int32Array, to: Float64Array, offset: number): void {
  for (let index = 0; index < faces.length; index++) {
    for (let axis = 0; axis < 3; axis++) to[3 * (faces[index] + offset) + axis] = from[3 * index + axis];
  }
}

const framesOf = (mesh: FvMesh): RotatingFrames => new RotatingFrames(mesh);
