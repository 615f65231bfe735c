import { execFile } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { expect, test } from "vitest";
import { root, workspaces } from "../../.ci/workspaces.js";
import { scratch } from "../support/scratch.ts";

const run = promisify(execFile);

test.each(workspaces)("$manifest.name is fit to publish", async ({ folder, manifest }) => {
  const destination = scratch();
  const packed = await run("npm", ["pack", "--json", "--ignore-scripts", "--pack-destination", destination], {
    cwd: path.join(root, folder),
  });
  const [{ filename, files }] = Object.values(JSON.parse(packed.stdout));
  const names = files.map((file) => file.path);
  expect(names).toEqual(expect.arrayContaining(["README.md", "CHANGELOG.md", "dist/index.d.ts"]));
  expect(names.filter((name) => /tsbuildinfo|^(src|test)\//.test(name))).toEqual([]);
  if (folder.startsWith("plugins/")) {
    expect(manifest.peerDependencies["@spume/core"]).toBe(manifest.spume.core);
    expect(Object.keys(manifest.dependencies ?? {}).filter((name) => name.startsWith("@spume/"))).toEqual([]);
  }

  const tarball = path.join(destination, filename);
  const { messages, pkg } = await publint({
    pack: { tarball: new Uint8Array(fs.readFileSync(tarball)).buffer },
    level: "warning",
  });
  expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
  const types = await run(path.join(root, "node_modules/.bin/attw"), [
    tarball,
    "--profile",
    "esm-only",
    "--no-definitely-typed",
  ]).catch((failure) => failure);
  expect(types.code ?? 0, types.stdout).toBe(0);
});
