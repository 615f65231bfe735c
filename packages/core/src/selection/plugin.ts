import { SpumeError } from "@spume/dictionary";
import type { Selectable } from "./declaration.js";

/** A way to make one of a Runtime's services. Build it with `provide`. */
export interface ServiceProvider {
  readonly key: symbol;
  create(runtime: never): unknown;
}

/** A set of models, as a plain value: importing a plugin registers nothing. */
export interface Plugin {
  /** Default: the name of its package or file. */
  readonly name?: string;
  /** The versions of `@spume/core` that it works with. Default: its package's peer dependency. */
  readonly core?: string;
  /** The OpenFOAM libraries that it stands for in `libs`, without `lib` and `.so`. */
  readonly libs?: readonly string[];
  /** Plugins whose models give way to this one's where their names are the same. */
  readonly replaces?: readonly string[];
  readonly models: readonly Selectable[];
  /** Services to add to, or replace in, each Runtime whose case names this plugin. */
  readonly services?: readonly ServiceProvider[];
}

/** What a manifest records of one model. */
export interface ManifestEntry {
  readonly description: string;
  readonly tables: readonly string[];
  /** Each former name, with its version. */
  readonly aliases?: Readonly<Record<string, number>>;
  /** Former names that no longer work. */
  readonly expired?: readonly string[];
}

/** What a plugin offers, readable without running it: the `spume` key of its package.json. */
export interface Manifest {
  readonly core?: string;
  readonly libs?: readonly string[];
  readonly replaces?: readonly string[];
  /** Whether it has services, so that naming it in `libs` must load it. */
  readonly services?: true;
  /** By family, then by name. */
  readonly provides: Readonly<Record<string, Readonly<Record<string, ManifestEntry>>>>;
}

/** Checks a plugin and returns it. Make the result your module's default export. */
export function definePlugin(plugin: Plugin): Plugin {
  manifestOf(plugin);
  return plugin;
}

export function manifestOf(plugin: Plugin): Manifest {
  const families = new Map<string, Map<string, ManifestEntry>>();
  for (const [index, model] of plugin.models.entries()) {
    const { family, declaration } = model ?? {};
    if (!family || !declaration?.typeName) {
      throw new SpumeError({
        code: "bad-plugin",
        message: `Item ${index + 1} of a plugin's models is not a model.`,
        fix: "List classes that extend Family.define({ typeName, description }).",
      });
    }
    const { typeName, description, tables, aliases } = declaration;
    const models = families.get(family.name) ?? new Map<string, ManifestEntry>();
    if (models.has(typeName)) {
      const message = `A plugin lists two ${family.name} models named "${typeName}".`;
      throw new SpumeError({ code: "duplicate-model", message, fix: "Give each its own typeName." });
    }
    const versions = aliases.filter((old) => !old.expired).map(({ name, version }) => [name, version ?? 0] as const);
    const expired = aliases.filter((old) => old.expired).map(({ name }) => name);
    models.set(typeName, {
      description,
      tables,
      ...(versions.length > 0 && { aliases: Object.fromEntries(versions) }),
      ...(expired.length > 0 && { expired }),
    });
    families.set(family.name, models);
  }
  const provides = Object.fromEntries([...families].map(([name, models]) => [name, Object.fromEntries(models)]));
  const services = plugin.services?.length ? true : undefined;
  return { core: plugin.core, libs: plugin.libs, replaces: plugin.replaces, services, provides };
}
