import path from "node:path";
import { filesWithin, readObjects, type FileHandler, type RuntimeContext } from "@spume/core";
import { SpumeError } from "@spume/dictionary";
import { join, type Written } from "../mesh/mesh-files.js";
import { ObjectDivider, type DividedFile, type DividerContext } from "./object-divider.js";

/** A file that a divider is named for. */
export interface Claim {
  readonly file: string;
  /** The name of its divider. */
  readonly word: string;
  readonly region: string;
  readonly instance: string;
  /** The instance's time. That of `constant` is before all others. */
  readonly time: number;
}

/** Whether a divider has this name. It loads that plugin and no other. */
export const isDivider = (word: string, context: RuntimeContext): boolean =>
  ObjectDivider.table("word")(word, context) !== undefined;

/** The claim on a file, by its folder or else by its class, which is only then asked for. */
export function claimOn(
  file: string,
  context: RuntimeContext,
  className?: () => string | undefined,
): Claim | undefined {
  const [instance, ...steps] = file.replace(/\.gz$/, "").split("/");
  const time = instance === "constant" ? -Infinity : Number(instance.replace(/\.orig$/, ""));
  const folders = steps.slice(0, -1);
  if (Number.isNaN(time) || steps.length === 0 || folders.some((step) => /^(uniform|polyMesh)$/.test(step))) return;
  const depth = folders.slice(0, 2).findIndex((folder) => isDivider(folder, context));
  if (depth >= 0) return { file, word: folders[depth], region: depth === 0 ? "" : folders[0], instance, time };
  const word = folders.length > 1 ? undefined : /^[a-z]+(?=[A-Z].*Field$)/.exec(className?.() ?? "")?.[0];
  return word && isDivider(word, context) ? { file, word, region: folders[0] ?? "", instance, time } : undefined;
}

/** The claimed files of a region's directory in any of some stores. Backups are left out. */
export function claimsIn(stores: readonly FileHandler[], directory: string): Claim[] {
  const [{ context }] = stores;
  const below = stores.flatMap((files) =>
    (files.list(directory) ?? [])
      .filter((folder) => files.stat(join(directory, folder))?.isDirectory && isDivider(folder, context))
      .flatMap((folder) => [...filesWithin(files, directory, folder)].map((file) => file.replace(/\.gz$/, "")))
      .filter((file) => !/\/\.|~$|\.(bak\d*|old|orig|save)$/.test(file)),
  );
  const classes = readObjects(stores[0], directory);
  return [...new Set([...classes.keys(), ...below])].flatMap(
    (name) => claimOn(join(directory, name), context, () => classes.get(name)) ?? [],
  );
}

/** For the log: the claimed files of a directory, and the folders that hold the others. */
export function namesOf(claims: readonly Claim[], directory: string): string[] {
  return [...new Set(claims.map(({ file }) => file.slice(directory.length + 1).split("/")[0]))];
}

/** The dividers of one division of one mesh, each built once. */
export class Dividers {
  readonly #built = new Map<unknown, ObjectDivider>();

  constructor(readonly context: DividerContext) {}

  /** Undefined if the claimed file is one that its divider passes over. */
  of({ word, file }: Claim): ObjectDivider | undefined {
    const key = ObjectDivider.table("word")(word, this.context);
    const divider = this.#built.get(key) ?? ObjectDivider.New(word, this.context);
    this.#built.set(key, divider);
    return divider.divides?.(file) === false ? undefined : divider;
  }
}

export function writtenAs(file: string, divided: DividedFile): Written {
  return { name: path.posix.basename(file), className: divided.className, write: (out) => divided.write(out) };
}

/** Refuses to lose data for want of the plugin that would divide it. */
export function requireDivider(word: string, context: RuntimeContext, file: string, option: string): void {
  if (isDivider(word, context)) return;
  const message = `No plugin splits and joins this: the table objectDivider has no "${word}".`;
  throw new SpumeError({ code: "unsupported", message, fix: `Give ${option} to go on without it.`, file });
}
