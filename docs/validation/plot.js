// Draws charts as SVG files in this folder, with Vega-Lite.
import fs from "node:fs";
import path from "node:path";
import { parse, View } from "vega";
import { compile } from "vega-lite";

const size = { width: 300, height: 260 };
const series = (domain) => ({
  field: "series",
  type: "nominal",
  scale: { domain },
  legend: { title: null, orient: "bottom" },
});
const quantity = (field, title, more) => ({ field, title, type: "quantitative", ...more });

/** A profile as a line, and another as points. Each is `[name, rows]`. */
export function profileChart({ title, position, velocity, line, points }) {
  const layer = ([name, rows], mark) => ({ data: { values: rows.map((row) => ({ ...row, series: name })) }, mark });
  return {
    ...size,
    title,
    encoding: {
      x: quantity("position", position),
      y: quantity("velocity", velocity),
      color: series([line[0], points[0]]),
    },
    layer: [layer(line, "line"), layer(points, { type: "point", opacity: 1 })],
  };
}

/** Errors against cells a side, on logarithmic axes, with a dashed guide of slope −2. */
export function convergenceChart(rows) {
  const counts = [...new Set(rows.map(({ n }) => n))];
  const lowest = Math.min(...rows.map(({ n, error }) => error * n ** 2)) / 2;
  const guide = counts.map((n) => ({ n, error: lowest / n ** 2, series: "second order" }));
  const names = [...new Set([...rows, ...guide].map((row) => row.series))];
  return {
    ...size,
    width: 420,
    encoding: {
      x: quantity("n", "cells a side", { scale: { type: "log", nice: false, padding: 12 }, axis: { values: counts } }),
      y: quantity("error", "RMS error in velocity", { scale: { type: "log" }, axis: { format: ".0e" } }),
      color: { ...series(names), legend: { title: null } },
    },
    layer: [
      { data: { values: rows }, mark: { type: "line", point: true } },
      { data: { values: guide }, mark: { type: "line", strokeDash: [4, 4] } },
    ],
  };
}

/** Saves charts side by side. */
export async function save(name, charts) {
  const view = new View(
    parse(compile({ background: "white", config: { legend: { labelLimit: 0 } }, hconcat: charts }).spec),
    { renderer: "none" },
  );
  fs.writeFileSync(path.join(import.meta.dirname, `${name}.svg`), await view.toSVG());
}
