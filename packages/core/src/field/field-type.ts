import { SpumeError, type FoamFile, type FoamWriter, type TokenStream } from "@spume/dictionary";
import { readField, writeField, type Field, type Shape, type Units } from "@spume/fields";
import { catalogOf, type ModelContext } from "../selection/context.js";
import { defineFamily } from "../selection/model.js";

/** A type of value that field files can hold. The type `vector` serves the classes volVectorField and surfaceVectorField. */
export abstract class FieldType extends defineFamily({
  name: "fieldType",
  description: "A type of value that fields can hold.",
  tables: ["word"],
}) {
  static override readonly traits: {
    /** Its components, and how they turn with the axes. The shape's name is the type's. */
    readonly shape: Shape | undefined;
  } = { shape: undefined };

  /** The field type that reads and writes values of a shape. */
  static of(shape: Shape, context: ModelContext): FieldType {
    return FieldType.New(shape.name, context);
  }

  readonly shape: Shape = this.#declaredShape();

  /** Reads `uniform v` or `nonuniform List<...> ...`. */
  readValues(
    tokens: TokenStream,
    like: { readonly size: number; readonly dimensions?: Units; readonly name?: string },
  ): Field {
    return readField(tokens, {
      ...like,
      shape: this.shape,
      report: (warning) => catalogOf(this.context).warnOnce(warning),
    });
  }

  writeValues(out: FoamWriter, values: Field): void {
    writeField(out, values);
  }

  #declaredShape(): Shape {
    const { shape } = (this.constructor as typeof FieldType).traits;
    if (shape?.name === this.typeName) return shape;
    const fix = `Declare it with shape: Shape.of({ name: "${this.typeName}", components: [...] }).`;
    return this.fail(`The field type "${this.typeName}" needs a shape of the same name.`, fix);
  }
}

/** A field file's class, from where its values lie ("vol") and their shape. */
export function fieldClassName(location: string, { name }: Shape): string {
  return `${location}${name[0].toUpperCase()}${name.slice(1)}Field`;
}

/** The field type that a file's header names, checked against the `wanted` shape. */
export function fieldTypeOf(
  file: FoamFile,
  location: string,
  wanted: Shape | undefined,
  context: ModelContext,
): FieldType {
  const className = file.header?.className;
  const place = file.header?.dictionary.find("class")?.tokens().place;
  const wantedClass = wanted ? fieldClassName(location, wanted) : `${location}<Type>Field`;
  const [, initial, rest] = new RegExp(`^${location}([A-Z])([\\w-]*)Field$`).exec(className ?? "") ?? [];
  if (initial && (!wanted || className === wantedClass)) {
    // The class does not show whether the type's own name starts with a capital.
    const name = FieldType.table("word")(initial + rest, context) ? initial + rest : initial.toLowerCase() + rest;
    return FieldType.New({ name, place }, context);
  }
  throw new SpumeError({
    code: "wrong-class",
    message: className
      ? `This file holds a ${className}, but a ${wantedClass} is needed.`
      : "This field has no FoamFile header.",
    fix: `Its FoamFile header should say "class ${wantedClass};".`,
    place,
    file: file.name,
  });
}
