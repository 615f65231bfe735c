import fs from "node:fs";
import { createRequire } from "node:module";

/** The page's script and style, with uPlot's before our own. */
export function readAssets(): { script: string; style: string } {
  const { resolve } = createRequire(import.meta.url);
  const [licence, library, libraryStyle] = ["LICENSE", "dist/uPlot.iife.min.js", "dist/uPlot.min.css"].map((file) =>
    fs.readFileSync(resolve(`uplot/${file}`), "utf8"),
  );
  const [script, style] = ["page.js", "page.css"].map((file) =>
    fs.readFileSync(new URL(`./assets/${file}`, import.meta.url), "utf8"),
  );
  // A browser hashes the text with its line ends made plain.
  const joined = (...parts: string[]): string => parts.join("\n").replace(/\r\n?/g, "\n");
  return { script: joined(`/*! uPlot\n${licence}*/`, library, script), style: joined(libraryStyle, style) };
}
