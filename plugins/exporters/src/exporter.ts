import { CaseCommand, param, regionSelectionParams, timeSelectionParams, type Param } from "@spume/core";
import type { ExportJob, ExportWriter } from "./export-job.js";

/** A list of names or patterns, which OpenFOAM lets one name stand for. */
export const namesOption = (description: string, ...aliases: string[]): Param<readonly string[] | undefined> =>
  param.list(param.string(), { optional: true, description, aliases: aliases.map((name) => ({ name })) });

/** A switch that is off unless given. */
export const flag = (description: string, ...aliases: string[]): Param<boolean> =>
  param.boolean({ default: false, description, aliases: aliases.map((name) => ({ name })) });

const onOneRank = param.unsupported("Leave it out, and run on one rank: a decomposed case is read as a whole one.");

const commonParams = {
  ...timeSelectionParams,
  ...regionSelectionParams,
  name: param.string({ optional: true, description: "The folder of the case to write into, in place of the usual." }),
  decomposed: flag("Read the processor directories, even if the case has times of its own."),
  fields: namesOption(`Only these fields, as in '(p U "alpha.*")'.`),
  excludeFields: namesOption("All but these fields."),
  noFields: flag("Write geometry alone."),
  patches: namesOption("Only these patches or groups of patches."),
  excludePatches: namesOption("All but these patches or groups of patches."),
  noBoundary: flag("Leave out all patches.", "noPatches"),
  faceZones: namesOption("Add these face zones."),
  noLagrangian: flag("Leave out clouds of particles."),
  noFiniteArea: flag("Leave out finite-area meshes and their fields."),
  excludeSources: namesOption('Leave out what these models of "spume list exportSource" add.'),
  finiteArea: flag("Has no effect: finite-area fields are written unless left out.", "finiteAreaFields"),
  noFunctionObjects: flag("Has no effect: an export never runs them."),
  verbose: flag("Name the fields of each time, in place of a progress bar."),
  parallel: onOneRank,
  roots: onOneRank,
  hostRoots: onOneRank,
  decomposeParDict: onOneRank,
  lib: param.unsupported('Name the plugin in the "libs" of system/controlDict.'),
};

/** A format of `spume export`. The base class selects times, regions, patches and fields, and looks after the folder. */
export abstract class Exporter extends CaseCommand.subfamily({
  name: "exportFormat",
  description: "A format that spume export writes.",
  tables: ["subcommand", "word"],
  params: commonParams,
}) {
  static override readonly traits: typeof CaseCommand.traits & {
    /** The folder of the case that it writes into. Default: the format's name. */
    readonly folder: string | undefined;
    /** How the names of its files may end. A folder of another name that has none of them is never replaced. */
    readonly extensions: readonly string[];
  } = { ...CaseCommand.traits, folder: undefined, extensions: [] };

  /** Starts an export. */
  abstract open(job: ExportJob): ExportWriter | Promise<ExportWriter>;

  /** @internal Whether an earlier export is removed. Otherwise the new files are put among its own. */
  get replaces(): boolean {
    return true;
  }

  async run(): Promise<number> {
    const { runExport } = await import("./run-export.js");
    return this.withRuntime((runtime) => runExport(this, runtime), {
      decomposed: this.params.decomposed || "ifNeeded",
    });
  }
}
