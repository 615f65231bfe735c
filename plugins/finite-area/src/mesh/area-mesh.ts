import type { FvMesh, Link, Runtime } from "@spume/core";
import { pool } from "@spume/fields";
import type { CompactList } from "@spume/mesh";
import { EdgePatch } from "./edge-patch.js";
import { measure, type AreaGeometry } from "./geometry.js";
import { loadLayout, writeLayout } from "./load-layout.js";
import { AreaPlaces } from "./places.js";

/**
 * A curved surface of boundary faces, as the finite-area method sees it.
 *
 * Edges are numbered internal first, then those between ranks, then the rest of the rim; empty patches have none. An
 * area field has a value for each face and then one for each outer edge, and `neighbour` points an outer edge at that
 * value, which between ranks is the far face's.
 */
export class AreaMesh {
  /** The area mesh on a volume mesh: that of `constant/faMesh`, or else of faMeshDefinition. Every rank must call it. */
  static of(mesh: FvMesh): AreaMesh {
    return mesh.cached(AreaMesh.#make);
  }

  static readonly #make = (mesh: FvMesh): AreaMesh => new AreaMesh(mesh);

  readonly volumeMesh: FvMesh;
  readonly runtime: Runtime;
  /** Each face's label in `volumeMesh.poly`. */
  readonly faceLabels: Int32Array;
  /** With the points of `volumeMesh.poly`. */
  readonly faces: CompactList;
  readonly patches: readonly EdgePatch[];
  /** @internal */
  readonly coupledPatches: readonly (EdgePatch & Link)[];
  readonly nFaces: number;
  readonly nInternalEdges: number;
  /** Edges with a face on each side, on this rank or another. */
  readonly nTwoSidedEdges: number;
  readonly nEdges: number;
  /** The length of an area field: faces, then outer edges. */
  readonly nValues: number;
  /** For each edge, the face that its `edgeVectors` points out of. */
  readonly owner: Int32Array;
  readonly neighbour: Int32Array;
  readonly geometry: AreaGeometry;

  readonly #places: AreaPlaces;
  readonly #starts = new Map<EdgePatch, number>();

  private constructor(mesh: FvMesh) {
    const { runtime, poly } = mesh;
    const { files, communicator, time } = runtime;
    [this.volumeMesh, this.runtime] = [mesh, runtime];
    const places = (this.#places = new AreaPlaces(mesh.region, (file) => files.exists(file)));
    const ranks = communicator.size > 1 ? communicator : undefined;
    const layout = loadLayout({ runtime, poly, places, ranks, find: (file) => files.find(file) });
    const { surface } = layout;
    [this.faceLabels, this.faces] = [surface.faceLabels, surface.faces];
    [this.nFaces, this.nInternalEdges] = [surface.faceLabels.length, surface.nInternalEdges];
    this.patches = layout.patches.map((patch) =>
      EdgePatch.New({ name: patch.type, place: patch.place }, { runtime, areaMesh: this, layout: patch }),
    );
    this.coupledPatches = this.patches.filter((patch): patch is EdgePatch & Link => patch.traits.coupled);

    const labels = Array.from({ length: this.nInternalEdges }, (_, edge) => edge);
    const number = (patches: readonly EdgePatch[]): number => {
      for (const patch of patches) {
        this.#starts.set(patch, labels.length);
        for (let edge = 0; edge < patch.size; edge++) labels.push(patch.context.layout.edgeLabels[edge]);
      }
      return labels.length;
    };
    this.nTwoSidedEdges = number(this.coupledPatches);
    this.nEdges = number(this.patches.filter((patch) => !patch.traits.coupled));
    this.nValues = this.nFaces + this.nEdges - this.nInternalEdges;
    this.owner = Int32Array.from(labels, (label) => surface.owner[label]);
    this.neighbour = this.owner.map((_, edge) =>
      edge < this.nInternalEdges ? surface.neighbour[edge] : this.nFaces + edge - this.nInternalEdges,
    );
    this.geometry = measure(this, surface, labels);

    // Whatever reads the results needs the mesh that they lie on.
    let isUnwritten = layout.isNew;
    time.onWrite(() => {
      if (isUnwritten) writeLayout(runtime, places, layout);
      isUnwritten = false;
    });
  }

  /** @internal Where it keeps a file below `system`, `constant` or a time. */
  path(top: string, name = ""): string {
    return this.#places.path(top, name);
  }

  /** @internal In the data of an area field, fetches the values of other ranks' faces. Every rank must call it. */
  exchange(data: Float64Array, width: number): void {
    pool.scope(() => {
      for (const patch of this.coupledPatches) {
        const { faces } = patch;
        const own = pool.take(faces.length * width);
        for (let edge = 0, at = 0; edge < faces.length; edge++) {
          for (let part = 0; part < width; part++) own[at++] = data[faces[edge] * width + part];
        }
        patch.send(own);
      }
      for (const patch of this.coupledPatches) {
        const first = (this.nFaces + patch.start - this.nInternalEdges) * width;
        patch.receive(data.subarray(first, first + patch.size * width));
      }
    });
  }

  /** @internal */
  startOf(patch: EdgePatch): number {
    return this.#starts.get(patch) ?? 0;
  }
}
