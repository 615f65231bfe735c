import type { Diagnostic } from "@spume/dictionary";
import type { Figure } from "../charts/chart-maker.js";
import { counted } from "../omissions.js";
import type { Choice, Choices } from "../settings/setting.js";
import { markup, type Markup } from "./html.js";

/** The frame of a chart, which the page's script fills in. */
export function figureMarkup({ chart, remarks, excerpt }: Figure, index: number): Markup {
  const unfolding =
    excerpt &&
    markup`<details><summary>${excerpt.title}</summary><pre tabindex="0">${excerpt.lines.join("\n")}</pre></details>`;
  return markup`<figure class="card" data-chart="${index}">
<figcaption><div><h3>${chart.title}</h3><p class="muted">${remarks.join(" · ")}</p></div></figcaption>
<div class="plot"></div>${unfolding}</figure>`;
}

export function findingMarkup({ severity, code, message, fix, place, file }: Diagnostic): Markup {
  const where = place ? `${place.file}:${place.line}:${place.column}` : file;
  const line = place?.sourceLine.slice(0, 400) ?? "";
  const start = (place?.column ?? 1) - 1;
  const end = start + (place?.length ?? 0);
  const source = markup`${line.slice(0, start).trimStart()}<mark>${line.slice(start, end)}</mark>${line.slice(end)}`;
  return markup`<li class="card finding ${severity}">
<p><b class="badge">${severity}</b> <code>${where}</code> <span class="muted">${code}</span></p>
<p>${message} <span class="muted">${fix}</span></p>
${line.trim() !== "" && markup`<pre tabindex="0">${source}</pre>`}</li>`;
}

function rowMarkup({ entry, model, family, description, settings }: Choice): Markup {
  const items = settings.map(
    ({ keyword, value, isDefault }) =>
      markup`<li${isDefault && markup` class="default"`}><span>${keyword}</span> ${value}${isDefault && markup` <i>default</i>`}</li>`,
  );
  return markup`<tr><th scope="row">${entry}</th><td title="${description}">${model} <small>${family}</small></td><td><ul>${items}</ul></td></tr>\n`;
}

/** A table for each file, with those of `system` first and the fields last. */
export function choicesMarkup(choices: Choices): Markup {
  const rank = (file: string): number => ["constant", "system"].indexOf(file.split("/")[0]);
  const files = [...choices].sort(([a], [b]) => rank(b) - rank(a) || a.localeCompare(b, "en"));
  return markup`${files.map(([file, rows]) => {
    const models = [...new Set(rows.map(({ model }) => model).filter(Boolean))];
    const gist =
      models.length > 0
        ? models.slice(0, 8).join(", ") + (models.length > 8 ? " …" : "")
        : counted(rows.length, "group");
    return markup`<details class="choices"><summary><code>${file}</code> <span class="muted">${gist}</span></summary>
<table><thead><tr><th>Entry</th><th>Model</th><th>Settings</th></tr></thead><tbody>${rows.map(rowMarkup)}</tbody></table></details>`;
  })}`;
}
