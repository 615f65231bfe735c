import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { root, scratch } from "../support/scratch.ts";
import { commitCopy, shell } from "./shell.ts";

test("installing the repository in an empty folder gives a working spume", async () => {
  const repository = await commitCopy(scratch());
  const folder = scratch({ "package.json": "{}" });
  await shell(`npm install --prefer-offline git+file://${repository}`, folder);
  fs.cpSync(path.join(root, "docs/examples/obstacle"), path.join(folder, "obstacle"), { recursive: true });
  expect(await shell("node_modules/.bin/spume run obstacle", folder)).toMatch(/^End$/m);
  expect(fs.readdirSync(path.join(folder, "obstacle/2"))).toContain("U");
});
