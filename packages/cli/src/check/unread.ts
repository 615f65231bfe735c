import path from "node:path";
import { didYouMean, type Dictionary, type Entry } from "@spume/dictionary";
import type { FieldFile } from "./fields.js";
import { dictionaryIn, peek, type Inspection } from "./inspection.js";

const words = (text: string): string[] => text.split(/\s+/);

/** Keywords that OpenFOAM reads at the top of these files, whether or not Spume has a use for them. */
const customary: Readonly<Record<string, readonly string[]>> = {
  controlDict:
    words(`application solver regionSolvers startFrom startTime stopAt endTime deltaT writeControl writeInterval
    writeFrequency purgeWrite writeFormat writePrecision writeCompression writeVersion timeFormat timePrecision graphFormat
    runTimeModifiable adjustTimeStep maxCo maxAlphaCo maxDeltaT minDeltaT maxDi maxAcousticCo maxAlphaDdt functions libs
    DebugSwitches InfoSwitches OptimisationSwitches DimensionedConstants DimensionSets fileHandler profiling userTime
    beginTime secondaryWriteControl secondaryWriteInterval secondaryPurgeWrite`),
  fvSchemes: words(`ddtSchemes d2dt2Schemes gradSchemes divSchemes laplacianSchemes interpolationSchemes snGradSchemes
    fluxRequired wallDist oversetInterpolation oversetInterpolationRequired oversetInterpolationSuppressed geometry select`),
  fvSolution: words(`solvers relaxationFactors cache PISO SIMPLE PIMPLE potentialFlow stressAnalysis select`),
  transportProperties: words(`transportModel nu rho Pr Prt beta TRef Cp Cp0 CpRef rhoRef Ubar DT`),
  field: words(`dimensions internalField boundaryField referenceLevel oriented sources value`),
};

/** Words of the terms and equations that cases keep for models other than the one in use. */
const usualTerms =
  words(`default ddt grad div laplacian interpolate snGrad flux dev dev2 T phi U p Phi k epsilon omega nuTilda
  nut nu nuEff R v2 f phit kt kl gammaInt ReThetat q zeta B nonlinearStress sigma yPsi yWall Psi HbyA A AU rAU H pcorr p_rgh
  rho h e K s C cellMotionU cellMotionUx cellDisplacement DkEff DepsilonEff DomegaEff DREff DnuTildaEff DBEff flm fmm`);

const identifiers = (text: string): string[] =>
  (text.match(/[A-Za-z_]\w*/g) ?? []).map((word) => word.replace(/Final$/, ""));
const unread = (dictionary: Dictionary | undefined): Entry[] =>
  [...(dictionary ?? [])].filter(
    (entry) => !entry.used && !entry.copied && entry.place.file === dictionary?.place.file,
  );

/** How far the application got: whether it took its steps, and whether with every model that the case asks for. */
interface Outcome {
  readonly stepped: boolean;
  readonly wasBuilt: boolean;
  /** The mesher's dictionary, if it was read to the end. */
  readonly mesherFile: string | undefined;
}

/** Warns of the keywords that nothing reads. Where that cannot be known, it warns only of likely misspellings. */
export function checkUnread(
  inspection: Inspection,
  region: string,
  fields: readonly FieldFile[],
  { stepped, wasBuilt, mesherFile }: Outcome,
): void {
  const warn = ({ keyword, place }: Entry, fix = "Remove it."): void =>
    inspection.findings.warn({
      code: "unused-keyword",
      message: `Nothing reads the keyword "${keyword}".`,
      fix,
      place,
    });
  const checkTop = (
    dictionary: Dictionary | undefined,
    known: readonly string[],
    isWhollyKnown: boolean,
    asked = dictionary?.missed ?? [],
  ): void => {
    const absent = [...known, ...asked].filter((keyword) => !dictionary?.keys().includes(keyword));
    for (const entry of unread(dictionary)) {
      if (known.includes(entry.keyword) || entry.keyword.endsWith("Coeffs")) continue;
      const suggestion = didYouMean(entry.keyword, absent);
      if (suggestion ?? isWhollyKnown) warn(entry, suggestion);
    }
  };
  const fileIn = (directory: string, name: string): Dictionary | undefined =>
    dictionaryIn(inspection, path.posix.join(directory, region, name));
  const [schemes, solution] = [fileIn("system", "fvSchemes"), fileIn("system", "fvSolution")];
  if (!region) checkTop(fileIn("system", "controlDict"), customary.controlDict, stepped);
  checkTop(schemes, customary.fvSchemes, stepped);
  checkTop(solution, customary.fvSolution, stepped);
  for (const { dictionary } of fields) checkTop(dictionary, customary.field, stepped);
  checkTop(peek(solution, "relaxationFactors"), ["fields", "equations"], false);
  for (const { keyword, dictionary } of schemes ?? []) {
    if (keyword.endsWith("Schemes")) checkTop(dictionary, ["default"], false, []);
  }
  // Any other keyword in a mesher's dictionary is the user's variable.
  if (mesherFile !== undefined) checkTop(dictionaryIn(inspection, mesherFile), [], false);
  if (!stepped) return;
  if (wasBuilt) checkTop(fileIn("constant", "transportProperties"), customary.transportProperties, true);
  checkTop(fileIn("constant", "turbulenceProperties"), ["RAS", "LES", "laminar", "simulationType"], true);

  const lists = [
    ...[...(schemes ?? [])]
      .filter(({ used, keyword }) => used && keyword.endsWith("Schemes"))
      .map(({ dictionary }) => dictionary),
    peek(solution, "solvers"),
    ...["fields", "equations"].map((kind) => peek(solution, "relaxationFactors", kind)),
    ...["SIMPLE", "PIMPLE"].map((algorithm) => peek(solution, algorithm, "residualControl")),
  ].flatMap((list) => list ?? []);
  const asked = lists.flatMap((list) => [
    ...list.missed,
    ...[...list].filter(({ used }) => used).map(({ keyword }) => keyword),
  ]);
  const plausible = new Set([...usualTerms, ...[...asked, ...fields.map(({ name }) => name)].flatMap(identifiers)]);
  for (const list of lists) {
    for (const entry of unread(list)) {
      if (entry.isPattern || identifiers(entry.keyword).every((word) => plausible.has(word))) continue;
      const suggestion = didYouMean(entry.keyword, [...list.missed, "default"]);
      if (suggestion ?? wasBuilt) warn(entry, suggestion);
    }
  }
}
