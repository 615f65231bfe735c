import { FieldType, VolField, type FvMesh } from "@spume/core";
import { SpumeError } from "@spume/dictionary";
import { Dimensions } from "@spume/fields";

/** The field type in the class of a volume field's file: "symmTensor" in "volSymmTensorField". */
export function typeInClass(className: string | undefined): string | undefined {
  const [, initial, rest] = /^vol([A-Z])([\w-]*)Field$/.exec(className ?? "") ?? [];
  return initial && initial.toLowerCase() + rest;
}

/** The numbers in a field's file, with no regard to its conditions. A patch without a `value` takes its cells'. */
function readNumbers(mesh: FvMesh, name: string): VolField {
  const { runtime } = mesh;
  const file = runtime.files.read(mesh.path(`${runtime.time.startDirectory}/${name}`));
  const type = FieldType.New(typeInClass(file.header?.className) ?? "", { runtime });
  const { shape } = type;
  const dictionary = file.dictionary();
  const dimensions = dictionary.get("dimensions", Dimensions.read);
  const data = new Float64Array(mesh.nValues * shape.width);
  data.set(
    dictionary.get("internalField", (tokens) => type.readValues(tokens, { size: mesh.nCells, dimensions })).data,
  );
  const field = new VolField(mesh, { name, shape, dimensions, data }).extrapolate();
  for (const patch of mesh.uncoupledPatches) {
    const value = dictionary.findDict("boundaryField")?.findDict(patch.name)?.find("value");
    if (value)
      field.onPatch(patch).assign(value.read((tokens) => type.readValues(tokens, { size: patch.size, dimensions })));
  }
  return field;
}

/** A condition that is wrong, or that Spume has only for other solvers, is no reason to go without the picture. */
export function readField(mesh: FvMesh, name: string): VolField {
  try {
    return VolField.read(mesh, name, { write: false });
  } catch (error) {
    if (error instanceof SpumeError) return readNumbers(mesh, name);
    throw error;
  }
}
