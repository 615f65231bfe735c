// Writes this folder's pages from the models' declarations: `npm run docs`. With --check, fails if they are stale.
import fs from "node:fs";
import path from "node:path";
import { useDefaultPlugins } from "@spume/cli";
import { Catalog } from "@spume/core/selection";
import { runnerImport } from "vite";

// What `spume explain` prints with. It is no export of its package, so it is taken from the source.
const source = path.resolve(import.meta.dirname, "../../packages/cli/src/describe/model-description.ts");
const { defaultText, describeModel, kindText } = (await runnerImport(source)).module;

const notice = "<!-- Generated from the models' declarations by `npm run docs`. -->";
const kebab = (name) => name.replace(/([a-z\d])([A-Z])/g, "$1-$2").toLowerCase();
const escaped = (text = "") => text.replace(/[|<*_]/g, "\\$&");

function rows(params, spell, prefix = "") {
  return params.flatMap((member) => {
    const also = member.aliases.length > 0 ? ` Also spelt ${member.aliases.join(", ")}.` : "";
    const cells = [kindText(member), defaultText(member), (member.description ?? "") + also].map(escaped);
    return [
      `| \`${prefix}${spell(member.name)}\` | ${cells.join(" | ")} |`,
      ...rows(member.params ?? [], spell, `${prefix}${member.name}/`),
    ];
  });
}

function page(family, models) {
  const isCommand = family === "command";
  const spell = isCommand ? (name) => `--${kebab(name)}` : (name) => name;
  const table = (params) =>
    params.length > 0 &&
    [
      `| ${isCommand ? "Option" : "Keyword"} | Takes | If absent | Meaning |`,
      "|---|---|---|---|",
      ...rows(params, spell),
    ].join("\n");
  const has = (model, member) => model.params.some((other) => JSON.stringify(other) === JSON.stringify(member));
  const common =
    models.length > 1 ? models[0].params.filter((member) => models.every((model) => has(model, member))) : [];
  const sections = models.flatMap((model) => [
    `## ${model.name}`,
    `${escaped(model.description)} From \`${model.package}\`.${model.aliases.length > 0 ? ` Also named ${model.aliases.map((alias) => `\`${alias}\``).join(", ")}.` : ""}`,
    table(model.params.filter((member) => !has({ params: common }, member))),
    !isCommand && `\`\`\`text\n${model.example}\n\`\`\``,
  ]);
  const shared = common.length > 0 ? ["Every model of the family takes:", table(common)] : [];
  return `${[notice, `# ${family}`, models[0].familyDescription, ...shared, ...sections].filter(Boolean).join("\n\n")}\n`;
}

useDefaultPlugins();
const catalog = Catalog.global;
const families = [...new Set(catalog.contents().map(({ family }) => family))].map((family) => ({
  family,
  file: `${kebab(family)}.md`,
  models: catalog.contents(family).map((listing) => describeModel(catalog, listing)),
}));
const index = families.map(
  ({ family, file, models }) => `| [${family}](${file}) | ${models.length} | ${escaped(models[0].familyDescription)} |`,
);
const pages = new Map([
  [
    "README.md",
    `${notice}\n\n# Model reference\n\n\`spume explain NAME\` shows the same for one model.\n\n| Family | Models | Job |\n|---|---|---|\n${index.join("\n")}\n`,
  ],
  ...families.map(({ family, file, models }) => [file, page(family, models)]),
]);

const at = (file) => path.join(import.meta.dirname, file);
const existing = fs.readdirSync(import.meta.dirname).filter((file) => file.endsWith(".md"));
const stale = [...new Set([...existing, ...pages.keys()])].filter(
  (file) => pages.get(file) !== (existing.includes(file) ? fs.readFileSync(at(file), "utf8") : undefined),
);
if (!process.argv.includes("--check")) {
  for (const file of stale) {
    if (pages.has(file)) fs.writeFileSync(at(file), pages.get(file));
    else fs.rmSync(at(file));
  }
} else if (stale.length > 0) {
  console.error(`The model reference is stale (${stale.join(", ")}). Run "npm run docs".`);
  process.exitCode = 1;
}
