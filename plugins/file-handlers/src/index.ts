import { definePlugin } from "@spume/core";
import { Uncollated } from "./uncollated.js";

export default definePlugin({ models: [Uncollated] });
