import type { Place } from "@spume/dictionary";
import { savedFields } from "../field/saved-fields.js";
import { FvMesh } from "../mesh/fv-mesh.js";
import { readMesh } from "../mesh/mesh-files.js";
import { checkRegionName, defaultRegion } from "../mesh/regions.js";
import type { Runtime } from "./runtime.js";

/** The meshes that a case has read, by region, kept in step with the saved times that it visits. */
export class Meshes {
  readonly #runtime: Runtime;
  readonly #loaded = new Map<string, FvMesh>();
  #timeNames: readonly string[] = [];
  #positions: ReadonlyMap<string, number> | undefined;

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
  }

  /** In alphabetical order of region. */
  get loaded(): FvMesh[] {
    return [...this.#loaded.values()].sort((a, b) => (a.region < b.region ? -1 : 1));
  }

  get(region: string, place?: Place): FvMesh {
    const known = this.#loaded.get(region);
    if (known) return known;
    checkRegionName(region, place);
    const folder = region === defaultRegion ? "polyMesh" : `${region}/polyMesh`;
    return this.adopt(new FvMesh(this.#runtime, readMesh(this.#runtime, folder), region));
  }

  /** Takes in a mesh that a replaced service made. */
  adopt(mesh: FvMesh): FvMesh {
    if (this.#loaded.get(mesh.region) === mesh) return mesh;
    this.#loaded.set(mesh.region, mesh);
    if (this.#runtime.time.isSaved) mesh.objects.visit(savedFields(mesh));
    return mesh;
  }

  /** Follows the clock's move from another time. Returns the meshes that no longer hold, which it has disposed of. */
  follow(from: string): FvMesh[] {
    const stale = this.loaded.filter((mesh) => this.#changes(mesh, from));
    for (const mesh of stale) {
      this.#loaded.delete(mesh.region);
      mesh.dispose();
    }
    for (const mesh of this.#loaded.values()) mesh.objects.visit(savedFields(mesh));
    return stale;
  }

  dispose(): void {
    for (const mesh of this.#loaded.values()) mesh.dispose();
  }

  /** Looks only at the times that were passed over, so that a step costs the same however many a case has. */
  #changes(mesh: FvMesh, from: string): boolean {
    const { files, time, communicator } = this.#runtime;
    if (!this.#positions) {
      this.#timeNames = files.times().map(({ name }) => name);
      this.#positions = new Map(this.#timeNames.map((name, at) => [name, at]));
    }
    const ends = [from, time.name].map((name) => (this.#positions?.get(name) ?? -1) + 1);
    const passed = this.#timeNames.slice(Math.min(...ends), Math.max(...ends));
    const holdsMesh = (folder: string): unknown =>
      files.stat(folder) && ["points", "faces", "boundary"].some((name) => files.exists(`${folder}/${name}`));
    return communicator.any(passed.some((name) => holdsMesh(mesh.path(`${name}/polyMesh`))));
  }
}
