// One rank of the communicators' suite, for a model whose ranks a launcher starts: node THIS NAME TASK.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { discoverPlugins, Logger } from "@spume/core/command";
import { Communicator } from "@spume/core/parallel";
import { Catalog, type Plugin } from "@spume/core/selection";

const [name, task] = process.argv.slice(2);
const table = Communicator.table("word");
const cli = path.dirname(createRequire(import.meta.url).resolve("@spume/cli/package.json"));
for (const offer of discoverPlugins(cli)) Catalog.global.offer(offer);
// A model that Spume lacks is that of the package whose tests are running.
if (!table(name) && existsSync("package.json")) {
  const own = (JSON.parse(readFileSync("package.json", "utf8")) as { name: string }).name;
  Catalog.global.use((createRequire(path.resolve("package.json"))(own) as { default: Plugin }).default, own);
}
try {
  const module = new URL("./communicator-program.js", import.meta.url).href;
  await table.select({ name }).launch({ module, data: task, log: new Logger() });
} catch (error) {
  process.stderr.write(`${String(error)}\n`);
  process.exitCode = 1;
}
