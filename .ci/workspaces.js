import fs from "node:fs";
import path from "node:path";

export const root = path.dirname(import.meta.dirname);

/** Every package of the repository: its folder from the root, and its package.json. */
export const workspaces = ["packages", "plugins"]
  .flatMap((kind) => fs.readdirSync(path.join(root, kind)).map((name) => `${kind}/${name}`))
  .map((folder) => ({
    folder,
    manifest: JSON.parse(fs.readFileSync(path.join(root, folder, "package.json"), "utf8")),
  }));
