import path from "node:path";
import { Application, Command, UsageError, type CommandContext, type Runtime, type RuntimeOptions } from "@spume/core";
import { SpumeError, type Diagnostic } from "@spume/dictionary";
import { fitToPage } from "./charts/chart-maker.js";
import { graphFigures } from "./charts/graphs.js";
import { findLogs, logFigures } from "./charts/logs.js";
import { tableFigures } from "./charts/tables.js";
import { limits } from "./limits.js";
import { causeOf, counted, Omissions } from "./omissions.js";
import type { Contents } from "./page/page.js";
import { takePictures, type Pictures } from "./pictures/pictures.js";
import { QuietLog } from "./quiet-log.js";
import type { Report } from "./report.js";
import { namedChoices, withControls } from "./settings/named.js";
import { Selected } from "./settings/selected.js";
import type { Choices } from "./settings/setting.js";

/** What the command was asked for. */
export interface Request {
  readonly directory: string;
  readonly logFile: string | undefined;
  readonly params: Report["params"];
  readonly context: CommandContext;
  /** Opens the case as data. */
  open<T>(work: (runtime: Runtime) => T, options?: RuntimeOptions): Promise<T>;
}

async function check({ directory, params, context }: Request, omissions: Omissions): Promise<Contents["findings"]> {
  const { casePlugins, fileHandler, solver } = params;
  const log = new QuietLog();
  let found: readonly Diagnostic[] = log.diagnostics;
  const Check = Command.table("word").select({ name: "check" });
  try {
    await new Check({ case: directory, casePlugins, fileHandler, solver }, { ...context, log }).run();
  } catch (error) {
    if (!(error instanceof SpumeError)) throw error;
    found = [...found, ...error.diagnostics];
  }
  const groups = ["error", "warning", "note"].map((kind) => found.filter(({ severity }) => severity === kind));
  const counts = new Map(groups.filter(({ length }) => length > 0).map((group) => [group[0].severity, group.length]));
  return { shown: omissions.first(groups.flat(), limits.findings, "findings"), counts };
}

/** Builds the solver and takes a step in memory, as `run --dry-run` does. Gives the reason if that cannot be done. */
async function selectModels(request: Request, cells: number): Promise<Choices | string> {
  if (cells > limits.cellsToBuild)
    return `The mesh has more than ${counted(limits.cellsToBuild, "cell")}, so no model was built.`;
  const { solver } = request.params;
  const selected = new Selected();
  const options = { log: new QuietLog(), unknownTypes: "reject", executable: solver, onSelect: selected.add } as const;
  try {
    return await request.open((runtime) => {
      Application.forCase(runtime, solver).dryRun();
      return withControls(runtime, selected.byFile());
    }, options);
  } catch (error) {
    // Even a model's bug should not cost the user the report that they may need to find it.
    return `Spume cannot build this case's models. ${error instanceof SpumeError ? causeOf(error) : String(error)}`;
  }
}

async function describeModels(request: Request, pictures: Pictures, omissions: Omissions): Promise<Contents["models"]> {
  const selected = await selectModels(request, pictures.cells);
  const isBuilt = typeof selected !== "string";
  const first = pictures.times.at(0) ?? "0.orig";
  const all = isBuilt
    ? selected
    : await request.open((runtime) => namedChoices(runtime, pictures.regions, first, omissions), {
        log: new QuietLog(),
      });
  return {
    choices: new Map(
      [...all].map(([file, rows]) => [file, omissions.first(rows, limits.entriesInFile, `entries of ${file}`)]),
    ),
    remark: isBuilt
      ? "What the case selects, with the settings in force."
      : `What the case's dictionaries name. ${selected}`,
  };
}

/** The parts that need the case to be opened. If it cannot be, the findings say why, and the rest is still of use. */
async function inspect(
  request: Request,
  omissions: Omissions,
): Promise<Pick<Contents, "solver" | "pictures" | "models">> {
  let isOpen = false;
  try {
    const { solver, pictures } = await request.open((runtime) => {
      isOpen = true;
      const named = ["solver", "application"]
        .map((keyword) => runtime.controlDict.find(keyword))
        .find((entry) => entry && !entry.dictionary);
      return {
        solver: request.params.solver ?? named?.toString() ?? "",
        pictures: takePictures(runtime, request.params, omissions),
      };
    });
    return { solver, pictures, models: await describeModels(request, pictures, omissions) };
  } catch (error) {
    const { region, regions, strict } = request.params;
    if (error instanceof UsageError || strict || (isOpen && (region || regions))) throw error;
    omissions.failed("The case", error);
    const pictures = { galleries: [], regions: [], cells: 0, times: [], components: new Map() };
    return { solver: "", pictures, models: { choices: new Map(), remark: "The case could not be opened." } };
  }
}

/** Reads all that the page will say. Nothing is written. */
export async function gather(request: Request): Promise<Contents> {
  const { directory, logFile } = request;
  const omissions = new Omissions();
  const inspected = await inspect(request, omissions);
  const findings = await check(request, omissions);
  const { components } = inspected.pictures;
  const found = tableFigures(directory, omissions);
  const logs = await logFigures(logFile ? [logFile] : findLogs(directory), logFile !== undefined, omissions);
  const sections = [[...logs, ...found.residuals], found.others, graphFigures(directory, components, omissions)];
  const [residuals, tables, graphs] = fitToPage(sections, omissions);
  const { notes } = omissions;
  const shown =
    notes.length > limits.notes ? [...notes.slice(0, limits.notes), `And ${notes.length - limits.notes} more.`] : notes;
  return { name: path.basename(directory), ...inspected, findings, residuals, tables, graphs, omissions: shown };
}
