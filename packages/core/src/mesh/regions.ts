import { read, SpumeError, type Place } from "@spume/dictionary";
import type { FileHandler } from "../files/file-handler.js";

/** The name of the mesh whose files are in no folder of their own. */
export const defaultRegion = "region0";

/** The path of a region's file, from the path that the default region would have: "system/fvSchemes". */
export function pathInRegion(region: string, file: string): string {
  return region === defaultRegion ? file : file.replace(/\/|$/, (slash) => `/${region}${slash}`);
}

export function isRegionName(name: string): boolean {
  return !/^\.{0,2}$|[/\\]/.test(name);
}

export function checkRegionName(name: string, place?: Place): void {
  if (isRegionName(name)) return;
  const fix = "Give the name of one folder in constant/.";
  throw new SpumeError({ code: "bad-name", message: `"${name}" is not the name of a region.`, fix, place });
}

/** The regions that `constant/regionProperties` lists, in its order. */
export function listedRegions(files: FileHandler): string[] {
  const kinds = read.list((tokens) => (tokens.word(), tokens.list(read.word)));
  const file = files.read("constant/regionProperties", "The names of the regions are read from it.");
  return file.dictionary().get("regions", kinds).flat();
}

/** The folders of `constant` that hold a mesh, for messages. */
export function regionsPresent(files: FileHandler): string[] {
  return (files.list("constant") ?? []).filter((name) => files.exists(`constant/${name}/polyMesh/faces`)).sort();
}
