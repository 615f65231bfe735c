/** What keeps a page small and quick to make. docs/report.md lists them. */
export const limits = {
  pointsInSeries: 1500,
  pointsInPage: 500_000,
  seriesInPlot: 12,
  plotsInChart: 40,
  chartsInSection: 60,
  times: 40,
  polygons: 60_000,
  pictureBytes: 16 * 2 ** 20,
  /** Cells times components times saved times, which is what reading costs. */
  valuesRead: 300_000_000,
  fieldsInRegion: 60,
  graphBytes: 64 * 2 ** 20,
  /** The largest mesh that is meshed in memory, or stepped to see what it selects. */
  cellsToBuild: 500_000,
  findings: 500,
  notes: 100,
  entriesInFile: 300,
} as const;

/** At most `count` of the items, evenly spread, always with the last. */
export function spread<T>(items: readonly T[], count: number): T[] {
  if (items.length <= count) return [...items];
  if (count <= 1) return items.slice(-1);
  return Array.from({ length: count }, (_, at) => items[Math.round((at * (items.length - 1)) / (count - 1))]);
}
