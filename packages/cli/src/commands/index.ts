import { definePlugin } from "@spume/core/selection";
import { Manifest } from "./manifest.js";
import { Run } from "./run.js";

export default definePlugin({ models: [Run, Manifest] });
