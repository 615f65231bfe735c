import { definePlugin } from "@spume/core";

export { ExportSource, type Dataset, type DatasetField } from "./export-source.js";

export default definePlugin({ models: [] });
