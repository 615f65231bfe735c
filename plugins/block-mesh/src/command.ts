import path from "node:path";
import { CaseCommand, Mesher, param, type Runtime, UsageError, writeMesh } from "@spume/core";
import { formatNumber, SpumeError } from "@spume/dictionary";
import type { OutlinedMesh } from "./build/build-mesh.js";
import { BlockMesh, dictionaryPaths } from "./mesher.js";

/** What other tools leave beside a mesh. All of it holds labels of the old one. */
const derivedFiles =
  /^(sets|cells|meshModifiers|parallelData|(cell|point)Level|level0Edge|refinementHistory|surfaceIndex|points0|\w+Addressing|(cell|face|point|patch)Map)(\.gz)?$/;

/** `spume mesh`. */
export class MeshCommand extends CaseCommand.define({
  typeName: "mesh",
  description: "Builds a case's mesh from its blockMeshDict.",
  aliases: [{ name: "blockMesh" }],
  params: {
    dict: param.string({ optional: true, description: "Another dictionary, or the directory that holds it." }),
    region: param.word({ optional: true, description: "Mesh this region, from system/REGION/blockMeshDict." }),
    sets: param.boolean({ default: false, description: "Write each cell zone as a cell set too." }),
    noClean: param.boolean({ default: false, description: "Keep the sets and refinement data of the earlier mesh." }),
  },
}) {
  run(): Promise<number> {
    const region = this.#region();
    const directory = path.posix.join("constant", region ?? "", "polyMesh");
    return this.withRuntime((runtime) => {
      const file = this.#findDictionary(runtime, region);
      runtime.log.info(`Meshing from ${file}`);
      const mesher = Mesher.New(BlockMesh.declaration.typeName, { runtime });
      const dictionary = runtime.dictionary(file);
      const mesh = mesher instanceof BlockMesh ? mesher.outline(dictionary) : mesher.build(dictionary);
      writeMesh(runtime, mesh, directory);
      if (!this.params.noClean) removeDerivedFiles(runtime, directory);
      if (this.params.sets) writeSets(runtime, mesh, directory);
      runtime.log.info(summary(mesh, directory));
      return 0;
    });
  }

  #region(): string | undefined {
    const { region } = this.params;
    if (region === undefined || isFileName(region)) return region === "region0" ? undefined : region;
    throw new UsageError(`"${region}" is not the name of a region.`, "Give the name of one folder in system/.");
  }

  #findDictionary({ directory, files }: Runtime, region: string | undefined): string {
    const { dict } = this.params;
    const usual = dictionaryPaths(region);
    if (dict === undefined) return usual.find((file) => files.exists(file)) ?? usual[1];
    // OpenFOAM looks in the working directory; scripts that give -case often mean the case's.
    const candidates = [this.context.cwd, directory].map((base) => {
      const file = path.relative(directory, path.resolve(base, dict)).replaceAll(path.sep, "/");
      return files.stat(file)?.isDirectory ? path.posix.join(file, "blockMeshDict") : file;
    });
    return candidates.find((file) => files.exists(file)) ?? candidates[0];
  }
}

function isFileName(name: string): boolean {
  return !/^\.{0,2}$|[/\\]/.test(name);
}

function removeDerivedFiles({ files }: Runtime, directory: string): void {
  for (const name of files.list(directory) ?? []) if (derivedFiles.test(name)) files.remove(`${directory}/${name}`);
}

function writeSets({ files }: Runtime, { cellZones }: OutlinedMesh, directory: string): void {
  for (const { name, members } of cellZones) {
    if (!isFileName(name)) {
      throw new SpumeError({ code: "bad-name", message: `The zone "${name}" cannot name a file.`, fix: "Rename it." });
    }
    // OpenFOAM reads a set label by label, so it is text in either format.
    files.write(`${directory}/sets/${name}`, { className: "cellSet", format: "ascii" }, (out) => out.labels(members));
  }
}

function summary(mesh: OutlinedMesh, directory: string): string {
  const vector = (values: readonly number[]): string => `(${values.map((each) => formatNumber(each, 6)).join(" ")})`;
  return [
    `Wrote ${directory}`,
    `  boundingBox: ${vector(mesh.bounds.min)} ${vector(mesh.bounds.max)}`,
    `  nPoints: ${mesh.nPoints}`,
    `  nCells: ${mesh.nCells}`,
    `  nFaces: ${mesh.nFaces}`,
    `  nInternalFaces: ${mesh.nInternalFaces}`,
    ...mesh.patches.map(({ name, type, size }) => `  patch ${name}: ${type}, ${size} faces`),
    ...mesh.cellZones.map(({ name, members }) => `  zone ${name}: ${members.length} cells`),
  ].join("\n");
}
