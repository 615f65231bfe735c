import { CaseCommand, param, processorDirectories, selectTimes, timeSelectionParams, UsageError } from "@spume/core";
import type { FileHandler, Runtime } from "@spume/core";
import { SpumeError } from "@spume/dictionary";
import { Converter } from "./converter.js";
import { timesWithin } from "./processor-times.js";

export class Convert extends CaseCommand.define({
  typeName: "convert",
  description: "Convert meshes and fields between ASCII and binary, compressed or not, collated or not.",
  aliases: [{ name: "foamFormatConvert" }],
  params: {
    format: param.choice(["ascii", "binary"], { optional: true, description: "Default: controlDict's writeFormat." }),
    compression: param.choice(["on", "off"], { optional: true, description: "Default: writeCompression." }),
    precision: param.integer({ optional: true, min: 1, max: 100, description: "Default: writePrecision." }),
    ...timeSelectionParams,
    noConstant: param.boolean({ default: false, description: "Leave out the mesh in constant." }),
    region: param.word({ optional: true, description: "Convert this region alone." }),
    parallel: param.boolean({
      default: false,
      description: "Convert only the processor directories, to the file handler's layout.",
    }),
  },
}) {
  run(): number | Promise<number> {
    const { parallel, constant, noConstant } = this.params;
    const { env } = this.context;
    if (constant && noConstant) throw new UsageError("-constant and -noConstant contradict each other.", "Give one.");
    // Under mpirun, one process does it all.
    if (parallel && Number(env.OMPI_COMM_WORLD_RANK ?? env.PMI_RANK ?? 0) > 0) return 0;
    return this.withRuntime((runtime) => {
      const { files, log, time } = runtime;
      const { format = time.writeFormat.format, precision, compression } = this.params;
      const compress = compression ? compression === "on" : time.writeFormat.compress && format === "ascii";
      const digits = { precision: precision ?? time.writeFormat.precision, rewritesText: precision !== undefined };
      const converter = new Converter(runtime, { format, compress, ...digits });
      this.#checkRegion(files);
      if (!parallel) converter.inPlace(this.#instances(files, [""]));
      this.#convertProcessors(runtime, converter);
      files.flush();
      const { converted, failed } = converter;
      const rest = failed > 0 ? ` ${failed} could not be read, and stay as they were.` : "";
      log.info(
        `Converted ${converted} file${converted === 1 ? "" : "s"} to ${format}${compress ? ", compressed" : ""}.${rest}`,
      );
      return failed > 0 ? 1 : 0;
    });
  }

  #instances(files: FileHandler, directories: readonly string[]): string[] {
    const { noConstant, region } = this.params;
    const names = selectTimes(timesWithin(files, directories), { ...this.params, constant: !noConstant });
    return region === undefined || region === "region0" ? names : names.map((name) => `${name}/${region}`);
  }

  #checkRegion(files: FileHandler): void {
    const { region = "region0" } = this.params;
    const tops = ["", ...processorDirectories(files).map(({ name }) => `${name}/`)];
    if (region === "region0" || tops.some((top) => files.stat(`${top}constant/${region}`))) return;
    const message = `The case has no region "${region}".`;
    throw new SpumeError({ code: "missing-region", message, fix: "Name a directory in constant that holds a mesh." });
  }

  /** The layout changes only if a handler was asked for, not because uncollated is the default. */
  #changesLayout({ controlDict, env }: Runtime): boolean {
    const { parallel, fileHandler } = this.params;
    const isNamed = controlDict.findDict("OptimisationSwitches")?.has("fileHandler");
    return parallel || Boolean(fileHandler ?? env.FOAM_FILEHANDLER) || isNamed === true;
  }

  #convertProcessors(runtime: Runtime, converter: Converter): void {
    const { files } = runtime;
    const count = files.decomposition();
    if (count === undefined) {
      if (!this.params.parallel) return;
      const message = "The case has no processor directories.";
      throw new SpumeError({ code: "not-decomposed", message, fix: "Leave out -parallel, or decompose it first." });
    }
    const found = processorDirectories(files, count).map(({ name }) => name);
    const wanted = this.#changesLayout(runtime) ? files.directoriesForRanks(count) : found;
    const sources = found.filter((name) => !wanted.includes(name));
    const kept = found.filter((name) => wanted.includes(name));
    const instances = this.#instances(files, found);
    converter.inPlace(instances.flatMap((instance) => kept.map((directory) => `${directory}/${instance}`)));
    if (sources.length === 0) return;
    const ranks = files.forRanks(count);
    for (const instance of instances) converter.move(instance, sources, ranks, wanted[0].startsWith("processors"));
    for (const source of sources) {
      if (files.list(source)?.every((name) => name.endsWith(".partial"))) files.remove(source);
    }
  }
}
