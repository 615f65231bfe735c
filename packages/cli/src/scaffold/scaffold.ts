import fs from "node:fs";
import path from "node:path";
import { generateManifest } from "@spume/core/command";
import { SpumeError } from "@spume/core/selection";
import { kinds, type KindName } from "./kinds.js";
import { capitalised, namesFor, type Names } from "./names.js";
import { packageJson } from "./package-json.js";

const templates = path.resolve(import.meta.dirname, "../templates");
const entryPoint = "src/index.ts";

/** The text of each file below a folder of templates/, by its path from there. */
function readTemplates(folder: string): Map<string, string> {
  const root = path.join(templates, folder);
  const names = fs.readdirSync(root, { recursive: true, encoding: "utf8" }).sort();
  const files = names.filter((name) => fs.statSync(path.join(root, name)).isFile());
  return new Map(files.map((name) => [name.replaceAll(path.sep, "/"), fs.readFileSync(path.join(root, name), "utf8")]));
}

/** Templates are working code, with these words in place of the new names. */
function filled(text: string, { typeName, className, packageName }: Names): string {
  const values: Record<string, string> = {
    templateName: typeName,
    TemplateName: capitalised(typeName),
    TemplateClass: className,
    "template-package": packageName,
  };
  return text.replace(new RegExp(Object.keys(values).join("|"), "g"), (word) => values[word]);
}

function write(file: string, text: string): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}

/** Has `make` write a file or folder out of sight, then moves it to `target`. A failure leaves nothing behind. */
function createWhole(directory: string, target: string, make: (draft: string) => void): void {
  const destination = path.join(directory, target);
  let stage: string | undefined;
  try {
    if (fs.lstatSync(destination, { throwIfNoEntry: false })) {
      const [message, fix] = ["This exists already, so nothing was written.", "Choose another name, or move it away."];
      throw new SpumeError({ code: "file-exists", message, fix, file: target });
    }
    stage = fs.mkdtempSync(path.join(directory, ".spume-new-"));
    make(path.join(stage, "draft"));
    fs.mkdirSync(path.dirname(destination), { recursive: true });
    fs.renameSync(path.join(stage, "draft"), destination);
  } catch (cause) {
    if (cause instanceof SpumeError || !(cause instanceof Error && "syscall" in cause)) throw cause;
    const message = `Cannot write this in ${directory}: ${cause.message.split(",")[0]}.`;
    throw new SpumeError({ code: "file-system", message, file: target }, { cause });
  } finally {
    if (stage !== undefined) fs.rmSync(stage, { recursive: true, force: true });
  }
}

function usage(kind: KindName, library: string): string {
  const { where, entry } = kinds[kind];
  return `Load it in system/controlDict:\n\n    libs ("${library}");\n\nand select it ${where}:\n\n    ${entry}`;
}

/** Writes `plugins/NAME.ts` in a case, and returns what to tell the user. */
export function scaffoldFile(kind: KindName, typed: string, directory: string): string {
  const source = fs.readFileSync(path.join(templates, kind, entryPoint), "utf8");
  const names = namesFor(typed, kinds[kind], source);
  const file = `plugins/${names.typeName}.ts`;
  createWhole(directory, file, (draft) => write(draft, filled(source, names)));
  return filled(`Wrote plugins/templateName.ts. ${usage(kind, "plugins/templateName.ts")}`, names);
}

/**
 * Writes the package `NAME/`, and returns what to tell the user. A kind's file extends a shared one of its name, or
 * replaces it if it has a header of its own.
 */
export function scaffoldPackage(kind: KindName, typed: string, directory: string): string {
  const files = readTemplates("package");
  for (const [name, text] of readTemplates(kind)) {
    const isAddition = files.has(name) && !text.startsWith("FoamFile");
    files.set(name, isAddition ? `${files.get(name)}\n${text}` : text);
  }
  const sources = new Map(
    [...files].filter(([name]) => name.startsWith("src/")).map(([name, text]) => [path.parse(name).name, text]),
  );
  const names = namesFor(typed, kinds[kind], [...sources.values()].join("\n"));
  createWhole(directory, names.typeName, (draft) => {
    // npm leaves a .gitignore out of a package, so the template has no dot.
    for (const [name, text] of files) write(path.join(draft, name.replace(/^gitignore$/, ".$&")), filled(text, names));
    const describe = (description: object): void =>
      write(path.join(draft, "package.json"), `${JSON.stringify(description, null, 2)}\n`);
    describe(packageJson(names, sources));
    describe({ ...packageJson(names, sources), spume: generateManifest(draft, entryPoint) });
  });
  const steps = "cd templateName\n    npm install\n    npm test\n    npm run example";
  const inUse = `To use it, install it beside a case. ${usage(kind, "template-package")}`;
  return filled(`Wrote the package template-package in templateName/. To try it:\n\n    ${steps}\n\n${inUse}`, names);
}
