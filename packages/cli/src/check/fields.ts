import { BoundaryCondition, FieldType, MeshField, Patch, SurfaceField, VolField } from "@spume/core";
import { openFoamNames } from "@spume/core/tools";
import { didYouMean, nearest, SpumeError, type Dictionary, type Entry, type FoamFile } from "@spume/dictionary";
import { Dimensions } from "@spume/fields";
import { filesBelow } from "./case-files.js";
import { dictionaryIn, peek, type Inspection } from "./inspection.js";
import type { MeshSurvey } from "./mesh-survey.js";
import { checkName } from "./names.js";

/** A file of the start time that holds a field. */
export interface FieldFile {
  /** Its path from the time directory. */
  readonly name: string;
  readonly file: FoamFile;
  readonly dictionary: Dictionary;
  readonly boundary: Dictionary | undefined;
}

const readers = [
  { pattern: /^vol[A-Z]\w*Field$/, Field: VolField },
  { pattern: /^surface[A-Z]\w*Field$/, Field: SurfaceField },
];
const locations = ["vol", "surface", "point", "area", "edge"];

const classOf = ({ file }: FieldFile): string => file.header?.className ?? "";

/** Whether its patches are those of the finite-volume mesh. */
export const isOnCells = (field: FieldFile): boolean => readers.some(({ pattern }) => pattern.test(classOf(field)));

/** Whether a model has read it. */
export const wasRead = ({ dictionary }: FieldFile): boolean =>
  [...dictionary].some(({ keyword, used }) => used && keyword === "dimensions");

/** The fields that a region starts from. */
export function fieldFiles(inspection: Inspection, region: string, checked: readonly string[]): FieldFile[] {
  const { runtime, view } = inspection;
  const start = runtime.time.startDirectory;
  return filesBelow(view, region ? `${start}/${region}` : start, 0).flatMap((path) => {
    const name = path.slice(start.length + 1);
    const file = checked.some((each) => each.endsWith(`/${name}`)) ? runtime.recover(() => view.find(path)) : undefined;
    if (!file || view.included.has(file.name) || !/^(vol|surface|point|area|edge)/i.test(file.header?.className ?? ""))
      return [];
    const dictionary = dictionaryIn(inspection, path);
    return dictionary ? { name, file, dictionary, boundary: peek(dictionary, "boundaryField") } : [];
  });
}

function checkClass({ runtime }: Inspection, field: FieldFile): void {
  const types = FieldType.table("word").names({ runtime });
  const classes = locations.flatMap((at) => types.map((type) => `${at}${type[0].toUpperCase()}${type.slice(1)}Field`));
  const className = classOf(field);
  if (new RegExp(`^(${locations.join("|")})[A-Z]\\w*Field(::\\w+)?$`).test(className) || !field.boundary) return;
  const place = field.file.header?.dictionary.find("class")?.tokens().place;
  const message = `"${className}" is not a class of field.`;
  throw new SpumeError({ code: "wrong-class", message, fix: didYouMean(className, classes), place });
}

/** Of a field on points or on a surface, only what needs no mesh. */
function checkWithoutMesh(inspection: Inspection, field: FieldFile): void {
  checkClass(inspection, field);
  field.dictionary.get("dimensions", (tokens) => Dimensions.read(tokens));
  const isOnSurface = /^(area|edge)/.test(classOf(field));
  if (isOnSurface && wasRead(field) && field.boundary && [...field.boundary].some(({ used }) => used)) return;
  const family = isOnSurface ? "faBoundaryCondition" : BoundaryCondition.family.name;
  for (const { dictionary } of field.boundary ?? []) {
    if (dictionary) checkName(inspection, family, dictionary.find("type"));
  }
}

/** Whatever a condition that no plugin provides does, its `value` must be one for each face. */
function checkForeignValues({ runtime, recorder }: Inspection, field: FieldFile, read: MeshField): void {
  for (const { keyword, dictionary } of field.boundary ?? []) {
    const type = [...(dictionary ?? [])].find((entry) => entry.keyword === "type");
    if (!type?.used || BoundaryCondition.dictionaryConstructorTable(type.toString(), { runtime })) continue;
    const value = dictionary?.find("value", { patterns: false });
    const size = value?.tokens().accept("uniform") ? 1 : recorder.realSize({ name: keyword });
    if (!value || !size) continue;
    const like = { size, dimensions: read.dimensions };
    runtime.recover(() => value.read((tokens) => FieldType.of(read.shape, { runtime }).readValues(tokens, like)));
  }
}

/** OpenFOAM's models clip these fields, so a wrong sign goes unnoticed. */
function checkSign({ findings }: Inspection, { name, dictionary }: FieldFile): void {
  const tokens = /(^|\/)(k|epsilon|omega|nut|nuTilda)$/.test(name)
    ? dictionary.find("internalField")?.tokens()
    : undefined;
  const first = tokens?.accept("uniform") ? tokens.peek() : undefined;
  if (first?.kind !== "number" || first.value >= 0) return;
  findings.warn({
    code: "out-of-range",
    message: `${name} is ${first.value}, but cannot be negative.`,
    place: first.place,
  });
}

/** Builds a field with its conditions, unless the application has. */
export function checkField(inspection: Inspection, { mesh }: MeshSurvey, field: FieldFile): void {
  const reader = readers.find(({ pattern }) => pattern.test(classOf(field)));
  inspection.runtime.recover(() => {
    if (!reader) return checkWithoutMesh(inspection, field);
    const found = mesh.objects.find(field.name, MeshField);
    if (found && !wasRead(field)) return;
    const read = found ?? reader.Field.read(mesh, field.name);
    const isSound = classOf(field).toLowerCase().includes(read.shape.name.toLowerCase());
    checkSign(inspection, field);
    if (isSound) checkForeignValues(inspection, field, read);
  });
}

/** Warns of the entries of `boundaryField` that are for no patch. */
export function checkPatchEntries({ findings }: Inspection, survey: MeshSurvey, fields: readonly FieldFile[]): void {
  const groups = survey.mesh.patches.flatMap((patch) => patch.groups);
  const customary = [...survey.patchNames, ...groups, ...openFoamNames(Patch.family.name)];
  for (const field of fields.filter(isOnCells)) {
    const written = field.boundary?.keys() ?? [];
    const elsewhere = fields.flatMap((other) => (other === field ? [] : (other.boundary?.keys() ?? [])));
    const isStranger = ({ keyword, dictionary, isPattern, place }: Entry): boolean =>
      dictionary !== undefined && !isPattern && place.file === field.file.name && !customary.includes(keyword);
    for (const { keyword, place, used } of [...(field.boundary ?? [])].filter(isStranger)) {
      const isGuess = survey.likeness === "guess";
      const lacking = [...survey.patchNames, ...(isGuess ? elsewhere : groups)].filter(
        (name) => !written.includes(name),
      );
      const suggestion = didYouMean(keyword, lacking);
      // With no mesh to go by, only a name that stands alone beside a likelier one is suspect.
      const isLikelier = (name: string): boolean => Math.abs(name.length - keyword.length) < 2;
      const isSuspect = isGuess ? !elsewhere.includes(keyword) && nearest(keyword, lacking).some(isLikelier) : !used;
      if (!isSuspect) continue;
      const message = `${isGuess ? "No other file has a" : "The mesh has no"} patch or group "${keyword}".`;
      const fix = suggestion ?? `Remove the entry. The patches are: ${survey.patchNames.join(", ")}.`;
      findings.warn({ code: "unused-keyword", message, fix, place });
    }
  }
}
