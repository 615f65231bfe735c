import {
  FieldType,
  FvMesh,
  Mesher,
  readObjects,
  selectRegions,
  selectTimes,
  UsageError,
  type RegionSelection,
  type Runtime,
  type TimeSelection,
} from "@spume/core";
import { compilePattern, didYouMean, SpumeError } from "@spume/dictionary";
import type { Gallery } from "../browser/data.js";
import type { FieldComponents } from "../charts/graphs.js";
import { limits, spread } from "../limits.js";
import { counted, type Omissions } from "../omissions.js";
import { GalleryBuilder } from "./gallery.js";
import { typeInClass } from "./read-field.js";

export interface PictureOptions extends TimeSelection, RegionSelection {
  readonly fields?: readonly string[];
}

export interface Pictures {
  readonly galleries: readonly Gallery[];
  /** The regions that were looked at; "" is the default one. */
  readonly regions: readonly string[];
  /** Over those regions. It is 0 if there is no mesh to count. */
  readonly cells: number;
  /** Every saved time, pictured or not. */
  readonly times: readonly string[];
  /** Of the fields at the first and last of those, pictured or not. */
  readonly components: FieldComponents;
}

const defaultRegion = "region0";
const folderOf = (time: string, region: string): string => (region ? `${time}/${region}` : time);

/** The volume fields in a directory, without the old levels that are there for restarts. */
export function volFieldNames({ files }: Runtime, directory: string): string[] {
  const objects = readObjects(files, directory);
  const isOld = (name: string): boolean => name.endsWith("_0") && objects.has(name.slice(0, -2));
  return [...objects.keys()].filter((name) => typeInClass(objects.get(name)) && !isOld(name));
}

function componentsIn(runtime: Runtime, directories: readonly string[]): FieldComponents {
  const components = new Map<string, readonly string[]>();
  for (const [name, className] of directories.flatMap((directory) => [...readObjects(runtime.files, directory)])) {
    const shape = FieldType.table("word")(typeInClass(className) ?? "", { runtime })?.traits.shape;
    if (shape) components.set(name, shape.components);
  }
  return components;
}

function hasMesh({ files }: Runtime, region: string): boolean {
  const file = region ? `${region}/polyMesh/faces` : "polyMesh/faces";
  return files.exists(`constant/${file}`) || files.findInstance(file, { from: Infinity }) !== undefined;
}

/** Unless told otherwise, every region with a mesh. The one that the others were split from counts only if it has results. */
function chooseRegions(runtime: Runtime, options: PictureOptions, latest: string): string[] {
  const { files } = runtime;
  if (options.region || options.regions || options.allRegions) {
    const named = selectRegions(files, options);
    for (const name of named) runtime.region(name);
    return named.map((name) => (name === defaultRegion ? "" : name));
  }
  const foldersIn = (top: string): string[] =>
    (files.list(top) ?? []).filter((name) => files.stat(`${top}/${name}`)?.isDirectory);
  const meshed = [...new Set(["constant", latest].flatMap(foldersIn))].sort().filter((name) => hasMesh(runtime, name));
  const hasOwn = meshed.length === 0 || volFieldNames(runtime, latest).some((name) => name !== "cellToRegion");
  return hasOwn ? ["", ...meshed] : meshed;
}

/** The mesh that a run would start by making, for a case that has none. It stays in memory. */
function meshInMemory(runtime: Runtime, counts: Map<string, number>): FvMesh | undefined {
  const { files } = runtime;
  if (hasMesh(runtime, "")) return undefined;
  const meshers = Mesher.table("word");
  for (const name of meshers.names({ runtime })) {
    const file = meshers.select({ name }, { runtime }).traits.dictionaries.find((each) => files.exists(each));
    if (file === undefined) continue;
    const mesher = Mesher.New(name, { runtime });
    const { nCells } = mesher.sketch(runtime.dictionary(file));
    counts.set("", nCells);
    if (nCells <= limits.cellsToBuild) return new FvMesh(runtime, mesher.build(runtime.dictionary(file)));
    throw new SpumeError({
      code: "size-limit",
      message: `Its ${counted(nCells, "cell")} have yet to be made: run "spume mesh".`,
    });
  }
  return undefined;
}

