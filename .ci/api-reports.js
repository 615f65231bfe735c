// Writes each entry point's public surface to PACKAGE/api/: `npm run api`. With --check, fails if one has changed.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { CompilerState, Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { root, workspaces } from "./workspaces.js";

const check = process.argv.includes("--check");
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "spume-api-"));
const silent = { default: { logLevel: "none" } };

function configFor(folder, subpath, types) {
  const projectFolder = path.join(root, folder);
  const reportFolder = path.join(projectFolder, "api");
  const compilerOptions = { module: "nodenext", target: "es2023", strict: true, skipLibCheck: true, types: ["node"] };
  fs.mkdirSync(reportFolder, { recursive: true });
  return ExtractorConfig.prepare({
    configObject: {
      projectFolder,
      mainEntryPointFilePath: path.join(projectFolder, types),
      newlineKind: "lf",
      compiler: { overrideTsconfig: { compilerOptions, files: [types] } },
      apiReport: {
        enabled: true,
        reportFileName: subpath === "." ? "index" : path.basename(subpath),
        reportFolder,
        reportTempFolder: scratch,
        // A type that an export mentions is part of the surface, even if it has no name there. The main report has it.
        includeForgottenExports: subpath === ".",
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: "error" } },
        extractorMessageReporting: {
          ...silent,
          "ae-forgotten-export": { logLevel: subpath === "." ? "none" : "warning", addToApiReportFile: false },
        },
        tsdocMessageReporting: silent,
      },
    },
    packageJsonFullPath: path.join(projectFolder, "package.json"),
  });
}

/** Another entry point may mention only the types that it exports, or that the main report shows. */
function requireReported({ projectFolder, mainEntryPointFilePath }, { text }) {
  const name = /"(\w+?)(_\d+)?"/.exec(text)[1];
  const report = fs.readFileSync(path.join(projectFolder, "api/index.api.md"), "utf8");
  if (name.endsWith("_base") || new RegExp(`(class|interface|type|const|function) ${name}(_\\d+)?\\b`).test(report))
    return;
  console.error(
    `${path.relative(root, mainEntryPointFilePath)} mentions ${name}. Export it, or keep it out of the signatures.`,
  );
  process.exitCode = 1;
}

const configs = workspaces.flatMap(({ folder, manifest }) =>
  Object.entries(manifest.exports).flatMap(([subpath, { types }]) => (types ? configFor(folder, subpath, types) : [])),
);
const additionalEntryPoints = configs.map((config) => config.mainEntryPointFilePath);
const compilerState = CompilerState.create(configs[0], { additionalEntryPoints });
for (const config of configs) {
  const messageCallback = (message) => {
    if (message.messageId === "ae-forgotten-export" && message.logLevel === "warning") requireReported(config, message);
    message.handled = message.logLevel !== "error";
  };
  const result = Extractor.invoke(config, { localBuild: !check, compilerState, messageCallback });
  if (result.errorCount === 0 && !(check && result.apiReportChanged)) continue;
  console.error(
    `The public surface of ${path.relative(root, config.mainEntryPointFilePath)} has changed. Run "npm run api" and review the difference.`,
  );
  process.exitCode = 1;
}
fs.rmSync(scratch, { recursive: true });
