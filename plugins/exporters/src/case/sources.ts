import type { FvMesh, Listing, Runtime } from "@spume/core";
import { ExportSource, type Dataset } from "../export-source.js";

/** The sources of one region. Each is built, and its plugin imported, when its folder is first seen. */
export class Sources {
  readonly #runtime: Runtime;
  readonly #built: ExportSource[] = [];
  #waiting: readonly Listing[];
  #sawConstant = false;

  constructor(runtime: Runtime, listings: readonly Listing[]) {
    this.#runtime = runtime;
    this.#waiting = listings;
  }

  *datasets(mesh: FvMesh): Iterable<Dataset & { readonly source: string }> {
    if (!this.#sawConstant) this.#lookIn(mesh.path("constant"));
    this.#sawConstant = true;
    this.#lookIn(mesh.path(this.#runtime.time.name));
    for (const source of this.#built) {
      for (const { name, points, faces, fields } of source.datasets(mesh)) {
        yield { name, points, faces, fields, source: source.typeName };
      }
    }
  }

  #lookIn(directory: string): void {
    if (this.#waiting.length === 0) return;
    const runtime = this.#runtime;
    const entries = new Set(runtime.files.list(directory));
    const isThere = ({ name, aliases = {} }: Listing): boolean =>
      [name, ...Object.keys(aliases)].some((folder) => entries.has(folder));
    for (const { name } of this.#waiting.filter(isThere)) this.#built.push(ExportSource.New(name, { runtime }));
    this.#waiting = this.#waiting.filter((listing) => !isThere(listing));
  }
}
