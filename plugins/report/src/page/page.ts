import { createHash } from "node:crypto";
import type { Diagnostic } from "@spume/dictionary";
import type { PageData } from "../browser/data.js";
import type { Figure } from "../charts/chart-maker.js";
import { counted } from "../omissions.js";
import type { Pictures } from "../pictures/pictures.js";
import type { Choices } from "../settings/setting.js";
import { readAssets } from "./assets.js";
import { markup, Markup } from "./html.js";
import { generatorTag } from "./save.js";
import { choicesMarkup, figureMarkup, findingMarkup } from "./sections.js";

/** All that a page says. */
export interface Contents {
  readonly name: string;
  readonly solver: string;
  readonly pictures: Pictures;
  readonly residuals: readonly Figure[];
  readonly tables: readonly Figure[];
  readonly graphs: readonly Figure[];
  /** Those that are shown, and how many there are of each severity in all. */
  readonly findings: { readonly shown: readonly Diagnostic[]; readonly counts: ReadonlyMap<string, number> };
  readonly models: { readonly choices: Choices; readonly remark: string };
  readonly omissions: readonly string[];
}

function factsMarkup({ solver, pictures: { cells, times, regions }, findings: { counts } }: Contents): Markup {
  const span = times.length > 1 ? `${times[0]} to ${times.at(-1)}` : (times.at(0) ?? "none");
  const verdict = [...counts].map(([severity, count]) => counted(count, severity)).join(", ");
  const facts = [
    ["Solver", solver || "not named"],
    [
      regions.length > 1 ? `Cells in ${regions.length} regions` : "Cells",
      cells > 0 ? cells.toLocaleString("en") : "not counted",
    ],
    [times.length > 1 ? counted(times.length, "saved time") : "Saved time", span],
  ];
  return markup`<dl class="facts">${facts.map(([term, value]) => markup`<div><dt>${term}</dt><dd>${value}</dd></div>`)}
<div class="${[...counts.keys()].at(0) ?? "sound"}"><dt>Check</dt><dd>${verdict || "No findings"}</dd></div></dl>`;
}

function sectionsOf(contents: Contents, figures: readonly Figure[]): [title: string, body: Markup][] {
  const { pictures, residuals, tables, graphs, findings, models, omissions } = contents;
  const remark = (text: string): Markup => markup`<p class="muted">${text}</p>`;
  const grid = (some: readonly Figure[]): Markup =>
    markup`<div class="grid">${some.map((figure) => figureMarkup(figure, figures.indexOf(figure)))}</div>`;
  const galleries = pictures.galleries.map(({ region, fields }, at, all) => {
    const host = markup`<div data-gallery="${at}"></div>`;
    if (region === "" && all.length === 1) return host;
    const title = markup`<b>${region || "The default region"}</b> <span class="muted">${counted(fields.length, "field")}</span>`;
    return markup`<details class="region"${at === 0 && markup` open`}><summary>${title}</summary>${host}</details>`;
  });
  const noResiduals =
    'There are none yet. Save the solver\'s output as log.NAME, or add "#includeFunc solverInfo" to the functions.';
  const sections: [string, Markup | false][] = [
    ["Fields", galleries.length > 0 ? markup`${galleries}` : remark("There is no field to picture.")],
    ["Residuals", residuals.length > 0 ? grid(residuals) : remark(noResiduals)],
    ["Tables", tables.length > 0 && grid(tables)],
    ["Graphs", graphs.length > 0 && grid(graphs)],
    [
      "Findings",
      findings.shown.length > 0
        ? markup`<ul>${findings.shown.map(findingMarkup)}</ul>`
        : remark("The check found nothing wrong."),
    ],
    [
      "Models",
      markup`${remark(models.remark)}${models.choices.size > 0 && markup`<div class="card list">${choicesMarkup(models.choices)}</div>`}`,
    ],
    [
      "Left out",
      omissions.length > 0 && markup`<ul class="card notes">${omissions.map((note) => markup`<li>${note}</li>`)}</ul>`,
    ],
  ];
  return sections.flatMap(([title, body]) => (body ? [[title, body] as [string, Markup]] : []));
}

export function renderPage(contents: Contents): string {
  const { script, style } = readAssets();
  const hash = (text: string): string => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
  const policy = `default-src 'none'; script-src ${hash(script)}; style-src ${hash(style)}; img-src data:; base-uri 'none'; form-action 'none'`;
  const figures = [...contents.residuals, ...contents.tables, ...contents.graphs];
  const data: PageData = { charts: figures.map(({ chart }) => chart), galleries: contents.pictures.galleries };
  const sections = sectionsOf(contents, figures);
  const idOf = (title: string): string => title.toLowerCase().replace(" ", "-");
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
${new Markup(generatorTag)}
<meta http-equiv="Content-Security-Policy" content="${new Markup(policy)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${contents.name}: Spume report</title>
<style>${new Markup(style)}</style>
</head>
<body>
<header><div><p class="brand">Spume report</p><h1>${contents.name}</h1></div>${factsMarkup(contents)}</header>
<nav aria-label="Sections">${sections.map(([title]) => markup`<a href="#${idOf(title)}">${title}</a>`)}</nav>
<main>
<noscript><p>The pictures and plots need JavaScript.</p></noscript>
${sections.map(([title, body]) => markup`<section id="${idOf(title)}"><h2>${title}</h2>\n${body}</section>\n`)}
</main>
<footer class="muted">Made by Spume. Plots are drawn by uPlot, whose MIT licence is in this page's source.</footer>
<script type="application/json" id="data">${new Markup(JSON.stringify(data).replaceAll("<", "\\u003c"))}</script>
<script>${new Markup(script)}</script>
</body>
</html>
`.source;
}
