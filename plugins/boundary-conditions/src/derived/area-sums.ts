import type { Patch } from "@spume/core";
import { Dimensioned, mag, sum, type Field } from "@spume/fields";

/** The patch's area, on all ranks. */
export function areaOf(patch: Patch): Dimensioned<"scalar"> {
  return sum(patch.magAreas, patch.mesh.runtime.communicator);
}

/** The components of the mean of a value for each face, by area and on all ranks; zeros if there are no faces. */
export function meanOver(patch: Patch, values: Field): number[] {
  const area = areaOf(patch).value || 1;
  return Array.from(sum(values.times(patch.magAreas), patch.mesh.runtime.communicator).data, (total) => total / area);
}

/** Adds the same to every face, so that a mean of `present` becomes `wanted`. */
export function shift({ data }: Field, present: readonly number[], wanted: readonly number[]): void {
  for (let at = 0; at < data.length; at++) data[at] += wanted[at % wanted.length] - present[at % wanted.length];
}

/** The magnitude of one value. A symmetric tensor's counts each component off the diagonal twice. */
export function magnitudeOf(components: readonly number[], { shape }: Field): number {
  return mag(Dimensioned.of(shape, components)).value;
}

/** Scales or shifts values so that their mean is `wanted`. */
export function matchMean(patch: Patch, values: Field, wanted: readonly number[]): void {
  const present = meanOver(patch, values);
  const [presentSize, wantedSize] = [magnitudeOf(present, values), magnitudeOf(wanted, values)];
  // Scaling keeps the profile's shape, but would magnify one that is far too weak.
  if (wantedSize > 1e-15 && presentSize > 0.5 * wantedSize) values.scale(wantedSize / presentSize);
  else shift(values, present, wanted);
}
