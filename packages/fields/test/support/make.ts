import { Field, Shape } from "@spume/fields";
import fc from "fast-check";

export const { scalar, vector, sphericalTensor, symmTensor, tensor } = Shape;
export const shapes = [scalar, vector, sphericalTensor, symmTensor, tensor];
export const rankTwo = [sphericalTensor, symmTensor, tensor];
export const complex = Shape.of({ name: "complex", components: ["re", "im"] });
export const label = Shape.of({ name: "label", integer: true });

export const field = (shape, values, dimensions = "", name = "a") =>
  new Field({ shape, data: new Float64Array(values), dimensions, name });

/** The numbers of a field or value, with -0 as 0. */
export const numbers = (quantity) => [...quantity.data].map((value) => value + 0);

/** Quarters, whose sums and products are exact. */
export const quarter = fc.integer({ min: -40, max: 40 }).map((count) => count / 4);

export const anyField = (shape, size, dimensions = "", name = "a") =>
  fc
    .array(quarter, { minLength: size * shape.width, maxLength: size * shape.width })
    .map((values) => field(shape, values, dimensions, name));

export const forAll = (arbitraries, check, numRuns = 30) =>
  fc.assert(
    fc.property(...arbitraries, (...values) => void check(...values)),
    { seed: 1912, numRuns },
  );
