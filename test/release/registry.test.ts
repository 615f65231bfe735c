// The whole life of packages, against a registry on loopback. Only our two scopes use it.
import fs from "node:fs";
import path from "node:path";
import { runServer } from "verdaccio";
import { expect, onTestFinished, test } from "vitest";
import { workspaces } from "../../.ci/workspaces.js";
import { makeCase } from "../support/cases.ts";
import { root, scratch, writeFiles } from "../support/scratch.ts";
import { commitCopy, shell } from "./shell.ts";

async function startRegistry() {
  const storage = scratch();
  const server = await runServer({
    self_path: storage,
    storage,
    uplinks: {},
    packages: { "**": { access: "$all", publish: "$all" } },
    web: { enable: false },
    log: { type: "stdout", format: "json", level: "fatal" },
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  const address = `//127.0.0.1:${server.address().port}/`;
  const npmrc = `@spume:registry=http:${address}\n@acme:registry=http:${address}\n${address}:_authToken=test\nprefer-offline=true\n`;
  const versionsOf = async (name) => Object.keys((await (await fetch(`http:${address}${name}`)).json()).versions ?? {});
  return { url: `http:${address}`, npmrc, versionsOf };
}

/** A copy of the repository that is installed and built, as a maintainer's is. */
async function maintainersCopy(npmrc) {
  const repository = await commitCopy(scratch());
  fs.appendFileSync(path.join(repository, ".npmrc"), npmrc);
  await shell("git commit -qam 'Use the test registry'", repository);
  for (const folder of ["node_modules", ...workspaces.map((workspace) => `${workspace.folder}/dist`)]) {
    await shell(`cp -a ${path.join(root, folder)} ${folder}`, repository);
  }
  return repository;
}

test("packages are published, extended by a third party, and then released one by one", async () => {
  const { url, npmrc, versionsOf } = await startRegistry();
  const repository = await maintainersCopy(npmrc);
  const lerna = (command) =>
    shell(`node_modules/.bin/lerna ${command} --yes --registry ${url}`, repository, { NX_DAEMON: "false" });
  await lerna("publish from-package --ignore-scripts");
  for (const { manifest } of workspaces) {
    expect(await versionsOf(manifest.name)).toEqual([manifest.version]);
    await shell(`git tag -a -m Release ${manifest.name}@${manifest.version}`, repository);
  }

  const user = scratch({ "package.json": "{}", ".npmrc": npmrc });
  await shell("npm install @spume/cli", user);
  const author = scratch();
  await shell(`${user}/node_modules/.bin/spume new boundary-condition @acme/warm`, author);
  const plugin = writeFiles(path.join(author, fs.readdirSync(author)[0]), { ".npmrc": npmrc });
  await shell("npm install && npm run build && npm test && npm publish", plugin);
  await shell("npm install @acme/warm", user);
  const T = { '".*"': "zeroGradient", left: "warm" };
  writeFiles(
    path.join(user, "case"),
    makeCase({ application: "laplacianFoam", control: { libs: '("@acme/warm")' }, T }),
  );
  await shell("node_modules/.bin/spume run case --strict", user);
  expect(fs.readFileSync(path.join(user, "case/0.15/T"), "utf8")).toMatch(/type +warm;/);

  const changelog = path.join(repository, "plugins/schemes/CHANGELOG.md");
  fs.appendFileSync(path.join(repository, "plugins/schemes/src/index.ts"), "// A change.\n");
  fs.writeFileSync(changelog, fs.readFileSync(changelog, "utf8").replace(/^## /m, "## Unreleased\n\n- A fix.\n\n## "));
  await shell("git commit -qam 'Fix a scheme'", repository);
  await lerna("publish patch --no-push");
  const released = [];
  for (const { manifest } of workspaces) if ((await versionsOf(manifest.name)).length > 1) released.push(manifest.name);
  // The command follows, since its dependencies are the default plugins.
  expect(released).toEqual(["@spume/cli", "@spume/schemes"]);
  expect(fs.readFileSync(changelog, "utf8")).toContain(`## ${(await versionsOf("@spume/schemes"))[1]}\n\n- A fix.`);
  expect(await shell("git status --porcelain", repository)).toBe("");
});
