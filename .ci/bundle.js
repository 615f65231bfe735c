// Compiles each package's source into a few flat files in dist/, beside the declarations that tsc writes there. Node
// takes about half a millisecond to find and link a module, so hundreds of them would outlast a short command's work.
import fs from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import path from "node:path";
import { rolldown } from "rolldown";
import { root, workspaces } from "./workspaces.js";

/** Libraries of many small modules that nearly every command loads. Their licences go to dist/NOTICES.txt. */
const inlined = ["commander", "reflect-metadata", "semver", "tslib", "tsyringe"];
/** Helpers for syntax that the compiler rewrites. */
inlined.push("@oxc-project/runtime");
const resolve = { extensionAlias: { ".js": [".ts", ".js"] }, mainFields: ["es2015", "module", "main"] };
const transform = { target: "node20.19" };
const packageOf = (specifier) => /^(@[^/]+\/)?[^/]+/.exec(specifier)[0];

/** A package's exports, its program, and the modules that it finds by URL to run in threads or processes. */
function entryPoints(source, { exports, bin }) {
  const exported = Object.values(exports).flatMap(({ types, default: file }) =>
    types ? [[path.basename(file, ".js"), path.join(source, types.replace(/^\.\/dist\/(.*)\.d\.ts$/, "$1.ts"))]] : [],
  );
  const modules = fs.readdirSync(source, { recursive: true }).filter((file) => file.endsWith(".ts"));
  const started = modules.flatMap((file) =>
    [...fs.readFileSync(path.join(source, file), "utf8").matchAll(/new URL\("\.\/([\w-]+)\.js", import\.meta/g)].map(
      ([, name]) => [name, path.join(source, path.dirname(file), `${name}.ts`)],
    ),
  );
  const program = bin ? [["program", path.join(source, "program.ts")]] : [];
  return Object.fromEntries([...exported, ...program, ...started.filter(([, file]) => fs.existsSync(file))]);
}

function notices(chunks) {
  const ids = chunks.flatMap(({ moduleIds }) => moduleIds);
  const folders = new Set(ids.flatMap((id) => /^.*node_modules[\\/][^\\/]+/.exec(id) ?? []));
  return [...folders].sort().map((folder) => {
    const licence = fs.readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${path.basename(folder)}\n\n${fs.readFileSync(path.join(folder, licence), "utf8")}`;
  });
}

/** A command that starts meanwhile must never see half a file. */
function replace(file, text) {
  if (fs.existsSync(file) && fs.readFileSync(file, "utf8") === text) return;
  fs.writeFileSync(`${file}.${process.pid}`, text);
  fs.renameSync(`${file}.${process.pid}`, file);
}

async function bundle({ folder, manifest }) {
  const [source, dist] = ["src", "dist"].map((name) => path.join(root, folder, name));
  const build = await rolldown({
    cwd: path.join(root, folder),
    input: entryPoints(source, manifest),
    platform: "node",
    preserveEntrySignatures: "allow-extension",
    external: (id) => isBuiltin(id) || (/^[@\w]/.test(id) && !path.isAbsolute(id) && !inlined.includes(packageOf(id))),
    resolve,
    transform,
  });
  const { output } = await build.generate({ chunkFileNames: "part-[name].js", comments: false });
  await build.close();
  const files = new Map(output.map(({ fileName, code }) => [fileName, code]));
  const licences = notices(output);
  if (licences.length > 0) files.set("NOTICES.txt", licences.join("\n\n"));
  fs.mkdirSync(dist, { recursive: true });
  for (const [name, text] of files) replace(path.join(dist, name), text);
  for (const name of fs.readdirSync(dist)) {
    if (name.startsWith("part-") && !files.has(name)) fs.rmSync(path.join(dist, name));
  }
}

/** `spume dict` with all that it imports, and V8's code for the functions that a typical call runs. */
async function bundleDict() {
  const cli = path.join(root, "packages/cli");
  const build = await rolldown({
    cwd: cli,
    input: "src/dict-program.ts",
    platform: "node",
    // From source, where whole modules can be left out.
    resolve: {
      ...resolve,
      alias: Object.fromEntries(
        ["command", "selection"].map((name) => [
          `@spume/core/${name}`,
          path.join(root, `packages/core/src/${name}/index.ts`),
        ]),
      ),
    },
    transform,
    treeshake: { moduleSideEffects: false },
    plugins: [
      {
        // Slow imports that it never uses: the parser of other command lines, plugins' versions, and the Runtime.
        resolveId: (id, _, { kind }) =>
          /^(commander|semver\/)/.test(id) || (id === "../index.js" && kind === "dynamic-import") ? "\0unused" : null,
        load: (id) =>
          id === "\0unused" ? "export default undefined; export let Argument, Command, CommanderError, Option;" : null,
      },
    ],
  });
  const options = { format: "cjs", codeSplitting: false, dynamicImportInCjs: false, comments: false, minify: true };
  // ASCII is read without being decoded.
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const body = (await build.generate(options)).output[0].code.replace(/[^\0-\x7f]/g, escape);
  const code = `(function (exports, require, __filename) {${body}\n})`;
  await build.close();
  const file = path.join(cli, "dist/dict.script");
  const cacheFile = `${file}.cache`;
  // V8 checks only the length of the source that a cache was made from.
  if (!fs.existsSync(file) || fs.readFileSync(file, "utf8") !== code) fs.rmSync(cacheFile, { force: true });
  replace(file, code);
  if (fs.existsSync(cacheFile)) return;
  const { dictProgram, script } = createRequire(import.meta.url)(path.join(cli, "bin/spume.js")).loadDict();
  const { Logger } = await import("@spume/core/command");
  const example = path.join(root, "docs/examples/obstacle/system/fvSolution");
  await dictProgram(["-entry", "solvers/p", example], new Logger({ out: { write: () => undefined } }));
  replace(cacheFile, script.createCachedData());
}

await Promise.all(workspaces.map(bundle));
await bundleDict();
