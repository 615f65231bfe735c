import { SpumeError, type Place } from "@spume/dictionary";
import { MeshField } from "../field/mesh-field.js";
import { SurfaceField } from "../field/surface-field.js";
import { checkFileName } from "./output-file.js";

/** The fields that function objects have stored, which they alone may replace. */
const stored = new WeakSet<MeshField>();

const isLike = (a: MeshField, b: MeshField): boolean =>
  a.constructor === b.constructor && a.shape === b.shape && a.dimensions.equals(b.dimensions);

/** Registers a copy of a field under a name, in the memory of an earlier result if there is one. */
export function storeResult<F extends MeshField>(field: F, name: string, place: Place | undefined): F {
  const { objects, runtime } = field.mesh;
  checkFileName(name, place);
  const before = objects.findLoaded(name, MeshField);
  if (before && stored.has(before) && isLike(before, field)) {
    before.data.set(field.data);
    return before as F;
  }
  if (before && !stored.has(before) && !runtime.time.isSaved) {
    const message = `The result "${name}" would replace a field that the solver uses.`;
    throw new SpumeError({ code: "duplicate-object", message, fix: "Give the result another name.", place });
  }
  if (before) objects.remove(name);
  const { shape, dimensions } = field;
  const copy = field.derive({ name, shape, dimensions, data: field.data.slice() }) as unknown as F;
  if (copy instanceof SurfaceField && field instanceof SurfaceField) copy.oriented = field.oriented;
  stored.add(copy);
  return copy.register();
}
