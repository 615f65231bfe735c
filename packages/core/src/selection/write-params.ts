import type { FoamWriter } from "@spume/dictionary";
import type { Params } from "./param.js";

/** Writes each value that differs from its default, so that reading the result gives the same values. */
export function writeParams(out: FoamWriter, params: Params, values: object): void {
  for (const [keyword, param] of Object.entries(params)) {
    const value = (values as Record<string, unknown>)[keyword];
    if (value === undefined || value === param.default) continue;
    const write = (): void => param.write(out, value);
    if (param.isDictionary?.(value)) out.dictionary(keyword, write);
    else out.entry(keyword, write);
  }
}
