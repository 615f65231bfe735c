import { formatDiagnostic, SpumeError, type Diagnostic, type Place } from "@spume/dictionary";
import { checkCoreRange, coreVersion } from "./compatibility.js";
import { inWords, type FamilyDetails, type Selectable } from "./declaration.js";
import { manifestOf, type Manifest, type ManifestEntry, type Plugin } from "./plugin.js";
import { renameWarning, type OldName } from "./renaming.js";

/** A plugin as a catalog knows it: by its manifest, until one of its names is selected. */
export interface PluginOffer {
  readonly name: string;
  readonly manifest: Manifest;
  load(): Plugin;
}

/** One line of a table of contents. */
export interface Listing extends ManifestEntry {
  readonly family: string;
  readonly name: string;
  readonly plugin: string;
}

interface Registration {
  readonly listing: Listing;
  readonly offer: PluginOffer;
  model?: Selectable;
}

interface Shelf {
  /** `undefined` hides a name that the layer below has. */
  readonly models: Map<string, Registration | undefined>;
  readonly aliases: Map<string, OldName & { readonly target: string }>;
}

type FamilyRef = { readonly family: FamilyDetails };

const globalKey = Symbol.for("spume.catalog");
/** Raised whenever copies of core that share the process-wide catalog could misread each other. */
const protocol = 1;

/** The selection tables of every family. Catalogs are layered: a Runtime's lies over the process-wide one. */
export class Catalog {
  /** The process-wide layer, which every copy of core shares. */
  static get global(): Catalog {
    const holder = globalThis as { [globalKey]?: { protocol: number; coreVersion: string; catalog: Catalog } };
    const shared = (holder[globalKey] ??= { protocol, coreVersion: coreVersion(), catalog: new Catalog() });
    if (shared.protocol === protocol) return shared.catalog;
    throw new SpumeError({
      code: "two-cores",
      message: `This process holds @spume/core ${shared.coreVersion} and ${coreVersion()}, which cannot work together.`,
      fix: 'Keep one copy: "npm dedupe", and make core a peer dependency of each plugin.',
    });
  }

  // Not #private: a catalog from one copy of core may lie over one from another.
  private readonly parent: Catalog | undefined;
  private readonly report: (warning: Diagnostic) => void;
  private readonly shelves = new Map<string, Shelf>();
  private readonly offers: PluginOffer[] = [];
  private readonly warned = new Set<string>();

  /** Warnings go to `report`, or else to standard error. */
  constructor(options: { readonly parent?: Catalog; readonly report?: (warning: Diagnostic) => void } = {}) {
    this.parent = options.parent;
    this.report = options.report ?? ((warning) => process.stderr.write(`${formatDiagnostic(warning)}\n`));
  }

  /** The plugins of this layer and those below. */
  get plugins(): readonly PluginOffer[] {
    return [...(this.parent?.plugins ?? []), ...this.offers];
  }

  /** Registers a plugin's models in this layer. */
  use(plugin: Plugin, fallbackName = "an unnamed plugin"): this {
    const name = plugin.name ?? fallbackName;
    checkCoreRange(name, plugin.core);
    return this.offer({ name, manifest: manifestOf(plugin), load: () => plugin });
  }

  /** Registers a plugin's names without loading it. Nothing changes if one of them clashes. */
  offer(offer: PluginOffer): this {
    const listings = Object.entries(offer.manifest.provides).flatMap(([family, models]) =>
      Object.entries(models).map(([name, entry]): Listing => ({ ...entry, family, name, plugin: offer.name })),
    );
    for (const listing of listings.filter((candidate) => this.prevails(offer, candidate))) {
      const { models, aliases } = this.shelf(listing.family);
      models.set(listing.name, { listing, offer });
      for (const [name, version] of Object.entries(listing.aliases ?? {})) {
        aliases.set(name, { name, version, target: listing.name });
      }
    }
    this.offers.push(offer);
    return this;
  }

  /** Gives a model another name. A real name beats an alias, and aliases do not chain. */
  alias({ family }: FamilyRef, old: OldName, target: string): this {
    this.shelf(family.name).aliases.set(old.name, { ...old, target });
    return this;
  }

