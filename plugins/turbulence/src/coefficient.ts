import { param, type Declared } from "@spume/core";

/** A model's constant, which is a positive pure number. Cases may write it with its (empty) dimensions. */
export function coefficient(value: number, description: string): Declared<number, false> {
  return param.scalar({ units: "", above: 0, default: value, description });
}

/** The same, where zero or a negative value also makes sense. */
export function signedCoefficient(value: number, description: string): Declared<number, false> {
  return param.scalar({ units: "", default: value, description });
}
