export function numberText(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return "not a number";
  const size = Math.abs(value);
  const isPlain = size === 0 || (size >= 1e-3 && size < 1e6);
  const text = isPlain ? String(Number(value.toPrecision(digits))) : value.toExponential(digits - 1);
  return text.replace(/\.?0*e\+?/, "e").replaceAll("-", "−");
}

/** Enough digits to tell apart values that differ by a small part of the range. */
export function digitsFor(low: number, high: number): number {
  const ratio = Math.max(Math.abs(low), Math.abs(high)) / (high - low);
  return high > low ? Math.min(15, 3 + Math.max(0, Math.ceil(Math.log10(ratio) - 0.01))) : 6;
}

/** The largest of 1, 2 or 5 times a power of ten that is no more than `most`. */
export function roundStep(most: number): number {
  const power = 10 ** Math.floor(Math.log10(most));
  return power * ([5, 2].find((factor) => factor * power <= most) ?? 1);
}
