import path from "node:path";
import { param, processorDirectories, selectTimes, UsageError, type FileHandler, type Runtime } from "@spume/core";
import { SpumeError, type Dictionary } from "@spume/dictionary";
import { DecomposedFiles } from "../decomposed-files.js";
import { writeEntries } from "../fields/field-class.js";
import { FieldSplitter } from "../fields/split-field.js";
import {
  addressingFiles,
  attachmentsIn,
  filesOfMesh,
  join,
  meshInstance,
  readWholeMesh,
  splitAttachment,
  writeExactly,
  type LocatedMesh,
} from "../mesh/mesh-files.js";
import type { MeshPart } from "../mesh/part.js";
import { MeshSplitter, type NewPart } from "../mesh/split-mesh.js";
import { assignCells, findDictionary, maxRanks, readCount } from "../methods/assignment.js";
import { Dividers, namesOf, writtenAs } from "../objects/dividers.js";
import { copyTree, RegionCommand, timeOf } from "./region-command.js";
import { describeParts, writeCellDistribution } from "./report.js";
import { writeStaged } from "./staging.js";

/** A time to decompose. Its `source` differs from its name if it is `0.orig`. */
interface Instance {
  readonly name: string;
  readonly source: string;
}

/** A region on its way to the ranks' directories. */
interface Job {
  readonly files: FileHandler;
  readonly located: LocatedMesh;
  readonly parts: readonly MeshPart[];
  readonly ranks: readonly FileHandler[];
  readonly dividers: Dividers;
}

