import type { Chart, Plot } from "../browser/data.js";
import { limits } from "../limits.js";
import type { Omissions } from "../omissions.js";
import { Thinned } from "./thinned.js";

/** A plot before it is fitted to the limits. Its series are worked out only if they are shown. */
export interface Draft extends Omit<Plot, "series"> {
  readonly series: readonly { readonly label: string; readonly samples: () => Thinned }[];
}

/** A chart, and what the page says beside it. */
export interface Figure {
  readonly chart: Chart;
  readonly remarks: readonly string[];
  /** Text to unfold below it. */
  readonly excerpt?: { readonly title: string; readonly lines: readonly string[] };
}

function inPages(draft: Draft): Draft[] {
  const size = limits.seriesInPlot;
  const pages = Math.ceil(draft.series.length / size);
  return Array.from({ length: pages }, (_, page) => ({
    ...draft,
    label: pages > 1 ? `${draft.label} (${page + 1} of ${pages})` : draft.label,
    series: draft.series.slice(page * size, (page + 1) * size),
  }));
}

const pointsIn = ({ plots }: Chart): number =>
  plots.flatMap(({ series }) => series).reduce((sum, { x }) => sum + x.length, 0);

/** Makes a chart within the limits on one chart. Undefined if there is nothing to plot. */
export function makeFigure(
  title: string,
  drafts: readonly Draft[],
  omissions: Omissions,
  overTime = false,
): Figure | undefined {
  const paged = overTime
    ? drafts.map((draft) => ({
        ...draft,
        series: omissions.first(draft.series, limits.seriesInPlot, `columns of ${title}`),
      }))
    : drafts.flatMap(inPages);
  let isThinned = false;
  const plots = omissions.first(paged, limits.plotsInChart, `plots of ${title}`).map((draft) => ({
    ...draft,
    series: draft.series.flatMap(({ label, samples }) => {
      const thinned = samples();
      isThinned ||= thinned.isThinned;
      const series = thinned.series(label);
      return series.x.length > 0 ? series : [];
    }),
  }));
  const chart = { title, overTime, plots };
  return pointsIn(chart) > 0 ? { chart, remarks: isThinned ? [thinnedRemark] : [] } : undefined;
}

const thinnedRemark = "Thinned, with extremes kept";

/** Thins the longest series further, until all the figures together fit a page. */
export function fitToPage(sections: readonly (readonly Figure[])[], omissions: Omissions): Figure[][] {
  const lengths = sections
    .flat()
    .flatMap(({ chart }) => chart.plots.flatMap(({ series }) => series.map(({ x }) => x.length)));
  let most: number = limits.pointsInSeries;
  while (most > 10 && lengths.reduce((sum, length) => sum + Math.min(length, most), 0) > limits.pointsInPage) {
    most = Math.floor(0.8 * most);
  }
  const fit = (figure: Figure): Figure => {
    const plots = figure.chart.plots.map((plot) => ({
      ...plot,
      series: plot.series.map(({ label, x, y }) =>
        Thinned.of(
          x,
          y.map((value) => value ?? NaN),
          most,
        ).series(label),
      ),
    }));
    const chart = { ...figure.chart, plots };
    const more = pointsIn(chart) < pointsIn(figure.chart) ? [thinnedRemark] : [];
    return { ...figure, chart, remarks: [...new Set([...figure.remarks, ...more])] };
  };
  const fitted = sections.map((figures) => figures.map(fit));
  if (fitted.flat().some(({ remarks }) => remarks.includes(thinnedRemark))) {
    omissions.add(`Long series are thinned to at most ${most} points each. Their highs and lows are kept.`);
  }
  return fitted;
}
