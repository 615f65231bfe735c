import { param, readParams } from "@spume/core";
import { FoamWriter, parseDictionary } from "@spume/dictionary";
import { makeCase } from "../../../test/support/cases.ts";
import { openCase } from "../../../test/support/open-case.ts";

/** Reads the function `f` from entries, in a case that has these further files. */
export function open(entries, { files = {}, ...options } = {}) {
  const { runtime, printed } = openCase({ ...makeCase(), ...files });
  const declared = param.function1(options);
  const { f } = readParams({ f: declared }, parseDictionary(entries, { name: "entries" }), { runtime });
  const out = new FoamWriter();
  out[declared.isDictionary(f) ? "dictionary" : "entry"]("f", () => declared.write(out, f));
  return { f, printed, written: out.toString().replace(/\s+/g, " ").trim() };
}