  /** Takes a model out of this layer's view, and says whether it was there. Layers below keep it. */
  remove({ family }: FamilyRef, name: string): boolean {
    const found = this.registration(family.name, name) !== undefined;
    if (found) this.shelf(family.name).models.set(name, undefined);
    return found;
  }

  /** The table of contents, sorted by family and name, without loading any plugin. */
  contents(familyName?: string): Listing[] {
    const families = familyName === undefined ? this.keys((layer) => layer.shelves) : [familyName];
    return families.flatMap((family) =>
      this.keys((layer) => layer.shelves.get(family)?.models).flatMap(
        (name) => this.registration(family, name)?.listing ?? [],
      ),
    );
  }

  /** The class of a line of `contents`. Its plugin is loaded if need be. */
  classOf({ family, name }: Pick<Listing, "family" | "name">): Selectable | undefined {
    const registration = this.registration(family, name);
    return registration && (registration.model ??= load(registration));
  }

  /** @internal The model that a name or alias selects from a table, loading its plugin if need be. */
  find(family: FamilyDetails, table: string, name: string, place?: Place): Selectable | undefined {
    let registration = this.registration(family.name, name);
    if (!registration?.listing.tables.includes(table)) {
      const alias = this.nearestLayer((layer) => layer.shelves.get(family.name)?.aliases, name);
      if (!alias) return undefined;
      this.warnOnce(renameWarning(inWords(family.name), alias, alias.target, place));
      registration = this.registration(family.name, alias.target);
    }
    if (!registration?.listing.tables.includes(table)) return undefined;
    const model = (registration.model ??= load(registration));
    if (model.family === family) return model;
    throw new SpumeError({
      code: "two-cores",
      message: `"${name}" of ${registration.offer.name} is built on another copy of the ${inWords(family.name)} family.`,
      fix: 'Keep one copy of the package that declares it: make that a peer dependency, and run "npm dedupe".',
      place,
    });
  }

  /** Reports a warning unless this layer has reported the same one. */
  warnOnce(warning: Diagnostic | undefined): void {
    if (!warning) return;
    const where = warning.code === "old-name" ? "" : `${warning.place?.file}:${warning.place?.line}`;
    const key = `${where}:${warning.message}`;
    if (this.warned.has(key)) return;
    this.warned.add(key);
    this.report(warning);
  }

  private prevails(offer: PluginOffer, { family, name }: Listing): boolean {
    const holder = this.registration(family, name)?.offer;
    if (!holder || offer.manifest.replaces?.includes(holder.name)) return true;
    if (holder.manifest.replaces?.includes(offer.name)) return false;
    throw new SpumeError({
      code: "duplicate-model",
      message: `Both ${holder.name} and ${offer.name} provide the ${inWords(family)} "${name}".`,
      fix: `Rename one, or give ${offer.name} the option replaces: ["${holder.name}"].`,
    });
  }

  private shelf(family: string): Shelf {
    const shelf = this.shelves.get(family) ?? { models: new Map(), aliases: new Map() };
    this.shelves.set(family, shelf);
    return shelf;
  }

  private registration(family: string, name: string): Registration | undefined {
    return this.nearestLayer((layer) => layer.shelves.get(family)?.models, name);
  }

  private nearestLayer<T>(mapOf: (layer: Catalog) => ReadonlyMap<string, T> | undefined, key: string): T | undefined {
    for (const layer of this.layers()) {
      const map = mapOf(layer);
      if (map?.has(key)) return map.get(key);
    }
    return undefined;
  }

  private keys(mapOf: (layer: Catalog) => ReadonlyMap<string, unknown> | undefined): string[] {
    return [...new Set(this.layers().flatMap((layer) => [...(mapOf(layer)?.keys() ?? [])]))].sort();
  }

  private layers(): Catalog[] {
    return this.parent ? [this, ...this.parent.layers()] : [this];
  }
}

function load({ offer, listing }: Registration): Selectable {
  const model = offer
    .load()
    .models.find(({ family, declaration }) => family.name === listing.family && declaration.typeName === listing.name);
  if (model) return model;
  throw new SpumeError({
    code: "stale-manifest",
    message: `The manifest of ${offer.name} lists "${listing.name}", but the plugin has no such model.`,
    fix: 'Run "spume manifest" in that package, or reinstall it.',
  });
}
