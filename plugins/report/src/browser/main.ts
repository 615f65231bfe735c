import { mountChart } from "./chart.js";
import type { PageData } from "./data.js";
import { GalleryView } from "./gallery.js";

const { charts, galleries } = JSON.parse(document.getElementById("data")?.textContent ?? "") as PageData;

for (const host of document.querySelectorAll<HTMLElement>("[data-gallery]")) {
  new GalleryView(host, galleries[Number(host.dataset.gallery)]);
}
for (const frame of document.querySelectorAll<HTMLElement>("[data-chart]")) {
  mountChart(frame, charts[Number(frame.dataset.chart)]);
}
