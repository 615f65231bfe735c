// Runs every `js` block of the manual and the READMEs. `console.log(x); // text` must print that text.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { root, scratch } from "./support/scratch.ts";

const inFolder = (folder) => fs.readdirSync(path.join(root, folder)).map((name) => `${folder}/${name}`);
const readmes = [".", ...inFolder("packages"), ...inFolder("plugins")].map((folder) => `${folder}/README.md`);
const pages = [...readmes, "CONTRIBUTING.md", ...inFolder("docs").filter((name) => name.endsWith(".md"))];

test("the picture of the architecture names every package", () => {
  const picture = fs.readFileSync(path.join(root, "docs/architecture.svg"), "utf8");
  const names = [...inFolder("packages"), ...inFolder("plugins")].map((folder) => path.basename(folder));
  expect(names.filter((name) => !picture.includes(`>${name}<`))).toEqual([]);
});

for (const page of pages) {
  const text = fs.readFileSync(path.join(root, page), "utf8");

  for (const { 1: code, index } of text.matchAll(/^```js\n(.*?)^```/gms)) {
    test(`${page}:${text.slice(0, index).split("\n").length} runs and prints what it says`, () => {
      const directory = scratch({ "example.mjs": code });
      fs.symlinkSync(path.join(root, "node_modules"), path.join(directory, "node_modules"));
      const env = { ...process.env, WM_PROJECT_DIR: undefined, FORCE_COLOR: undefined, NO_COLOR: "1" };
      const { status, stdout, stderr } = spawnSync(process.execPath, ["example.mjs"], {
        cwd: directory,
        env,
        encoding: "utf8",
      });
      expect(status, stderr).toBe(0);
      let rest = stdout.split("\n");
      for (const [, promised] of code.matchAll(/console\.log\(.*\);? \/\/ (.*)$/gm)) {
        expect(rest).toContain(promised);
        rest = rest.slice(rest.indexOf(promised) + 1);
      }
    });
  }

  test(`${page} links only to files that exist`, () => {
    const prose = text.replace(/^```.*?^```|`[^`\n]*`/gms, "");
    const targets = [...prose.matchAll(/\]\((?!https?:)([^)#]+)[^)]*\)/g)].map(([, target]) => target);
    expect(targets.filter((target) => !fs.existsSync(path.resolve(root, path.dirname(page), target)))).toEqual([]);
  });
}