/** `spume decompose`. */
export class Decompose extends RegionCommand.define({
  typeName: "decompose",
  description: "Splits a case's mesh and fields into processor directories.",
  aliases: [{ name: "decomposePar" }],
  params: {
    np: param.integer({
      min: 1,
      max: maxRanks,
      optional: true,
      description: "The number of ranks. It needs no dictionary.",
    }),
    decomposeParDict: param.string({ optional: true, description: "Another dictionary than system/decomposeParDict." }),
    force: param.boolean({ default: false, description: "Replace all processor directories, with their results." }),
    ifRequired: param.boolean({
      default: false,
      description: "Like --fields if the number of ranks is unchanged, else like --force.",
    }),
    fields: param.boolean({ default: false, description: "Split only fields, for the meshes that the ranks have." }),
    copyZero: param.boolean({ default: false, description: "Copy the directory 0 as it is, and split no fields." }),
    copyUniform: param.boolean({ default: false, description: "No effect: uniform directories are always copied." }),
    cellDist: param.boolean({ default: false, description: "Write each cell's rank, as a list and as a field." }),
    dryRun: param.boolean({
      default: false,
      description: "Show the parts' sizes, and write only what --cell-dist does.",
    }),
  },
}) {
  run(): Promise<number> {
    const { fields, force, dryRun, cellDist } = this.params;
    if (fields && (force || dryRun || cellDist)) {
      const message = "--fields keeps the decomposition, so it cannot go with --force, --dry-run or --cell-dist.";
      throw new UsageError(message, "Leave out one of them.");
    }
    return this.withRuntime((runtime) => {
      this.#decompose(runtime);
      return 0;
    });
  }

  #decompose(runtime: Runtime): void {
    const { files, log } = runtime;
    const { fields, force, ifRequired, dryRun, np } = this.params;
    const regions = this.regions(runtime);
    const times = this.#times(runtime);
    const meshTime = timeOf(times.at(0)?.name ?? runtime.time.name);
    const count = fields ? new DecomposedFiles(files).ranks.length : this.#count(runtime, regions[0] ?? "");
    if (np !== undefined && np !== count) {
      throw new UsageError(
        `The case is decomposed for ${count} ranks, not ${np}.`,
        "Use --force in place of --fields.",
      );
    }
    const old = processorDirectories(files).map(({ name }) => name);
    const sameCount = !force && old.length > 0 && files.decomposition() === count;
    const isThere = (region: string): boolean => meshInstance(files.forRanks(count)[0], region, Infinity) !== undefined;
    const keepsMesh = fields || (ifRequired && !dryRun && sameCount && regions.every(isThere));
    const addsRegions = sameCount && regions.every((region) => region !== "" && !isThere(region));
    if (old.length > 0 && !(keepsMesh || addsRegions || force || ifRequired || dryRun)) {
      const fix =
        "Give --force to replace the processor directories and any results in them, or --fields to keep their meshes.";
      throw new SpumeError({
        code: "already-decomposed",
        message: "The case is already decomposed.",
        fix,
        file: old[0],
      });
    }

    const work = (staged: FileHandler): void => {
      const ranks = staged.forRanks(count);
      for (const region of regions) {
        const located = readWholeMesh(files, region, meshTime);
        const divided = keepsMesh ? undefined : this.#divide(runtime, located, count, staged);
        const parts = divided ?? existingParts(files, located, meshTime);
        if (dryRun) continue;
        const dividers = new Dividers({
          runtime,
          region,
          wholeMesh: () => located.mesh,
          parts: () => parts,
          findWhole: (file) => files.find(file),
          findShare: () => undefined,
        });
        const job = { files, located, parts, ranks, dividers };
        if (divided) this.#writeMeshes(job, divided, meshTime);
        if (!times.some(({ name }) => name === "constant")) this.#writeClaimed(job, "constant", "constant");
        staged.flush();
        for (const time of this.params.copyZero ? [] : times) {
          this.#writeTime(job, time);
          staged.flush();
        }
      }
      if (this.params.copyZero && !dryRun) copyZero(files, staged, keepsMesh ? files : staged);
    };
    writeStaged(files, "decomposition", work, keepsMesh || addsRegions || dryRun ? [] : old);
    log.info(dryRun ? "No processor directory was written." : `Decomposed for ${count} ranks.`);
  }

  /** Without any selection it is the time that a run would start from. */
  #times({ files, time }: Runtime): Instance[] {
    const { latestTime, constant, noZero, withZero } = this.params;
    if (this.params.time === undefined && !(latestTime || constant || noZero || withZero)) {
      return [{ name: time.startDirectory.replace(/\.orig$/, ""), source: time.startDirectory }];
    }
    const times = files.times();
    const hasOnlyOriginal = !times.some(({ value }) => value === 0) && files.stat("0.orig") !== undefined;
    const all = hasOnlyOriginal ? [{ name: "0", value: 0 }, ...times].sort((a, b) => a.value - b.value) : times;
    return selectTimes(all, this.params).map((name) => ({
      name,
      source: hasOnlyOriginal && name === "0" ? "0.orig" : name,
    }));
  }

  #dictionary(runtime: Runtime, region: string): Dictionary | undefined {
    const { decomposeParDict: given } = this.params;
    const { files, directory } = runtime;
    if (given === undefined) {
      const file = findDictionary(runtime, region);
      return file === undefined ? undefined : runtime.dictionary(file);
    }
    // OpenFOAM looks in the working directory; scripts that give -case often mean the case's.
    const candidates = [this.context.cwd, directory].map((base) => {
      const file = path.relative(directory, path.resolve(base, given)).replaceAll(path.sep, "/");
      return files.stat(file)?.isDirectory ? join(file, "decomposeParDict") : file;
    });
    return runtime.dictionary(candidates.find((file) => files.exists(file)) ?? candidates[0]);
  }

  #count(runtime: Runtime, region: string): number {
    if (this.params.np !== undefined) return this.params.np;
    const dictionary = this.#dictionary(runtime, region);
    if (dictionary) return readCount(dictionary);
    const message = "This file is missing, so the number of ranks is unknown.";
    const fix = 'Give the number, as in "spume decompose --np 4".';
    throw new SpumeError({ code: "missing-file", message, fix, file: "system/decomposeParDict" });
  }

  #divide(runtime: Runtime, located: LocatedMesh, count: number, staged: FileHandler): NewPart[] {
    const ranks = assignCells(runtime, located, count, this.#dictionary(runtime, located.region));
    if (this.params.cellDist) writeCellDistribution(staged, located, ranks, runtime.time.startDirectory);
    const splitter = new MeshSplitter(located.mesh, ranks, count);
    const parts = Array.from({ length: count }, (_, rank) => splitter.part(rank));
    runtime.log.info(describeParts(parts));
    return parts;
  }

  #writeMeshes(job: Job, parts: readonly NewPart[], meshTime: number): void {
    const { files, located, ranks } = job;
    const { region, instance } = located;
    const directory = join(located.directory, "polyMesh");
    parts.forEach((part, rank) => {
      for (const file of [...filesOfMesh(files, part.writable()), ...addressingFiles(part)])
        writeExactly(ranks[rank], directory, file);
    });
    // A mesh that has moved was built with its latest points, which belong to their own time.
    const moved = files.findInstance(join(region, "polyMesh/points"), { from: meshTime }) ?? instance;
    this.#writeAttachments(job, instance, moved !== instance);
    if (moved !== instance) this.#writeAttachments(job, moved, true);
  }

  #writeAttachments({ files, located, parts, ranks }: Job, instance: string, withPoints: boolean): void {
    const directory = join(instance, located.region, "polyMesh");
    for (const name of attachmentsIn(files, directory, !this.params.noSets)) {
      if (name === "points" && !withPoints) continue;
      const shareOf = splitAttachment(name, files.read(`${directory}/${name}`), located.mesh);
      parts.forEach((part, rank) => writeExactly(ranks[rank], directory, shareOf(part)));
    }
    for (const name of ["level0Edge", "level0Edge.gz"])
      copyTree(files, `${directory}/${name}`, ranks, `${directory}/${name}`);
  }

  #writeClaimed({ files, located, ranks, dividers }: Job, source: string, target: string): void {
    for (const claim of this.claimsIn([files], join(source, located.region))) {
      const { file } = claim;
      const shareOf = dividers.of(claim)?.split(file, files.read(file));
      const copy = target + file.slice(source.length);
      // Ranks see the case's `constant`, but not its times.
      if (!shareOf && source !== "constant")
        for (const end of ["", ".gz"]) copyTree(files, file + end, ranks, copy + end);
      ranks.forEach((store, rank) => {
        const share = shareOf?.(rank);
        if (share) writeExactly(store, path.posix.dirname(copy), writtenAs(file, share));
      });
    }
  }

  #writeTime(job: Job, time: Instance): void {
    const { files, located, parts, ranks } = job;
    const { region, instance, mesh } = located;
    const { log, catalog } = files.context.runtime;
    const [source, target] = [join(time.source, region), join(time.name, region)];
    const own = meshInstance(files, region, timeOf(time.name)) ?? instance;
    if (own !== instance) {
      const message = `The time ${time.name} has another mesh than the earlier times that are selected.`;
      const fix = `Select only times with one mesh, as with --time ${time.name}.`;
      throw new SpumeError({ code: "mesh-changes", message, fix, file: join(own, region, "polyMesh") });
    }
    const fields = this.fieldsIn(files, source);
    const names = [...fields.map(({ name }) => name), ...namesOf(this.claimsIn([files], source), source)];
    log.info(`Time = ${time.name}: ${names.join(" ") || "no fields"}`);
    for (const { name, className, fieldClass } of fields) {
      const splitter = new FieldSplitter(mesh, files.read(`${source}/${name}`).dictionary(), fieldClass);
      parts.forEach((part, rank) => {
        const share = splitter.share(part, (warning) => catalog.warnOnce(warning));
        writeExactly(ranks[rank], target, { name, className, write: (out) => writeEntries(out, share, true) });
      });
    }
    this.#writeClaimed(job, time.source, time.name);
    if (time.name !== instance) this.#writeAttachments(job, time.name, true);
    for (const folder of new Set(["uniform", join(region, "uniform")])) {
      copyTree(files, `${time.source}/${folder}`, ranks, `${time.name}/${folder}`);
    }
  }
}

function existingParts(files: FileHandler, { region, mesh }: LocatedMesh, time: number): readonly MeshPart[] {
  const joined = new DecomposedFiles(files).meshAt(region, time);
  joined.requireLike(mesh.patches, mesh.nCells);
  return joined.parts;
}

/** The files are not read, so they stay ordinary ones in a collated directory too. */
function copyZero(files: FileHandler, staged: FileHandler, decomposed: FileHandler): void {
  const source = files.stat("0") ? "0" : "0.orig";
  for (const { name } of processorDirectories(decomposed)) copyTree(files, source, [staged], `${name}/0`);
}
