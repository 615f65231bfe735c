import path from "node:path";
import { param, type Runtime } from "@spume/core";
import { didYouMean, expandString, SpumeError, type Place } from "@spume/dictionary";
import { findSource, parseSurface, withoutGz } from "./surface-files.js";
import type { TriSurface } from "./tri-surface.js";

/** Where a case keeps its surfaces: OpenCFD's folder, then the Foundation's. */
const folders = ["constant/triSurface", "constant/geometry"];

/** The keywords of every entry that names a surface file. */
export const surfaceFileParams = {
  scale: param.scalar({ default: 1, description: "Multiplies every coordinate. Zero or less means 1." }),
  fileType: param.word({ optional: true, description: "The file's format, if its extension does not say." }),
};

/** Reads a surface of a case, by its name in either folder or by a path such as `<constant>/hull.stl`. */
export function readCaseSurface(
  runtime: Runtime,
  name: string,
  { scale, fileType }: { readonly scale: number; readonly fileType?: string },
  place: Place | undefined,
): { file: string; surface: TriSurface } {
  const { files, directory } = runtime;
  const expanded = expandString(name, undefined, runtime.readOptions("system/controlDict", files));
  const candidates = path.isAbsolute(expanded)
    ? [path.relative(directory, expanded).replaceAll(path.sep, "/")]
    : folders.map((folder) => path.posix.join(folder, expanded));
  for (const file of candidates) {
    const source = findSource(file, files);
    if (source)
      return { file, surface: parseSurface(source, { runtime, format: fileType }).scaled(scale > 0 ? scale : 1) };
  }
  const present = candidates.flatMap((file) => files.list(path.posix.dirname(file)) ?? []).map(withoutGz);
  throw new SpumeError({
    code: "missing-file",
    message: `There is no surface file ${candidates.join(" or ")}.`,
    fix: didYouMean(path.basename(expanded), present) ?? "Put the file there, or correct its name.",
    place,
  });
}
