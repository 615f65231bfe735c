import { compilePattern } from "@spume/dictionary";
import type { FileHandler } from "../files/file-handler.js";
import { defaultRegion, isRegionName, listedRegions } from "../mesh/regions.js";
import type { ParamValues } from "../selection/param.js";
import { param } from "../selection/params.js";
import { UsageError } from "./command.js";

/** OpenFOAM's options for choosing meshes. Add them to a command's `params`, and give their values to `selectRegions`. */
export const regionSelectionParams = {
  region: param.word({ optional: true, description: "Work on this region's mesh and fields." }),
  regions: param.list(param.string(), {
    optional: true,
    description: "Work on these regions: names, or patterns that pick from constant/regionProperties.",
  }),
  allRegions: param.boolean({ default: false, description: "Work on each region in constant/regionProperties." }),
};

/** The values of `regionSelectionParams`. */
export type RegionSelection = Partial<ParamValues<typeof regionSelectionParams>>;

function matching(files: FileHandler, wanted: string): string[] {
  if (!/[*+?|()[\]]/.test(wanted)) return [wanted];
  const listed = listedRegions(files);
  const found = listed.filter((name) => compilePattern(wanted)(name));
  if (found.length > 0) return found;
  throw new UsageError(`"${wanted}" matches no region.`, `The case has: ${listed.join(", ")}.`);
}

/** The names of the chosen regions. The default one is "region0". */
export function selectRegions(files: FileHandler, { region, regions, allRegions }: RegionSelection): string[] {
  if ([region, regions, allRegions].filter(Boolean).length > 1) {
    throw new UsageError("--region, --regions and --all-regions contradict each other.", "Give one of them.");
  }
  const names = allRegions ? listedRegions(files) : regions?.flatMap((wanted) => matching(files, wanted));
  if (names?.length === 0) throw new UsageError("No region is chosen.", "Name at least one.");
  return [...new Set(names ?? [region ?? defaultRegion])].map((name) => {
    if (isRegionName(name)) return name;
    throw new UsageError(`"${name}" is not the name of a region.`, "Give the name of one folder in constant/.");
  });
}
