import { Camera } from "./camera.js";
import type { Gallery } from "./data.js";
import { button, chooser, element, onWidthChange, timeSlider } from "./dom.js";
import { FieldCard, scales, type Shot } from "./field-card.js";
import { Raster } from "./raster.js";
import { sceneOf, viewsOf, type Scene, type View } from "./scene.js";
import { steer, type Steered } from "./steering.js";

const styles = [
  { label: "Smooth", smooth: true, edges: false },
  { label: "Cell values", smooth: false, edges: false },
  { label: "Cells and edges", smooth: false, edges: true },
];

/** The pictures of a region's fields, which share one time and one camera. */
export class GalleryView implements Steered {
  readonly #host: HTMLElement;
  readonly #gallery: Gallery;
  readonly #views: readonly View[];
  readonly #cards: readonly FieldCard[];
  readonly #controls: Record<"view" | "style" | "scale", HTMLSelectElement> & { time: HTMLInputElement };
  /** The cards that are on or near the screen. After the first drawing, the others wait until they are. */
  readonly #near = new Set<Element>();
  #scene: { readonly geometry: number; readonly scene: Scene } | undefined;
  #camera: Camera | undefined;
  #raster: Raster | undefined;
  #shot: Shot | undefined;
  #wanted: "nothing" | "near" | "all" = "nothing";

  constructor(host: HTMLElement, gallery: Gallery) {
    this.#host = host;
    this.#gallery = gallery;
    this.#views = viewsOf(gallery.geometries[0].parts);
    this.#cards = gallery.fields.map((field) => new FieldCard(field, () => this.#request()));
    const restyle = (): void => {
      this.#shot = undefined;
      this.#request();
    };
    const slider = timeSlider(
      gallery.times.map(({ name }) => name),
      restyle,
    );
    const view = chooser(
      "What to show",
      this.#views.map(({ label }) => label),
      () => this.reset(),
    );
    const style = chooser(
      "Shading",
      styles.map(({ label }) => label),
      restyle,
    );
    const scale = chooser("Range of the colours", scales, restyle);
    this.#controls = { time: slider.input, view, style, scale };
    const zooms = element(
      "span",
      { class: "zooms" },
      button("Zoom out", "−", () => this.move((camera) => camera.zoom(1 / 1.5))),
      button("Zoom in", "+", () => this.move((camera) => camera.zoom(1.5))),
      button("Fit to the picture", "Fit", () => this.reset()),
    );
    const moves = this.#views.length > 1 ? "turn, with Shift to move" : "move";
    const grid = element("div", { class: "grid" }, ...this.#cards.map(({ root }) => root));
    host.append(
      element("div", { class: "toolbar card" }, slider.root, this.#views.length > 1 && view, style, scale, zooms),
      grid,
      element(
        "p",
        { class: "muted hint" },
        `Drag or use the arrow keys to ${moves}. Double-click, Ctrl-scroll or press + and − to zoom; 0 fits.`,
      ),
    );
    const watcher = new IntersectionObserver((changes) => this.#notice(changes), { rootMargin: "300px" });
    for (const { root, canvas } of this.#cards) {
      watcher.observe(root);
      steer(canvas, this);
    }
    onWidthChange(grid, () => {
      this.#raster = undefined;
      this.#request("all");
    });
  }

  move(change: (camera: Camera) => void): void {
    if (this.#camera) change(this.#camera);
    this.#raster = undefined;
    this.#request();
  }

  reset(): void {
    this.#camera = this.#raster = undefined;
    this.#request("all");
  }

  #notice(changes: readonly IntersectionObserverEntry[]): void {
    for (const { target, isIntersecting } of changes) this.#near[isIntersecting ? "add" : "delete"](target);
    if (this.#shot) this.#request();
  }

  /** Requests that come during a drawing make one more, and not one each. */
  #request(cards: "near" | "all" = "near"): void {
    if (this.#wanted !== "all") this.#wanted = cards;
    if (this.#host.getAttribute("aria-busy") === "true") return;
    this.#host.setAttribute("aria-busy", "true");
    void this.#drawWanted().finally(() => this.#host.setAttribute("aria-busy", "false"));
  }

  async #drawWanted(): Promise<void> {
    while (this.#wanted !== "nothing") {
      await new Promise((resolve) => setTimeout(resolve));
      const cards = this.#cards.filter(({ root }) => this.#wanted === "all" || this.#near.has(root));
      this.#wanted = "nothing";
      const shot = await this.#compose();
      await Promise.all(cards.map((card) => card.show(shot)));
    }
  }

  async #compose(): Promise<Shot> {
    const { time, view, style, scale } = this.#controls;
    const frame = time.valueAsNumber;
    const { name, geometry } = this.#gallery.times[frame];
    if (this.#scene?.geometry !== geometry) {
      this.#scene = { geometry, scene: await sceneOf(this.#gallery.geometries[geometry]) };
      this.#raster = undefined;
    }
    const { scene } = this.#scene;
    const chosen = this.#views[view.selectedIndex];
    const camera = (this.#camera ??= new Camera(scene, chosen));
    // At twice the size, which smooths the outlines.
    const raster = (this.#raster ??= new Raster(
      scene,
      chosen,
      camera,
      Math.max(2, 2 * this.#cards[0].canvas.clientWidth),
    ));
    if (this.#shot?.raster === raster && this.#shot.frame === frame) return this.#shot;
    return (this.#shot = {
      ...styles[style.selectedIndex],
      frame,
      time: name,
      raster,
      camera,
      scale: scales[scale.selectedIndex],
    });
  }
}
