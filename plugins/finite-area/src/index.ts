import { definePlugin } from "@spume/core";
import { ConstantLiquid, Water } from "./film/liquid.js";

export { LiquidFilm, type FilmContext, type FilmTotals } from "./film/liquid-film.js";
export { Liquid, type LiquidState } from "./film/liquid.js";

export default definePlugin({ models: [ConstantLiquid, Water] });
