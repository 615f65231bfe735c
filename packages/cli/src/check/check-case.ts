import path from "node:path";
import { provide, Runtime, services, type FvMesh, type RuntimeOptions } from "@spume/core";
import { openFiles } from "@spume/core/tools";
import { didYouMean, read, type Diagnostic } from "@spume/dictionary";
import { useDefaultPlugins } from "../default-plugins.js";
import { checkFiles, filesBelow } from "./case-files.js";
import { CaseView } from "./case-view.js";
import { checkField, checkPatchEntries, fieldFiles, isOnCells, wasRead } from "./fields.js";
import { Findings, harmless, without, withoutSolver, type Judge } from "./findings.js";
import { dictionaryIn, type Inspection } from "./inspection.js";
import { surveyMesh } from "./mesh-survey.js";
import { checkNames } from "./names.js";
import { checkNumerics, checkRelaxation } from "./numerics.js";
import { Preparation } from "./preparation.js";
import { Recorder } from "./recorder.js";
import { rehearse } from "./rehearsal.js";
import { checkSlips } from "./slips.js";
import { checkUnread } from "./unread.js";

/** How `checkCase` opens a case. */
export interface CheckOptions extends Pick<
  RuntimeOptions,
  "env" | "plugins" | "casePlugins" | "fileHandler" | "decomposed"
> {
  /** The solver to check for, if not controlDict's application. */
  readonly solver?: string;
}

/** What `checkCase` finds. */
export interface CheckReport {
  /** How many files were read. */
  readonly files: number;
  /** In order of file and line. */
  readonly diagnostics: readonly Diagnostic[];
}

const unchanged: Judge = (found) => found;
const withoutPatches = without(
  "missing-patch-entry",
  "patch-type-mismatch",
  "unknown-patch",
  "unknown-zone",
  "missing-reference",
);

/** The directory of initial fields. If the start time has none, the earliest that there is stands in. */
function findStart({ runtime, view, findings, preparation }: Inspection): string {
  const { time, controlDict } = runtime;
  const start = time.startDirectory;
  if (
    controlDict.has("endTime") &&
    time.endTime < time.startTime &&
    controlDict.find("startFrom")?.toString() === "startTime"
  ) {
    const message = `endTime is ${time.endTime}, which is before the start at ${time.startName}.`;
    findings.warn({ code: "out-of-range", message, place: controlDict.find("endTime")?.place });
  }
  const others = [...view.times().map(({ name }) => name), "0.orig", "0.org"].filter((name) => view.stat(name));
  if (view.stat(start) || others.length === 0) return start;
  findings.report({
    severity: preparation.makes(`${start}/any`) ? "note" : "error",
    code: "missing-start",
    message: `There is no directory for the start time ${start}, so the fields of ${others[0]} are checked.`,
    fix: `The case has: ${others.join(", ")}.`,
    place: (controlDict.find("startTime") ?? controlDict.find("startFrom"))?.place,
  });
  view.redirect(start, others[0]);
  return others[0];
}

/** The regions that have settings of their own. Each that regionProperties lists must. */
function findRegions(inspection: Inspection): string[] {
  const { runtime, view, findings, preparation } = inspection;
  const regions = (view.list("system") ?? []).filter((name) =>
    ["fvSchemes", "fvSolution"].some((file) => view.exists(`system/${name}/${file}`)),
  );
  const listed = runtime.recover(() =>
    dictionaryIn(inspection, "constant/regionProperties")?.get(
      "regions",
      read.list((tokens) => tokens.word() && tokens.list((names) => ({ place: names.place, name: names.word() }))),
    ),
  );
  for (const { name, place } of listed?.flatMap((names) => names || []) ?? []) {
    if (
      regions.includes(name) ||
      preparation.makes(`system/${name}/fvSchemes`) ||
      preparation.changes("fields") === "createZeroDirectory"
    )
      continue;
    const message = `The region "${name}" has no fvSchemes or fvSolution in system/${name}.`;
    findings.report({ severity: "error", code: "unknown-region", message, fix: didYouMean(name, regions), place });
  }
  return regions.sort();
}

function checkRegion(
  inspection: Inspection,
  region: string,
  checked: readonly string[],
  build: (mesh: FvMesh) => string | undefined,
): void {
  const { findings, recorder } = inspection;
  const fields = fieldFiles(inspection, region, checked);
  const survey = surveyMesh(
    inspection,
    region,
    fields.filter(isOnCells).flatMap(({ boundary }) => boundary ?? []),
  );
  recorder.sizes = survey.sizes;
  findings.judged(survey.likeness === "guess" ? withoutPatches : unchanged, () => {
    const stepped = region === "" && rehearse(inspection, survey, build(survey.mesh));
    const wasBuilt = stepped && recorder.isIntact;
    recorder.giveUp();
    checkUnread(inspection, region, fields, { stepped, wasBuilt, mesherFile: survey.mesherFile });
    checkRelaxation(inspection, region);
    findings.judged(withoutSolver, () => {
      const ofUnread = wasBuilt ? harmless : unchanged;
      for (const field of fields) {
        findings.judged(wasRead(field) ? unchanged : ofUnread, () => checkField(inspection, survey, field));
      }
      findings.judged(ofUnread, () => checkNumerics(inspection, survey.mesh, region));
    });
    checkPatchEntries(inspection, survey, fields);
    findings.judged(stepped ? without("not-provided") : unchanged, () => checkNames(inspection, region));
  });
  if (region) survey.mesh.dispose();
}

/** Finds the mistakes in a case. It writes nothing, and runs none of the case's code unless `casePlugins` is set. */
export function checkCase(directory = ".", options: CheckOptions = {}): CheckReport {
  useDefaultPlugins();
  const findings = new Findings();
  const recorder = new Recorder(findings);
  let mesh: FvMesh | undefined;
  const runtime = new Runtime({
    ...options,
    case: path.resolve(directory),
    log: findings,
    recovery: recorder,
    services: [
      provide(services.files, (owner) => new CaseView(owner, findings)),
      provide(services.mesh, () => mesh as FvMesh),
    ],
  });
  try {
    const view = runtime.files as CaseView;
    if (!view.stat("system")) return { files: 0, diagnostics: findings.list() };
    recorder.blame = (error) => runtime.blame(error);
    view.store = runtime.recover(
      () => openFiles(runtime, { ...options, decomposed: options.decomposed ?? "ifNeeded" }),
      () => view.store,
    );
    const preparation = new Preparation(view, runtime.directory);
    findings.appoint(preparation.judge);
    const inspection = { runtime, view, findings, recorder, preparation };
    const start = runtime.recover(() => findStart(inspection));
    const checked = checkFiles(
      runtime,
      view,
      ["system", "constant", start ?? []].flat().flatMap((top) => filesBelow(view, top)),
    );
    const build = (surveyed: FvMesh): string | undefined => {
      mesh = surveyed;
      return options.solver;
    };
    for (const region of start === undefined ? [] : ["", ...findRegions(inspection)]) {
      runtime.recover(() => checkRegion(inspection, region, checked, build));
    }
    for (const file of checked) {
      const dictionary = findings.judged(
        () => undefined,
        () => runtime.recover(() => view.opened.get(file)?.dictionary()),
      );
      if (dictionary) checkSlips(findings, dictionary);
    }
    const located = findings
      .list()
      .map((found) => (found.place || found.file ? found : { ...found, file: "system/controlDict" }));
    return { files: new Set([...checked, ...view.opened.keys()]).size, diagnostics: located };
  } finally {
    runtime.dispose();
  }
}
