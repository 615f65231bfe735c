// What reading and dividing a field's file share.
import { FieldType, type Runtime } from "@spume/core";
import { SpumeError, type Dictionary, type FoamFile, type TokenStream } from "@spume/dictionary";
import { Field, type Shape, type Units } from "@spume/fields";
import { EdgePatch } from "../mesh/edge-patch.js";
import type { PatchLayout } from "../mesh/layout.js";

export const classNameOf = (location: string, { name }: Shape): string =>
  `${location}${name[0].toUpperCase()}${name.slice(1)}Field`;

/** The type of the values in a file, which must be a field at this location, and of any wanted shape. */
export function typeOfFile(runtime: Runtime, file: FoamFile, location: string, wanted?: Shape): FieldType {
  const className = file.header?.className;
  const place = file.header?.dictionary.find("class")?.tokens().place;
  const wantedClass = wanted ? classNameOf(location, wanted) : `${location}<Type>Field`;
  const name = new RegExp(`^${location}([A-Z][\\w-]*)Field$`).exec(className ?? "")?.[1];
  if (name && (!wanted || className === wantedClass)) {
    const own = FieldType.table("word")(name, { runtime }) ? name : name[0].toLowerCase() + name.slice(1);
    return FieldType.New({ name: own, place }, { runtime });
  }
  const message = className
    ? `This file holds a ${className}, but an ${wantedClass} is needed.`
    : "This field has no FoamFile header.";
  const fix = `Its FoamFile header should say "class ${wantedClass};".`;
  throw new SpumeError({ code: "wrong-class", message, fix, place, file: file.name });
}

/** During a check, the stand-in mesh takes the first value of a list of any length. */
export function readValues(
  runtime: Runtime,
  type: FieldType,
  tokens: TokenStream,
  size: number,
  dimensions: Units,
): Field {
  if (!runtime.recovery || !tokens.accept("nonuniform")) return type.readValues(tokens, { size, dimensions });
  const { shape } = type;
  if (tokens.peek()?.kind === "word") tokens.expect(`List<${shape.name}>`);
  const listed = tokens.scalars({ width: shape.bare ? undefined : shape.width });
  const values = Field.zeros(shape, size, { dimensions });
  return listed.length > 0 ? values.fill(listed.subarray(0, shape.width)) : values;
}

/** A patch's entry in `boundaryField`. A constraint needs none, and patterns pass it over. */
export function patchEntry(
  runtime: Runtime,
  boundary: Dictionary,
  { name, type, isDoubtful }: PatchLayout,
): Dictionary | undefined {
  const isConstraint = EdgePatch.table("word")(type, { runtime })?.traits.constraint;
  const entry = boundary.find(name, { patterns: !isConstraint });
  if (entry || isConstraint || isDoubtful) return entry?.read((tokens) => tokens.dictionary());
  throw new SpumeError({
    code: "missing-patch-entry",
    message: `boundaryField has no entry for the area mesh's patch "${name}".`,
    fix: `Add "${name} { type zeroGradient; }", or another condition.`,
    place: boundary.place,
  });
}
