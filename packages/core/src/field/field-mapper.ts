import { parseDictionary, type Dictionary } from "@spume/dictionary";
import type { MeshSubset } from "@spume/mesh";
import type { BoundaryCondition } from "../boundary/boundary-condition.js";
import type { FvMesh } from "../mesh/fv-mesh.js";
import type { Patch } from "../mesh/patch.js";
import { FieldType } from "./field-type.js";
import { SubsetWriter } from "./subset-writer.js";
import { SurfaceField } from "./surface-field.js";
import { VolField } from "./vol-field.js";

/** The patch of the whole that a patch of the part comes from, and which of its faces. */
interface Origin {
  readonly patch: Patch;
  readonly faces: Int32Array;
}

/** For each face of the polyhedral mesh, its number in the FvMesh, or -1 on an empty patch. */
function fvNumbers({ poly, patches, nInternalFaces }: FvMesh): Int32Array {
  const numbers = new Int32Array(poly.nFaces).fill(-1);
  for (let face = 0; face < nInternalFaces; face++) numbers[face] = face;
  for (const { context, start, size } of patches) {
    for (let face = 0; face < size; face++) numbers[context.poly.start + face] = start + face;
  }
  return numbers;
}

/**
 * Carries fields from a mesh to a part of it, as `subsetMesh` gives. A patch with only faces of its own keeps its
 * condition; one that gained faces is `calculated`, or has its constraint, with values from the cells on either side.
 */
export class FieldMapper {
  readonly whole: FvMesh;
  readonly part: FvMesh;
  readonly #cells: Int32Array;
  /** For each face of the part, the face of the whole, in the FvMeshes' numbering. */
  readonly #faces: Int32Array;
  readonly #flipped: Uint8Array;
  readonly #origins = new Map<Patch, Origin>();

  constructor(whole: FvMesh, part: FvMesh, maps: Pick<MeshSubset, "cellMap" | "faceMap" | "flipped">) {
    this.whole = whole;
    this.part = part;
    this.#cells = maps.cellMap;
    this.#faces = new Int32Array(part.nFaces);
    this.#flipped = new Uint8Array(part.nFaces);
    const [inWhole, inPart] = [fvNumbers(whole), fvNumbers(part)];
    for (let face = 0; face < inPart.length; face++) {
      if (inPart[face] < 0) continue;
      this.#faces[inPart[face]] = inWhole[maps.faceMap[face]];
      this.#flipped[inPart[face]] = Number(maps.flipped.test(face));
    }
    for (const target of part.patches) {
      const patch = whole.patches.find(({ name, typeName }) => name === target.name && typeName === target.typeName);
      if (!patch) continue;
      const { start, size } = patch;
      const faces = this.#faces.slice(target.start, target.start + target.size).map((face) => face - start);
      if (faces.every((face) => face >= 0 && face < size)) this.#origins.set(target, { patch, faces });
    }
  }

  /** The field on the part, unregistered and without old times. An oriented field changes sign on turned faces. */
  map<S extends string>(field: VolField<S>): VolField<S>;
  map<S extends string>(field: SurfaceField<S>): SurfaceField<S>;
  map(field: VolField | SurfaceField): VolField | SurfaceField {
    return field instanceof VolField ? this.#mapVolume(field) : this.#mapSurface(field);
  }

  #mapSurface({ name, shape, dimensions, oriented, data: values }: SurfaceField): SurfaceField {
    const { width } = shape;
    const [faces, flipped] = [this.#faces, this.#flipped];
    const data = new Float64Array(faces.length * width);
    for (let face = 0; face < faces.length; face++) {
      if (faces[face] < 0) continue;
      const sign = oriented && flipped[face] ? -1 : 1;
      for (let at = 0; at < width; at++) data[face * width + at] = sign * values[faces[face] * width + at];
    }
    const mapped = new SurfaceField(this.part, { name, shape, dimensions, data });
    mapped.oriented = oriented;
    return mapped;
  }

  #mapVolume(field: VolField): VolField {
    const { name, shape, dimensions } = field;
    const data = new Float64Array(this.part.nValues * shape.width);
    const mapped = new VolField(this.part, { name, shape, dimensions, data });
    mapped.internal.assign(field.gather(this.#cells));
    for (const patch of this.part.patches) {
      const origin = this.#origins.get(patch);
      if (origin) mapped.onPatch(patch).assign(field.onPatch(origin.patch).gather(origin.faces));
      else this.#fillExposed(field, mapped, patch);
    }
    // A condition may evaluate itself as it is set up, but mapping changes no value.
    const values = data.slice();
    mapped.selectConditions((patch) => {
      const origin = this.#origins.get(patch);
      return origin && mappedEntry(field.conditionOn(origin.patch), origin.faces);
    });
    data.set(values);
    return mapped;
  }

  /** A coupled patch holds the far cells' values; any other, those interpolated to its faces. */
  #fillExposed({ data: values, shape: { width } }: VolField, mapped: VolField, patch: Patch): void {
    const { owner, neighbour } = this.whole;
    const weights = this.whole.weights.data;
    const { data } = mapped.onPatch(patch);
    const { start, size, faceCells } = patch;
    const coupled = (this.part.coupledPatches as readonly Patch[]).includes(patch);
    for (let index = 0; index < size; index++) {
      const face = this.#faces[start + index];
      const own = face < 0 ? this.#cells[faceCells[index]] : owner[face];
      const other = face < 0 ? own : neighbour[face];
      const share = coupled || face < 0 ? this.#flipped[start + index] : weights[face];
      for (let at = 0; at < width; at++) {
        data[index * width + at] = share * values[own * width + at] + (1 - share) * values[other * width + at];
      }
    }
  }
}

/** The entry that selects a condition again on some of its faces. */
function mappedEntry(condition: BoundaryCondition, faces: Int32Array): Dictionary {
  const { patch, field, value, context } = condition;
  const out = new SubsetWriter(patch, faces);
  condition.writeSettings(out);
  out.entry("value", () => FieldType.of(field.shape, context).writeValues(out, out.select(value)));
  const { runtime } = context;
  return parseDictionary(out.bytes(), runtime.readOptions(`${field.name}, mapped from ${patch.name}`, runtime.files));
}
