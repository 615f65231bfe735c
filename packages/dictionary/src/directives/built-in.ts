import { codeDirectives } from "./code.js";
import { conditionDirectives } from "./conditions.js";
import type { Directive } from "./directive.js";
import { duplicateDirectives } from "./duplicates.js";
import { includeDirectives } from "./includes.js";
import { templateDirectives } from "./templates.js";
import { textDirectives } from "./text.js";

/** The directives of both OpenFOAM dialects, by name without the `#`. */
export const builtInDirectives: ReadonlyMap<string, Directive> = new Map(
  Object.entries({
    ...includeDirectives,
    ...templateDirectives,
    ...duplicateDirectives,
    ...conditionDirectives,
    ...codeDirectives,
    ...textDirectives,
  }),
);
