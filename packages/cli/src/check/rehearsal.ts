import { Application, Catalog, type FunctionObject, type Runtime } from "@spume/core";
import { FunctionObjectList } from "@spume/core/tools";
import { pool } from "@spume/fields";
import { fileOf, without, withoutSolver, type Judge } from "./findings.js";
import type { Inspection } from "./inspection.js";
import type { MeshSurvey } from "./mesh-survey.js";

/** What a third party's function object does as it writes cannot be known, so it is only built. */
function isOurs({ typeName }: FunctionObject): boolean {
  return Catalog.global
    .contents("functionObject")
    .some(({ name, plugin }) => name === typeName && plugin.startsWith("@spume/"));
}

/** OpenFOAM's solvers are started by name, and never look at `application`. */
const optionalApplication: Judge = (found) =>
  found.code === "missing-keyword" && found.message.includes('"application"') && !found.fix?.startsWith("Rename")
    ? { ...found, severity: "warning", message: "No application is named, so what it will need is not checked." }
    : found;

/** Laminar flow stands in for a faulty turbulence model, and may name its terms of stress otherwise. */
function standInStress(): Judge {
  let isFaulty = false;
  return (found) => {
    isFaulty ||= found.severity !== "warning" && /turbulenceProperties|momentumTransport/.test(fileOf(found));
    return isFaulty && found.code === "missing-scheme" && found.message.includes("nuEff") ? undefined : found;
  };
}

/** A function object's region may be waiting for its mesh, which the survey has noted. */
function pendingRegion({ files }: Runtime): Judge {
  return (found) => {
    const region = found.code === "missing-file" && /^constant\/([^/]+)\/polyMesh$/.exec(fileOf(found))?.[1];
    return region && (files.stat(`constant/${region}`) ?? files.stat(`system/${region}`)) ? undefined : found;
  };
}

/** Builds the case's application and function objects, and takes a few steps. Says whether they were taken. */
export function rehearse(inspection: Inspection, survey: MeshSurvey, solver: string | undefined): boolean {
  const { runtime, findings, recorder, preparation } = inspection;
  const isExact = survey.likeness === "same" && preparation.changes("values") === undefined;
  const ofValues = isExact ? without("diverged") : without("diverged", "continuity");
  findings.appoint(standInStress());
  findings.appoint(pendingRegion(runtime));
  return findings.judged(ofValues, () => {
    recorder.begin();
    const application = findings.judged(optionalApplication, () =>
      runtime.recover(() => Application.forCase(runtime, solver)),
    );
    const build = (): FunctionObjectList | undefined => runtime.recover(() => new FunctionObjectList(survey.mesh));
    const functionObjects = application ? build() : findings.judged(withoutSolver, build);
    if (!application) return false;
    // A second step selects what only an old time calls for.
    const step = (): boolean => {
      application.trialStep();
      findings.judged(without("continuity"), () => application.trialStep());
      return true;
    };
    const stepped = runtime.recover(step, () => false);
    if (stepped) functionObjects?.rehearse(isOurs);
    else {
      const message = "The solver could not finish a trial step, so some of what it will need may be unchecked.";
      findings.report({ severity: "note", code: "not-checked", message });
    }
    pool.clear();
    return stepped;
  });
}
