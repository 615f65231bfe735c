import path from "node:path";
import { param, selectTimes, type FileHandler, type Runtime } from "@spume/core";
import { didYouMean, parseValue } from "@spume/dictionary";
import { readPatches } from "@spume/mesh";
import { DecomposedFiles } from "../decomposed-files.js";
import { writeEntries } from "../fields/field-class.js";
import { attachmentsIn, filesOfMesh, join, writeExactly } from "../mesh/mesh-files.js";
import { namesOf, writtenAs } from "../objects/dividers.js";
import { copyTree, RegionCommand, timeOf } from "./region-command.js";
import { writeStaged } from "./staging.js";

const nameList = param.names();

/** Reads `T`, `p U` or `(p "alpha.*")`. */
function namePatterns(text: string): ReturnType<typeof nameList.read> {
  const tokens = parseValue(text.trim().startsWith("(") ? text : `(${text})`, { name: "--fields" });
  const patterns = nameList.read(tokens, {});
  tokens.expectEnd();
  return patterns;
}

/** `spume reconstruct`. */
export class Reconstruct extends RegionCommand.define({
  typeName: "reconstruct",
  description: "Joins the results in processor directories into ordinary times.",
  aliases: [{ name: "reconstructPar" }],
  params: {
    newTimes: param.boolean({ default: false, description: "Leave out the times that the case has already." }),
    fields: param.string({ optional: true, description: "Only these fields, as in '(p U \"alpha.*\")'." }),
  },
}) {
  /** The fields that have been met, whether or not they were wanted. */
  readonly #seen = new Set<string>();

  readonly #wanted = this.params.fields === undefined ? undefined : namePatterns(this.params.fields);

  run(): Promise<number> {
    return this.withRuntime((runtime) => {
      this.#reconstruct(runtime);
      return 0;
    });
  }

  #reconstruct(runtime: Runtime): void {
    const { files, log } = runtime;
    const decomposed = new DecomposedFiles(files);
    const regions = this.regions(runtime);
    const selected = selectTimes(decomposed.ranks[0].times(), this.params, { zeroByDefault: false });
    if (selected.length === 0) {
      const fix = "Time 0 needs --with-zero.";
      return log.warn({ code: "no-times", message: "No time in the processor directories is selected.", fix });
    }
    const isNew = (time: string): boolean => regions.some((region) => !files.stat(join(time, region)));
    const times = this.params.newTimes ? selected.filter(isNew) : selected;
    for (const time of times) {
      writeStaged(files, time, (staged) => {
        for (const region of regions) this.#writeTime(files, decomposed, staged, region, time);
      });
    }
    for (const { text, isPattern } of times.length > 0 ? (this.#wanted ?? []) : []) {
      if (isPattern || this.#seen.has(text)) continue;
      log.warn({
        code: "unknown-field",
        message: `No selected time has "${text}".`,
        fix: didYouMean(text, this.#seen),
      });
    }
    log.info(
      `Reconstructed ${times.length} time${times.length === 1 ? "" : "s"} from ${decomposed.ranks.length} ranks.`,
    );
  }

  #writeTime(files: FileHandler, decomposed: DecomposedFiles, staged: FileHandler, region: string, time: string): void {
    const [first] = decomposed.ranks;
    const directory = join(time, region);
    const whole = decomposed.meshAt(region, timeOf(time));
    const writeAttachments = (folder: string): void => {
      for (const name of attachmentsIn(first, folder, !this.params.noSets)) {
        writeExactly(staged, folder, decomposed.attachment(folder, name, whole));
      }
    };

    const meshFolder = join(decomposed.instanceAt(region, timeOf(time)), region, "polyMesh");
    if (files.exists(`${meshFolder}/faces`))
      whole.requireLike(readPatches(files.read(`${meshFolder}/boundary`).tokens()));
    else {
      files.context.runtime.log.info(`Joining the mesh ${meshFolder}, which the case lacks`);
      for (const file of filesOfMesh(files, whole.mesh())) writeExactly(staged, meshFolder, file);
      writeAttachments(meshFolder);
    }
    writeAttachments(join(directory, "polyMesh"));

    const isWanted = (name: string): boolean => {
      this.#seen.add(name);
      // Ranks see the case's `constant` beside their own, and what is there is whole already.
      if (time === "constant" && files.exists(`${directory}/${name}`)) return false;
      return this.#wanted?.some((wanted) => wanted.matches(name)) ?? true;
    };
    const fields = this.fieldsIn(first, directory, isWanted);
    const claims = this.claimsIn(decomposed.ranks, directory).filter(({ file }) =>
      path.posix.dirname(file) === directory
        ? isWanted(path.posix.basename(file))
        : !(time === "constant" && files.exists(file)),
    );
    const names = [...fields.map(({ name }) => name), ...namesOf(claims, directory)];
    files.context.runtime.log.info(`Time = ${directory}: ${names.join(" ") || "no fields"}`);
    for (const { name, className, fieldClass } of fields) {
      const field = decomposed.field(`${directory}/${name}`, fieldClass, whole);
      writeExactly(staged, directory, { name, className, write: (out) => writeEntries(out, field, true) });
    }
    for (const claim of claims) {
      const { file } = claim;
      const folder = path.posix.dirname(file);
      const divider = decomposed.dividers(claim).of(claim);
      const joined = divider?.join(file, decomposed.sharesOf(file));
      if (joined) writeExactly(staged, folder, writtenAs(file, joined));
      else if (!divider) for (const end of ["", ".gz"]) copyTree(first, file + end, [staged], file + end);
    }
    for (const folder of new Set([`${time}/uniform`, `${directory}/uniform`]))
      copyTree(first, folder, [staged], folder);
  }
}
