import { CoupledPatch, type Listing, type Patch, type Runtime } from "@spume/core";
import type { Snapshot } from "../export-job.js";
import { ExportSource } from "../export-source.js";
import type { Exporter } from "../exporter.js";
import { savedFields } from "./saved-fields.js";
import { Selector } from "./selector.js";
import { Sources } from "./sources.js";

const isProcessor = (patch: Patch): boolean => patch instanceof CoupledPatch && patch.isInterior;

/** Applies the options that every format has to the time being visited. */
export class Snapshots {
  readonly #runtime: Runtime;
  readonly #params: Exporter["params"];
  readonly #selectors: Readonly<Record<"fields" | "noFields" | "patches" | "noPatches" | "faceZones", Selector>>;
  readonly #listings: readonly Listing[];
  readonly #sources = new Map<string, Sources>();

  constructor(runtime: Runtime, params: Exporter["params"]) {
    this.#runtime = runtime;
    this.#params = params;
    this.#selectors = {
      fields: new Selector("--fields", params.fields),
      noFields: new Selector("--exclude-fields", params.excludeFields),
      patches: new Selector("--patches", params.patches),
      noPatches: new Selector("--exclude-patches", params.excludePatches),
      faceZones: new Selector("--face-zones", params.faceZones),
    };
    const excluded = new Selector("--exclude-sources", params.excludeSources);
    const switchedOff = [params.noLagrangian && "lagrangian", params.noFiniteArea && "finite-area"];
    this.#listings = runtime.catalog.contents(ExportSource.family.name).filter(({ name, aliases = {} }) => {
      const others = Object.keys(aliases);
      return !excluded.picks(name, others) && ![name, ...others].some((each) => switchedOff.includes(each));
    });
    excluded.warnOfUnmatched(runtime.log);
  }

  take(region: string): Snapshot {
    const mesh = this.#runtime.region(region);
    const sources = this.#sources.get(region) ?? new Sources(this.#runtime, this.#listings);
    this.#sources.set(region, sources);
    const wanted = (name: string): boolean => this.#wantsField(name);
    return {
      mesh,
      patches: mesh.patches.filter((patch) => this.#wantsPatch(patch) && patch.size > 0 && !isProcessor(patch)),
      faceZones: mesh.poly.faceZones.filter(({ name, groups }) => this.#selectors.faceZones.picks(name, groups)),
      fields: savedFields(mesh, wanted),
      *datasets() {
        for (const each of sources.datasets(mesh))
          yield { ...each, fields: each.fields.filter(({ name }) => wanted(name)) };
      },
    };
  }

  warnOfUnmatched(): void {
    const { fields, patches, faceZones } = this.#selectors;
    for (const selector of [fields, patches, faceZones]) selector.warnOfUnmatched(this.#runtime.log);
  }

  #wantsField(name: string): boolean {
    const { fields, noFields } = this.#selectors;
    if ((fields.isGiven && !fields.picks(name)) || noFields.picks(name) || this.#params.noFields) return false;
    // Old time levels are there for restarts.
    return !name.endsWith("_0") || fields.names(name);
  }

  #wantsPatch({ name, groups }: Patch): boolean {
    const { patches, noPatches } = this.#selectors;
    if (patches.isGiven && !patches.picks(name, groups)) return false;
    return !noPatches.picks(name, groups) && !this.#params.noBoundary;
  }
}
