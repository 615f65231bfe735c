import { FieldType } from "@spume/core";
import { parseValue, type Dictionary, type FoamWriter } from "@spume/dictionary";
import { Dimensions, Field, type Shape, type Units } from "@spume/fields";
import type { AreaMesh } from "../mesh/area-mesh.js";
import type { EdgePatch } from "../mesh/edge-patch.js";
import { classNameOf, readValues, typeOfFile } from "./field-file.js";

export interface AreaFieldInit<S extends string> {
  readonly shape: Shape<S>;
  readonly data: Float64Array;
  readonly dimensions?: Units;
  readonly name?: string;
}

/** What a reader expects of a field. Anything left out is taken from the file. */
export interface AreaFieldExpectation<S extends string> {
  readonly shape?: Shape<S>;
  readonly units?: Units;
  /** Whether each write time writes it. Default: yes. */
  readonly write?: boolean;
}

/** What area and edge fields share: a mesh, values on each patch, and a file. */
export abstract class AreaMeshField<S extends string = string> extends Field<S> {
  readonly mesh: AreaMesh;

  constructor(mesh: AreaMesh, init: AreaFieldInit<S>) {
    super(init);
    this.mesh = mesh;
  }

  /** The values on faces, or on internal edges, as a view. */
  get internal(): Field<S> {
    return this.slice(0, this.size - (this.mesh.nEdges - this.mesh.nInternalEdges));
  }

  /** The values on a patch, as a view. */
  onPatch(patch: EdgePatch): Field<S> {
    return this.slice(this.size - this.mesh.nEdges + patch.start, patch.size);
  }

  /** Keeps the field among the volume mesh's objects. With `write`, write times write it. */
  register(options: { readonly write?: boolean } = {}): this {
    return this.mesh.volumeMesh.objects.add(this.keep(), options);
  }

  /** Writes the field into the current time's directory; with `exact`, with every digit. */
  write(options: { readonly exact?: boolean } = {}): void {
    this.writeLevel(this, options.exact);
  }

  /** @internal The first word of its files' class. */
  protected abstract get location(): string;

  /** @internal Writes a patch's entries other than its value, and says whether that must follow. */
  protected writePatch(out: FoamWriter, patch: EdgePatch): boolean {
    out.entry("type", () => out.word(patch.traits.constraint ? patch.typeName : "calculated"));
    return patch.traits.holdsValues;
  }

  /** @internal Writes this field or an older level of it, under this field's conditions. */
  protected writeLevel(level: AreaMeshField, exact = false): void {
    const { runtime, patches } = this.mesh;
    const type = FieldType.of(this.shape, { runtime });
    const options = { className: classNameOf(this.location, this.shape), ...(exact && { precision: undefined }) };
    runtime.files.write(this.mesh.path(runtime.time.name, level.name), options, (out) => {
      out.entry("dimensions", () => out.tokens(parseValue(this.dimensions.toString()))).blankLine();
      out.entry("internalField", () => type.writeValues(out, level.internal)).blankLine();
      out.dictionary("boundaryField", () => {
        for (const patch of patches) {
          out.dictionary(patch.name, () => {
            if (this.writePatch(out, patch)) out.entry("value", () => type.writeValues(out, level.onPatch(patch)));
          });
        }
      });
    });
  }
}

export const startFile = (mesh: AreaMesh, name: string): string => mesh.path(mesh.runtime.time.startDirectory, name);

/** Reads a field of the start time as far as its boundary, for whose values there is room. */
export function openField<S extends string>(
  mesh: AreaMesh,
  name: string,
  location: "area" | "edge",
  { shape, units }: AreaFieldExpectation<S>,
): { dictionary: Dictionary; type: FieldType; init: AreaFieldInit<S> } {
  const { runtime } = mesh;
  const file = runtime.files.read(startFile(mesh, name), `The ${location} field ${name} is read from it.`);
  const type = typeOfFile(runtime, file, location, shape);
  const dictionary = file.dictionary();
  const dimensions = dictionary.get("dimensions", (tokens) => {
    const { place } = tokens;
    const given = Dimensions.read(tokens);
    if (units === undefined || given.equals(units)) return given;
    const wanted = Dimensions.of(units);
    const message = `The dimensions of ${name} are ${given.describe()}, but must be ${wanted.describe()}.`;
    return tokens.fail("wrong-dimensions", message, { fix: `Write "dimensions ${wanted.toString()};".`, place });
  });
  const size = location === "area" ? mesh.nFaces : mesh.nInternalEdges;
  const data = new Float64Array((size + mesh.nEdges - mesh.nInternalEdges) * type.shape.width);
  data.set(dictionary.get("internalField", (tokens) => readValues(runtime, type, tokens, size, dimensions)).data);
  const level = dictionary.find("referenceLevel")?.tokens();
  if (level && (type.shape.bare ? [level.scalar()] : level.tuple(type.shape.width)).some((part) => part !== 0)) {
    level.fail("unsupported", "An area field cannot have a referenceLevel other than 0.", {
      fix: "Add it to the values.",
    });
  }
  return { dictionary, type, init: { name, dimensions, data, shape: type.shape as Shape<S> } };
}
