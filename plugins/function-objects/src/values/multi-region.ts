import { FunctionObject, param, type FvMesh } from "@spume/core";
import { didYouMean, Entry, read, SpumeError } from "@spume/dictionary";

const timeControl = /^((execute|write|output)(Control|Interval)|(time|trigger)(Start|End)|controlMode)$/;

const isLack = (error: unknown): error is SpumeError =>
  error instanceof SpumeError && error.diagnostics.every(({ code }) => code === "unknown-object");

export class MultiRegion extends FunctionObject.define({
  typeName: "multiRegion",
  description: "Runs one function object on each of several regions.",
  spansRegions: true,
  params: {
    function: param.dictionary({
      example: "{ type fieldMinMax; fields (p); log off; }",
      description: "The entry of the object.",
    }),
    regions: param.names({ optional: true, description: "Default: all that are loaded." }),
  },
}) {
  readonly #children = this.#meshes().map((mesh) => this.#childOn(mesh));
  /** Children with no controls of their own follow this object's. */
  readonly #areTimed = this.params.function.keys().some((keyword) => timeControl.test(keyword));
  /** The children that the last execution did not pass over. */
  #ready: FunctionObject[] = [];

  override execute(): void {
    this.#ready = this.#each(this.#children, (child) => (this.#areTimed ? child.runIfDue() : child.execute()));
  }

  override write(): void {
    if (!this.#areTimed) this.#each(this.#ready, (child) => child.write());
  }

  /** At a saved time, a region that lacks a field, as a solid lacks U, does not hold up the others. */
  #each(children: readonly FunctionObject[], work: (child: FunctionObject) => void): FunctionObject[] {
    const lacks = new Map<FunctionObject, SpumeError>();
    for (const child of children) {
      try {
        work(child);
      } catch (error) {
        if (!this.time.isSaved || !isLack(error) || this.params.errors === "strict") throw error;
        lacks.set(child, error);
      }
    }
    for (const [{ name }, lack] of lacks) {
      if (lacks.size === children.length) throw lack;
      for (const cause of this.params.errors === "ignore" ? [] : lack.diagnostics) {
        this.runtime.log.warn({
          ...cause,
          message: `"${name}" is left out at time ${this.time.name}. ${cause.message}`,
        });
      }
    }
    return children.filter((child) => !lacks.has(child));
  }

  #meshes(): readonly FvMesh[] {
    const { regions, function: entry } = this.params;
    if (!entry.getOrDefault("enabled", read.boolean, true)) return [];
    // A check builds on a stand-in, which the runtime does not list.
    const loaded = this.runtime.meshes.includes(this.mesh) ? this.runtime.meshes : [this.mesh];
    const meshes = loaded.filter(({ region }) => regions?.some((pattern) => pattern.matches(region)) ?? true);
    if (meshes.length > 0 || this.runtime.recovery) return meshes;
    const known = loaded.map(({ region }) => region);
    const first = regions?.at(0);
    this.runtime.log.warn({
      code: "unknown-region",
      message: `"${this.name}" matches no region that is loaded, so it does nothing.`,
      fix: `${didYouMean(first?.text ?? "", known) ?? ""} Loaded: ${known.join(", ")}.`.trim(),
      place: first?.place ?? this.place,
    });
    return [];
  }

  #childOn(mesh: FvMesh): FunctionObject {
    const entry = this.params.function;
    const { place } = entry;
    const region = Entry.of("region", [{ kind: "word", value: mesh.region, place }], place);
    return this.createChild(mesh.region, entry.withEntries([...entry, region]));
  }
}
