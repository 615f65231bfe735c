import { exec } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { root } from "../support/scratch.ts";

/** The environment of a user's own shell: without what `npm run`, the test runner or OpenFOAM put there. */
const userEnv = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|command|config_(local_prefix|prefix))|VITEST|NODE_ENV|WM_)/i.test(name),
  ),
);
userEnv.PATH = userEnv.PATH.split(path.delimiter)
  .filter((folder) => !folder.startsWith(root))
  .join(path.delimiter);

/** Runs a shell command and gives its output. A failure's message has the output too. */
export async function shell(command, cwd, env = {}) {
  try {
    return (await promisify(exec)(command, { cwd, env: { ...userEnv, ...env }, maxBuffer: 1 << 26 })).stdout;
  } catch (failure) {
    throw new Error(`${command}\n${failure.stdout.slice(-3000)}\n${failure.stderr.slice(-3000)}`, { cause: failure });
  }
}

/** Makes `directory` a new repository with one commit: this work tree's files. */
export async function commitCopy(directory) {
  const files = (await shell("git ls-files -z --cached --others --exclude-standard", root)).split("\0").filter(Boolean);
  for (const file of files.filter((name) => fs.existsSync(path.join(root, name)))) {
    fs.cpSync(path.join(root, file), path.join(directory, file));
  }
  await shell(
    "git init -q -b main && git config user.name Test && git config user.email test@example.invalid",
    directory,
  );
  await shell("git add -A && git commit -qm Start", directory);
  return directory;
}
