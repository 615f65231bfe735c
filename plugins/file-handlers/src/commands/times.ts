import { CaseCommand, param, processorDirectories, selectTimes, timeSelectionParams, UsageError } from "@spume/core";
import type { FileHandler } from "@spume/core";
import { SpumeError } from "@spume/dictionary";
import { timesWithin } from "./processor-times.js";

export class Times extends CaseCommand.define({
  typeName: "times",
  description: "List a case's times, or remove them. Time 0 needs --with-zero.",
  aliases: [{ name: "foamListTimes" }],
  params: {
    ...timeSelectionParams,
    processor: param.boolean({
      default: false,
      aliases: [{ name: "decomposed" }],
      description: "The times in the processor directories.",
    }),
    rm: param.boolean({ default: false, description: "Remove the selected times." }),
    verbose: param.boolean({ default: false, description: "Name each time as it is removed." }),
  },
}) {
  run(): Promise<number> {
    const { rm, constant } = this.params;
    if (rm && constant) throw new UsageError("-rm does not remove constant.", "Leave out -constant.");
    return this.withRuntime(({ files }) => {
      if (rm) this.#remove(files);
      else this.#list(files);
      return 0;
    });
  }

  #select(times: ReturnType<FileHandler["times"]>): string[] {
    return selectTimes(times, this.params, { zeroByDefault: false });
  }

  /** Of a decomposed case, only the times that every rank has. */
  #list(files: FileHandler): void {
    const { log } = this.context;
    const source = this.params.processor ? files.forRanks(files.decomposition() ?? notDecomposed())[0] : files;
    const names = this.#select(source.times()).filter((name) => source.stat(name));
    for (const name of names) log.info(name);
    if (names.length > 0 || this.params.processor || this.#select(timesWithin(files, processors(files))).length === 0)
      return;
    const message = "Only the processor directories have such times.";
    log.report({ severity: "note", code: "decomposed-times", message, fix: "Add -processor to list them." });
  }

  /** A time that only some ranks have goes too. */
  #remove(files: FileHandler): void {
    const { processor, verbose } = this.params;
    const directories = processor ? processors(files) : [""];
    if (directories.length === 0) notDecomposed();
    for (const name of this.#select(timesWithin(files, directories))) {
      if (verbose) this.context.log.info(`Removing ${name}`);
      for (const directory of directories) files.removeTogether(directory ? `${directory}/${name}` : name);
    }
    files.flush();
  }
}

const processors = (files: FileHandler): string[] => processorDirectories(files).map(({ name }) => name);

function notDecomposed(): never {
  const message = "The case has no processor directories.";
  throw new SpumeError({ code: "not-decomposed", message, fix: "Leave out -processor." });
}
