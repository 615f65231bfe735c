import { build } from "esbuild";
import vm from "node:vm";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";

test("the package bundles for a browser, and runs with nothing of Node's", async () => {
  const { outputFiles } = await build({
    stdin: { contents: 'export * from "@spume/dictionary";', resolveDir: import.meta.dirname },
    bundle: true,
    platform: "browser",
    globalName: "spume",
    write: false,
  });
  const list = `List<scalar> 999(${"0.5 ".repeat(999)})`;
  const packed = [
    ...gzipSync('internalField 0; #includeEtc "caseDicts/setConstraintTypes"\nr 2; "a.*" #eval{ $r*$r };'),
  ];
  const script = `${outputFiles[0].text}
    const dictionary = spume.parseDictionary(Uint8Array.from(${JSON.stringify(packed)}));
    const half = spume.parseValue("${list}").scalars()[998];
    new spume.FoamWriter().entry("area", half * dictionary.get("area", spume.read.scalar)).toString();`;
  for (const wasm of [true, false]) {
    const context = vm.createContext({ TextDecoder, TextEncoder, atob }, { codeGeneration: { strings: false, wasm } });
    expect(vm.runInContext(script, context)).toMatch(/^area +2;/);
  }
});
