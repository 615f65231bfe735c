import { definePlugin } from "@spume/core";

export default definePlugin({ models: [] });
