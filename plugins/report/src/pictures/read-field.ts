import { FieldType, VolField, type FvMesh } from "@spume/core";
import { SpumeError, type Entry } from "@spume/dictionary";
import { Dimensions } from "@spume/fields";

/** The field type in the class of a volume field's file: "symmTensor" in "volSymmTensorField". */
export function typeInClass(className: string | undefined): string | undefined {
  const [, initial, rest] = /^vol([A-Z])([\w-]*)Field$/.exec(className ?? "") ?? [];
  return initial && initial.toLowerCase() + rest;
}

/** The values of an entry that has `nan` or `inf` among them, which the ordinary reader refuses. */
function divergedValues(entry: Entry, width: number, size: number): Float64Array | undefined {
  const numbers: number[] = [];
  for (const tokens = entry.tokens(); !tokens.atEnd;) {
    const token = tokens.next();
    if (token.kind === "packed") {
      return token.value.data.length === size * width ? Float64Array.from(token.value.data) : undefined;
    }
    if (token.kind === "number") numbers.push(token.value);
    else if (token.kind === "word" && /^[-+]?(nan|inf)$/i.test(token.value)) numbers.push(NaN);
  }
  // One value for all, after its count if it is written as N{value}.
  if (numbers.length > width + 1 || numbers.length < width || !numbers.includes(NaN)) return undefined;
  const value = numbers.slice(-width);
  return new Float64Array(size * width).map((_, at) => value[at % width]);
}

/** The numbers in a field's file, with no regard to its conditions. A patch without a `value` takes its cells'. */
function readNumbers(mesh: FvMesh, name: string): VolField {
  const { runtime } = mesh;
  const file = runtime.files.read(mesh.path(`${runtime.time.startDirectory}/${name}`));
  const type = FieldType.New(typeInClass(file.header?.className) ?? "", { runtime });
  const { shape } = type;
  const dictionary = file.dictionary();
  const dimensions = dictionary.get("dimensions", Dimensions.read);
  const valuesOf = (entry: Entry, size: number): Float64Array =>
    divergedValues(entry, shape.width, size) ??
    entry.read((tokens) => type.readValues(tokens, { size, dimensions })).data;
  const data = new Float64Array(mesh.nValues * shape.width);
  data.set(valuesOf(dictionary.entry("internalField"), mesh.nCells));
  const field = new VolField(mesh, { name, shape, dimensions, data }).extrapolate();
  for (const patch of mesh.uncoupledPatches) {
    const value = dictionary.findDict("boundaryField")?.findDict(patch.name)?.find("value");
    if (value) field.onPatch(patch).data.set(valuesOf(value, patch.size));
  }
  return field;
}

/** A run that diverged, or a condition that is wrong or is for another solver, is no reason to go without a picture. */
export function readField(mesh: FvMesh, name: string): VolField {
  try {
    return VolField.read(mesh, name, { write: false });
  } catch (error) {
    if (error instanceof SpumeError) return readNumbers(mesh, name);
    throw error;
  }
}
