import { definePlugin } from "@spume/core/selection";
import { Check } from "./check.js";
import { Dict } from "./dict.js";
import { Manifest } from "./manifest.js";
import { Run } from "./run.js";

export default definePlugin({ models: [Run, Check, Dict, Manifest] });
