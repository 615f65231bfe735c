import { bearings } from "./bearings.js";
import type { Camera } from "./camera.js";
import type { PicturedField, Values } from "./data.js";
import { chooser, element } from "./dom.js";
import { digitsFor, numberText, roundStep } from "./numbers.js";
import { levelRange, notFinite, paint, palette, type Style } from "./paint.js";
import type { Raster } from "./raster.js";
import { unpack } from "./unpack.js";

export const scales = ["Scale to this time", "Scale to all times", "Scale without outliers"] as const;

/** What all the pictures of a gallery share at one moment. */
export interface Shot extends Style {
  readonly frame: number;
  readonly time: string;
  readonly raster: Raster;
  readonly camera: Camera;
  readonly scale: (typeof scales)[number];
}

/** A level's value, without the digits that levels cannot tell. */
function valueOf(level: number, { low, high }: Values): number {
  if (level === notFinite) return NaN;
  const share = level / (notFinite - 1);
  const value = (1 - share) * low + share * high;
  const unit = 10 ** Math.ceil(Math.log10(high / notFinite - low / notFinite));
  return share % 1 > 0 && unit > 0 ? unit * Math.round(value / unit) : value;
}

const levelOf = (value: number, { low, high }: Values): number =>
  high > low ? ((value / 2 - low / 2) / (high / 2 - low / 2)) * (notFinite - 1) : 0;

/** The labels of a colour bar that is `width` pixels wide: its ends, and the round values that have room between. */
function ticksOf(low: number, high: number, width: number): HTMLElement[] {
  const digits = digitsFor(low, high);
  const tick = (value: number, share: number): HTMLElement => {
    const made = element("span", { class: share % 1 > 0 ? "inner" : "" }, numberText(value, digits));
    made.style[share < 1 ? "left" : "right"] = `${100 * (share % 1)}%`;
    return made;
  };
  if (!(high > low)) return [tick(low, 0.5)];
  const room = (7 * Math.max(...[low, high].map((end) => numberText(end, digits).length)) + 6) / width;
  const step = roundStep((high - low) * Math.max(0.3, 2.5 * room));
  const inner = Array.from({ length: 10 }, (_, at) => (Math.ceil(low / step) + at) * step).flatMap((value) => {
    const share = (value - low) / (high - low);
    return share > 1.4 * room && share < 1 - 1.4 * room ? tick(value, share) : [];
  });
  return [tick(low, 0), ...inner, tick(high, 1)];
}

/** The picture of one field, with its colour bar. */
export class FieldCard {
  readonly root: HTMLElement;
  readonly canvas = element("canvas", { tabindex: 0, role: "img" });
  readonly #field: PicturedField;
  readonly #component: HTMLSelectElement;
  readonly #ticks = element("div", { class: "ticks" });
  readonly #summary = element("span", { class: "summary" });
  readonly #reading = element("span", { class: "reading" });
  readonly #bearings = element("span", { class: "bearings" });
  #shown: { shot: Shot; values: Values; levels: Uint32Array } | undefined;

  constructor(field: PicturedField, redraw: () => void) {
    this.#field = field;
    this.#component = chooser(`Component of ${field.name}`, field.components, redraw);
    const bar = element("div", { class: "bar" });
    bar.style.background = `linear-gradient(to right, ${palette.join()})`;
    const title = element("h3", {}, field.name, " ", element("span", { class: "units" }, field.units));
    this.root = element(
      "figure",
      { class: "card field" },
      element("figcaption", {}, title, this.#reading, field.components.length > 1 && this.#component),
      this.canvas,
      bar,
      this.#ticks,
      element("p", { class: "foot muted" }, this.#summary, this.#bearings),
    );
    this.canvas.addEventListener("pointermove", (event) => this.#read(event));
    this.canvas.addEventListener("pointerleave", () => this.#reading.replaceChildren());
  }

  async show(shot: Shot): Promise<void> {
    const { name, frames, components } = this.#field;
    const { raster, time } = shot;
    const component = this.#component.selectedIndex;
    const values = frames[shot.frame]?.[component];
    if (this.#shown?.shot === shot && this.#shown.values === values) return;
    const levels = values && (this.#shown?.values === values ? this.#shown.levels : await unpack(values.levels, 2));
    [this.canvas.width, this.canvas.height] = [raster.width, raster.height];
    this.canvas.setAttribute("aria-label", `${name} ${components[component]} at time ${time}`.replace("  ", " "));
    this.#bearings.replaceChildren(...bearings(shot.camera, this.canvas.clientWidth));
    this.#shown = values && levels && { shot, values, levels };
    this.root.classList.toggle("absent", !this.#shown);
    if (!values || !levels) return this.#summary.replaceChildren(`Not saved at time ${time}`);

    const [low, high] = this.#range(shot, values, levels);
    // A uniform field has only level 0, which must still fall at its place on a bar that spans all times.
    const ends =
      values.high > values.low ? [low, high].map((end) => levelOf(end, values)) : [low - values.low, high - values.low];
    this.canvas.getContext("2d")?.putImageData(paint(raster, levels, ends, shot), 0, 0);
    this.#ticks.replaceChildren(...ticksOf(low, high, this.canvas.clientWidth));
    const { cellRange, badCells } = values;
    const range =
      cellRange && [...new Set(cellRange.map((end) => numberText(end, 1 + digitsFor(...cellRange))))].join(" to ");
    const warning = element(
      "b",
      { class: "bad" },
      ` Not a number in ${badCells} cell${badCells > 1 ? "s" : ""}, in magenta`,
    );
    this.#summary.replaceChildren(range ? `All cells: ${range}` : "", badCells > 0 ? warning : "");
  }

  #range({ scale, raster }: Shot, values: Values, levels: Uint32Array): number[] {
    if (scale !== "Scale to all times") {
      return levelRange(raster, levels, scale === "Scale without outliers" ? 0.02 : 0).map((level) =>
        valueOf(level, values),
      );
    }
    const all = this.#field.frames.flatMap((frame) => frame?.[this.#component.selectedIndex] ?? []);
    return [Math.min(...all.map(({ low }) => low)), Math.max(...all.map(({ high }) => high))];
  }

  /** Tells the value of the cell or face under the pointer. */
  #read({ offsetX, offsetY }: PointerEvent): void {
    if (!this.#shown) return;
    const { shot, values, levels } = this.#shown;
    const { width, polygons, scene } = shot.raster;
    const [column, row] = [offsetX, offsetY].map((offset) => Math.floor((offset * width) / this.canvas.clientWidth));
    const polygon = column >= 0 && column < width ? (polygons[row * width + column] ?? -1) : -1;
    const part = scene.parts.findLast(({ first }) => first <= polygon);
    const value = numberText(valueOf(levels[scene.pointCount + polygon], values), digitsFor(values.low, values.high));
    this.#reading.textContent = part ? (part.kind === "plane" ? value : `${value} on ${part.name}`) : "";
  }
}
