import type UPlot from "uplot";
import type { Chart, Plot } from "./data.js";
import { chooser, element, onThemeChange, onWidthChange, themed, timeSlider } from "./dom.js";
import { digitsFor, numberText } from "./numbers.js";

/** The library's own script comes before this one in the page. */
declare const uPlot: typeof UPlot;

const colours = 8;
const font = "12px system-ui, sans-serif";

/** How values become heights. uPlot's own axes give up on the numbers of a run that blows up, so it never sees them. */
interface Heights {
  of(value: number | null): number | null;
  readonly axis: UPlot.Axis;
  readonly scale: UPlot.Scale;
}

const superscript = (power: number): string =>
  String(power).replace(/./g, (digit) => (digit === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]));

const decades: Heights = {
  of: (value) => (value !== null && value > 0 ? Math.log10(value) : null),
  axis: { incrs: [1, 2, 5, 10, 20, 50, 100, 200], values: (_, ticks) => ticks.map((tick) => `10${superscript(tick)}`) },
  scale: { range: (_, low, high) => [Math.floor(low) - 0.1, Math.max(Math.floor(low) + 1, Math.ceil(high)) + 0.1] },
};

function tickTexts(ticks: readonly number[], unit = 1): string[] {
  const digits = digitsFor(ticks[0], ticks[ticks.length - 1]);
  return ticks.map((tick) => numberText(tick * unit, digits));
}

function heightsOf({ logarithmic, series }: Plot): Heights {
  const values = series.flatMap(({ y }) => y).map((value) => value ?? 0);
  if (logarithmic && values.some((value) => value > 0)) return decades;
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const unit = largest > 1e-300 ? 10 ** Math.floor(Math.log10(largest)) : 1;
  return { of: (value) => value && value / unit, axis: { values: (_, ticks) => tickTexts(ticks, unit) }, scale: {} };
}

/** The index of the value of an ascending list that is nearest to `x`. */
function nearest(list: readonly number[], x: number): number {
  const after = list.findIndex((each) => each >= x);
  return after < 0 ? list.length - 1 : after > 0 && x - list[after - 1] < list[after] - x ? after - 1 : after;
}

function optionsOf(plot: Plot, heights: Heights, hidden: ReadonlySet<string>): Omit<UPlot.Options, "width"> {
  const line = { stroke: themed("line"), width: 1 };
  const axis = { font, labelFont: font, stroke: themed("muted"), grid: line, ticks: { show: false } };
  const widest = (texts: string[] | null): number => Math.max(0, ...(texts ?? []).map(({ length }) => length));
  return {
    height: 260,
    padding: [10, 18, 0, 0],
    legend: { show: false },
    cursor: { y: false, points: { show: false } },
    scales: {
      x: { time: false, range: (_, low, high) => (low < high ? [low, high] : [low - 1, high + 1]) },
      y: heights.scale,
    },
    axes: [
      { ...axis, label: plot.xLabel, size: 26, labelSize: 18, space: 70, values: (_, ticks) => tickTexts(ticks) },
      { ...axis, ...heights.axis, size: (_, texts) => 14 + 7 * widest(texts) },
    ],
    series: [
      {},
      ...plot.series.map(({ label, x }, at) => ({
        show: !hidden.has(label),
        stroke: themed(`series-${at % colours}`),
        dash: at < colours ? undefined : [8, 5],
        width: 1.6,
        points: { show: x.length <= 30, size: 5, fill: themed(`series-${at % colours}`) },
      })),
    ],
  };
}

/** Draws a plot with a legend of buttons, which show the values at the pointer, or else the last ones. */
function draw(plot: Plot, host: HTMLElement, hidden: Set<string>): UPlot {
  const heights = heightsOf(plot);
  const position = element("span", { class: "muted" });
  const readings = plot.series.map(() => element("output", { "aria-live": "off" }));
  const last = Math.max(...plot.series.map(({ x }) => x.at(-1) ?? -Infinity));
  const readAt = (where: number): void => {
    position.textContent = `at ${numberText(where, 6)}`;
    plot.series.forEach(({ x, y }, at) => (readings[at].textContent = numberText(y[nearest(x, where)] ?? NaN, 5)));
  };
  const follow = (drawn: UPlot): void => readAt(drawn.data[0][drawn.cursor.idx ?? -1] ?? last);
  // Joining leaves room for each series' own positions, but would merge those that repeat.
  const tables = plot.series.map(({ x, y }): UPlot.AlignedData => [[...x], y.map((value) => heights.of(value))]);
  const shared = tables.every(
    ([x]) => x.length === tables[0][0].length && x.every((each, at) => each === tables[0][0][at]),
  );
  const data: UPlot.AlignedData = shared ? [tables[0][0], ...tables.map(([, y]) => y)] : uPlot.join(tables);
  host.replaceChildren();
  const options = { ...optionsOf(plot, heights, hidden), width: host.clientWidth, hooks: { setCursor: [follow] } };
  const drawn = new uPlot(options, data, host);
  drawn.root.setAttribute("role", "img");
  drawn.root.setAttribute(
    "aria-label",
    `Plot of ${plot.series.map(({ label }) => label).join(", ")} against ${plot.xLabel}`,
  );
  const keys = plot.series.map(({ label }, at) => {
    const swatch = element("i", { class: at < colours ? "" : "dashed" });
    swatch.style.borderColor = `var(--series-${at % colours})`;
    const key = element(
      "button",
      { type: "button", "aria-pressed": String(!hidden.has(label)) },
      swatch,
      element("span", {}, label),
      readings[at],
    );
    key.addEventListener("click", () => {
      const show = hidden.delete(label);
      if (!show) hidden.add(label);
      key.setAttribute("aria-pressed", String(show));
      drawn.setSeries(at + 1, { show });
    });
    return key;
  });
  host.append(element("div", { class: "legend" }, ...keys, position));
  readAt(last);
  return drawn;
}

/** Fills in the frame of a chart. */
export function mountChart(frame: HTMLElement, { title, plots, overTime }: Chart): void {
  const host = frame.querySelector(".plot") as HTMLElement;
  const hidden = new Set<string>();
  const labels = plots.map(({ label }) => label);
  let drawn: UPlot | undefined;
  const show = (): void => {
    drawn?.destroy();
    const plot = plots[slider?.input.valueAsNumber ?? select.selectedIndex];
    drawn = plot.series.length > 0 ? draw(plot, host, hidden) : void host.replaceChildren("No samples.");
  };
  const slider = overTime ? timeSlider(labels, show) : undefined;
  const select = chooser(`Plot of ${title}`, labels, show);
  if (slider || plots.length > 1) frame.querySelector("figcaption")?.append(slider?.root ?? select);
  onWidthChange(host, show);
  onThemeChange(show);
}