function fieldFilter(wanted: readonly string[] | undefined, present: readonly string[]): (name: string) => boolean {
  if (!wanted) return () => true;
  const tests = wanted.map((pattern) => {
    const test = present.includes(pattern) ? (name: string) => name === pattern : compilePattern(pattern);
    if (present.some((name) => test(name))) return test;
    const fix = [didYouMean(pattern, present), `The case has: ${present.join(", ")}.`].filter(Boolean).join(" ");
    throw new UsageError(`"${pattern}" matches no field.`, fix);
  });
  return (name) => tests.some((test) => test(name));
}

/** Pictures the chosen fields of each region at as many of the chosen times as fit. */
export function takePictures(runtime: Runtime, options: PictureOptions, omissions: Omissions): Pictures {
  const all = runtime.files.times();
  const saved = selectTimes(all, options);
  if (saved.length === 0 && all.length > 0 && options.time !== "none") {
    throw new UsageError(
      "No time is selected.",
      `The case has ${all.length}, from ${all[0].name} to ${all.at(-1)?.name}.`,
    );
  }
  // A case that has not been run may have only 0.orig, which is no saved time.
  const start = all.length === 0 ? omissions.attempt("The start time", () => runtime.time.startDirectory) : undefined;
  const times = start === undefined ? saved : [start];
  const latest = times.at(-1);
  const regions = chooseRegions(runtime, options, latest ?? all.at(-1)?.name ?? "constant");
  const counts = new Map<string, number>();
  const ends = spread(all, 2).flatMap(({ name }) => regions.map((region) => folderOf(name, region)));
  const pictures = { regions, times: all.map(({ name }) => name), components: componentsIn(runtime, ends) };
  if (latest === undefined) return { ...pictures, galleries: [], cells: 0 };

  const folders = regions.flatMap((region) => spread(times, limits.times).map((time) => folderOf(time, region)));
  const present = options.fields ? [...new Set(folders.flatMap((folder) => volFieldNames(runtime, folder)))] : [];
  const isWanted = fieldFilter(options.fields, present);
  const mostBytes = limits.pictureBytes / regions.length;

  const galleryOf = (region: string): Gallery | undefined => {
    const builder = new GalleryBuilder(region, omissions);
    const unwritten = region === "" ? meshInMemory(runtime, counts) : undefined;
    if (unwritten)
      omissions.add("The case has no mesh yet, so the pictures show the one that its dictionary describes.");
    const add = (time: string): void => {
      if (start === undefined) runtime.visit(time);
      const mesh = unwritten ?? runtime.region(region || defaultRegion);
      if (!counts.has(region)) counts.set(region, mesh.nCells);
      builder.add(mesh, time, volFieldNames(runtime, folderOf(time, region)).filter(isWanted), mostBytes);
    };
    // The latest time shows what one costs.
    add(latest);
    const { bytes, values } = builder.cost;
    const affordable = Math.min(limits.times, mostBytes / bytes, limits.valuesRead / regions.length / values);
    const chosen = unwritten ? [latest] : spread(times, Math.floor(affordable));
    for (const time of chosen.slice(0, -1)) omissions.attempt(`Time ${time}`, () => add(time));
    if (chosen.length < times.length) {
      const subject = region ? `The pictures of ${region}` : "The pictures";
      omissions.add(`${subject} show ${chosen.length} of ${counted(times.length, "time")}. Choose others with --time.`);
    }
    unwritten?.dispose();
    return builder.finish(chosen);
  };
  const galleries = regions.flatMap(
    (region) => omissions.attempt(region ? `The mesh of ${region}` : "The mesh", () => galleryOf(region)) ?? [],
  );
  return { ...pictures, galleries, cells: [...counts.values()].reduce((sum, count) => sum + count, 0) };
}
