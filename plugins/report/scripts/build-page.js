// Bundles the page's script and style into dist/assets. The TypeScript build checks the script's types.
import path from "node:path";
import { build } from "esbuild";

await build({
  absWorkingDir: path.dirname(import.meta.dirname),
  entryPoints: [
    { in: "src/browser/main.ts", out: "page" },
    { in: "src/browser/page.css", out: "page" },
  ],
  outdir: "dist/assets",
  bundle: true,
  minify: true,
  format: "iife",
  target: ["chrome103", "firefox113", "safari16.4"],
  logLevel: "warning",
});
