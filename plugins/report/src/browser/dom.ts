type Child = Node | string | false | undefined;

/** An element. Strings among its children stay text, whatever they hold. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Readonly<Record<string, string | number>> = {},
  ...children: readonly Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children.filter((child) => child !== false && child !== undefined));
  return made;
}

/** A drop-down list. Its `selectedIndex` tells the choice. */
export function chooser(label: string, choices: readonly string[], onChange: () => void): HTMLSelectElement {
  const select = element("select", { "aria-label": label }, ...choices.map((choice) => element("option", {}, choice)));
  select.addEventListener("change", onChange);
  return select;
}

export function button(label: string, face: string, onClick: () => void): HTMLButtonElement {
  const made = element("button", { type: "button", "aria-label": label, title: label }, face);
  made.addEventListener("click", onClick);
  return made;
}

/** A slider over saved times, which starts at the last. */
export function timeSlider(
  times: readonly string[],
  onChange: () => void,
): { root: HTMLElement; input: HTMLInputElement } {
  const last = times.length - 1;
  const input = element("input", { type: "range", min: 0, max: last, value: last, "aria-label": "Time" });
  const output = element("output");
  const label = (): void => {
    output.textContent = times[input.valueAsNumber];
    input.setAttribute("aria-valuetext", times[input.valueAsNumber]);
  };
  label();
  input.addEventListener("input", () => (label(), onChange()));
  output.style.minWidth = `${Math.max(...times.map(({ length }) => length))}ch`;
  return { root: element("label", { class: "time" }, "Time", last > 0 && input, output), input };
}

/** A colour of the theme in force. */
export const themed = (name: string): string => getComputedStyle(document.body).getPropertyValue(`--${name}`).trim();

export function onThemeChange(listener: () => void): void {
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", listener);
}

/** Calls the listener once the element is laid out, and whenever its width changes. */
export function onWidthChange(target: HTMLElement, listener: () => void): void {
  let width = 0;
  new ResizeObserver(() => {
    if (target.clientWidth === width) return;
    width = target.clientWidth;
    requestAnimationFrame(listener);
  }).observe(target);
}
