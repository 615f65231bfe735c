import { definePlugin } from "@spume/core/selection";
import { Report } from "./report.js";

export default definePlugin({ models: [Report] });
