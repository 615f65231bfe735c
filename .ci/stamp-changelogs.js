// Run by `lerna version`, once versions are raised: heads each released package's notes with its new version.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { root, workspaces } from "./workspaces.js";

for (const { folder, manifest } of workspaces) {
  const file = path.join(root, folder, "CHANGELOG.md");
  const text = fs.readFileSync(file, "utf8");
  const heading = `## ${manifest.version}\n`;
  if (text.includes(heading)) continue;
  // A package with no notes is released only because one that it depends on is.
  const stamped = text.includes("## Unreleased\n")
    ? text.replace("## Unreleased\n", heading)
    : text.replace(/^## /m, `${heading}\n- Uses the latest versions of the packages that it depends on.\n\n## `);
  fs.writeFileSync(file, stamped);
  execFileSync("git", ["add", file]);
}
