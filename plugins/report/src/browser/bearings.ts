import type { Camera } from "./camera.js";
import { element } from "./dom.js";
import { numberText, roundStep } from "./numbers.js";

/** A scale bar, and an arrow along each axis, for a picture that is `width` pixels wide. */
export function bearings({ right, up, scale }: Camera, width: number): HTMLElement[] {
  const length = roundStep(0.14 / scale);
  const bar = element("i", { class: "ruler" });
  bar.style.width = `${length * scale * width}px`;
  const arrows = [..."xyz"].flatMap((name, axis) => {
    if (Math.hypot(right[axis], up[axis]) < 0.15) return [];
    const arrow = element("i", { class: "arrow", "aria-hidden": "true" }, "→");
    arrow.style.transform = `rotate(${Math.atan2(-up[axis], right[axis])}rad)`;
    return element("span", {}, name, arrow);
  });
  const [size, unit] = length < 0.1 ? [1000 * length, "mm"] : [length, "m"];
  return [...arrows, element("span", {}, bar, `${numberText(size)} ${unit}`)];
}
