import { defineFamily, type AnyFamily } from "@spume/core";
import { openFoamNames } from "@spume/core/tools";
import { read, type Dictionary, type Entry } from "@spume/dictionary";
import type { Judge } from "./findings.js";
import { dictionaryIn, peek, type Inspection } from "./inspection.js";

/** Where OpenFOAM's files name a model. In a path, `*` stands for every sub-dictionary. */
const sites = [
  ...["turbulenceProperties", "momentumTransport"].flatMap((name) => [
    { file: `constant/${name}`, path: "simulationType", family: "simulationType" },
    ...["laminar", "RAS", "LES"].flatMap((type) =>
      [`${type}Model`, "model"].map((keyword) => ({
        file: `constant/${name}`,
        path: `${type}/${keyword}`,
        family: `${type}Model`,
      })),
    ),
    { file: `constant/${name}`, path: "LES/delta", family: "LESDelta" },
  ]),
  { file: "constant/transportProperties", path: "transportModel", family: "viscosityModel" },
  { file: "constant/transportProperties", path: "*/transportModel", family: "viscosityModel" },
  { file: "constant/fvOptions", path: "*/type", family: "source" },
  { file: "system/fvOptions", path: "*/type", family: "source" },
  { file: "constant/dynamicMeshDict", path: "dynamicFvMesh", family: "dynamicMesh" },
  { file: "constant/radiationProperties", path: "radiationModel", family: "radiationModel" },
  { file: "system/decomposeParDict", path: "method", family: "decompositionMethod" },
  { file: "system/fvSchemes", path: "wallDist/method", family: "wallDistance" },
];

/** Checks that an entry names a model that a plugin or OpenFOAM has, without building it. */
export function checkName({ runtime, findings }: Inspection, family: string, entry: Entry | undefined): void {
  if (!entry) return;
  runtime.recover(() => {
    const name = entry.read(read.string);
    const provided = runtime.catalog
      .contents(family)
      .flatMap((listing) => [listing.name, ...Object.keys(listing.aliases ?? {})]);
    if (provided.includes(name)) return;
    // A family's own class would load its plugin, and OpenFOAM has families that no plugin declares.
    const tables = runtime.catalog.contents(family).at(0)?.tables ?? ["dictionary"];
    const Family = defineFamily({ name: family, description: "", tables }) as AnyFamily;
    // Nothing here needs the model, so a real name is no error even if its plugin is not loaded.
    const judge: Judge = (found) =>
      openFoamNames(family).includes(name) ? { ...found, code: "not-provided", severity: "note" } : found;
    const select = (): unknown => Family.table(tables[0]).select({ name, place: entry.tokens().place }, { runtime });
    findings.judged(judge, () => runtime.recover(select));
  });
}

function entriesAt(dictionary: Dictionary | undefined, [first, ...rest]: readonly string[]): Entry[] {
  const entries = [...(dictionary ?? [])];
  if (rest.length === 0) return entries.filter(({ keyword, dictionary: inner }) => keyword === first && !inner);
  const inner = first === "*" ? entries.map((entry) => entry.dictionary) : [peek(dictionary, first)];
  return inner.flatMap((each) => entriesAt(each, rest));
}

/** Checks the names of the models that nothing has built. */
export function checkNames(inspection: Inspection, region: string): void {
  for (const { file, path, family } of sites) {
    const dictionary = dictionaryIn(inspection, region ? file.replace("/", `/${region}/`) : file);
    for (const entry of entriesAt(dictionary, path.split("/"))) if (!entry.used) checkName(inspection, family, entry);
  }
}
