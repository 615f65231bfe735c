import path from "node:path";

/** Where a region keeps its area mesh's files: beside the volume mesh's, or from v2312 in `finite-area` folders. */
export class AreaPlaces {
  readonly #region: string;
  readonly #exists: (file: string) => boolean;
  readonly #folder: string;

  constructor(region: string, exists: (file: string) => boolean) {
    this.#region = region === "region0" ? "" : region;
    this.#exists = exists;
    const later = [
      ["constant", "faMesh/faceLabels"],
      ["system", "faMeshDefinition"],
    ];
    const isLater = later.some(([top, name]) => exists(path.posix.join(top, this.#region, "finite-area", name)));
    this.#folder = isLater ? "finite-area" : "";
  }

  /** A file below `system`, `constant` or a time. */
  path(top: string, name = ""): string {
    return path.posix.join(top, this.#region, this.#folder, name);
  }

  meshFile(name: string): string {
    return this.path("constant", `faMesh/${name}`);
  }

  /** The definition's file, or the one to ask for if there is none. */
  get definition(): string {
    const older = this.meshFile("faMeshDefinition");
    return this.#exists(older) ? older : this.path("system", "faMeshDefinition");
  }
}
