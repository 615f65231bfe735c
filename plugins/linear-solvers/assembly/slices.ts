/** Bytes of a vector that one slice takes. */
export const SLICE: usize = 16;

export class Slice {
  /** The sum of the two lanes. */
  @inline static total(lanes: v128): f64 {
    return f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
  }
}
