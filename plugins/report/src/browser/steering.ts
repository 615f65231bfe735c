import type { Camera } from "./camera.js";

export interface Steered {
  /** Changes the camera, and draws again. */
  move(change: (camera: Camera) => void): void;
  reset(): void;
}

const arrows: Readonly<Record<string, readonly [number, number] | undefined>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const zooms: Readonly<Record<string, number | undefined>> = { "+": 1.5, "=": 1.5, "-": 1 / 1.5 };

/** Lets the pointer and the keyboard move the camera. A plain wheel is left to scroll the page. */
export function steer(canvas: HTMLCanvasElement, steered: Steered): void {
  const push = (across: number, down: number, pans: boolean): void =>
    steered.move((camera) => (camera.canTurn && !pans ? camera.turn(4 * across, 4 * down) : camera.pan(across, down)));
  const zoomAt = ({ offsetX, offsetY }: MouseEvent, factor: number): void => {
    const { clientWidth: width, clientHeight: height } = canvas;
    steered.move((camera) => camera.zoom(factor, offsetX / width - 0.5, (offsetY - height / 2) / width));
  };
  let last: PointerEvent | undefined;
  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    last = event;
  });
  canvas.addEventListener("lostpointercapture", () => (last = undefined));
  canvas.addEventListener("pointermove", (event) => {
    if (last?.pointerId !== event.pointerId) return;
    push(
      (event.clientX - last.clientX) / canvas.clientWidth,
      (event.clientY - last.clientY) / canvas.clientWidth,
      event.shiftKey,
    );
    last = event;
  });
  canvas.addEventListener("dblclick", (event) => zoomAt(event, 2));
  const onWheel = (event: WheelEvent): void => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoomAt(event, Math.exp(-Math.max(-40, Math.min(40, event.deltaY)) / 100));
  };
  canvas.addEventListener("wheel", onWheel, { passive: false });
  canvas.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const [arrow, factor] = [arrows[event.key], zooms[event.key]];
    if (arrow) push(0.05 * arrow[0], 0.05 * arrow[1], event.shiftKey);
    else if (factor) steered.move((camera) => camera.zoom(factor));
    else if (event.key === "0") steered.reset();
    else return;
    event.preventDefault();
  });
}
