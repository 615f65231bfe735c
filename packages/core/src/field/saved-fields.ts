import { classOfObject, objectNames } from "../files/operations.js";
import type { FvMesh } from "../mesh/fv-mesh.js";
import type { SavedObjects } from "../runtime/object-registry.js";
import { SurfaceField } from "./surface-field.js";
import { VolField } from "./vol-field.js";

type Reader = typeof VolField | typeof SurfaceField;

function readerOf(className: string | undefined): Reader | undefined {
  const [, location] = /^(vol|surface)[A-Z][\w-]*Field$/.exec(className ?? "") ?? [];
  return location ? { vol: VolField, surface: SurfaceField }[location] : undefined;
}

/** The fields in the directory of the time being visited. No file is opened until something asks about it. */
export function savedFields(mesh: FvMesh): SavedObjects {
  const { files, time } = mesh.runtime;
  const directory = mesh.path(time.startDirectory);
  const readers = new Map<string, Reader | undefined>();
  let listed: ReadonlySet<string> | undefined;
  const names = (): ReadonlySet<string> => (listed ??= new Set(objectNames(files, directory)));
  const kindOf = (name: string): Reader | undefined => {
    if (!readers.has(name) && names().has(name)) readers.set(name, readerOf(classOfObject(files, directory, name)));
    return readers.get(name);
  };
  return {
    // Old time levels are there for restarts, and a pattern should not pick them up.
    names: () => [...names()].filter((name) => !name.endsWith("_0") || !names().has(name.slice(0, -2))),
    kindOf,
    load: (name) => void kindOf(name)?.read(mesh, name, { write: false }),
  };
}
