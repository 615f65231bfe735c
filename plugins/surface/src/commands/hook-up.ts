import path from "node:path";
import { BlockSurface } from "@spume/block-mesh";
import { CaseCommand, param, type Runtime } from "@spume/core";
import { SpumeError, type Place } from "@spume/dictionary";
import { hookUp } from "../hook-up.js";
import { withoutGz, writeSurface } from "../surface-files.js";
import { TriSurfaceMesh } from "../tri-surface-mesh.js";
import { noFunctionObjects } from "./file-command.js";

const example = "List each surface like this: lid.stl { type triSurfaceMesh; }";

export class SurfaceHookUp extends CaseCommand.define({
  typeName: "surfaceHookUp",
  description: "Closes narrow gaps between surfaces, by splitting the triangles at their open edges.",
  positional: ["hookTolerance"],
  params: {
    hookTolerance: param.scalar({ above: 0, example: "0.001", description: "The widest gap to close." }),
    dict: param.string({ optional: true, description: "Another dictionary than system/surfaceHookUpDict." }),
    noFunctionObjects,
  },
}) {
  run(): Promise<number> {
    return this.withRuntime((runtime) => {
      const { log, files } = runtime;
      const outputs = this.#readEntries(runtime);
      const given = [...outputs.values()];
      for (const { name, file, surface, regionNames } of given) {
        log.info(`${name}: ${surface.nTriangles} triangles from ${file}, with the regions ${regionNames.join(", ")}`);
      }
      const { surfaces, splits } = hookUp(
        given.map(({ surface }) => surface),
        this.params.hookTolerance,
      );
      splits.forEach((count, pass) => log.info(`Iteration = ${pass + 1}: ${count} triangles split`));
      if (splits.at(-1) !== 0) {
        const message = `Triangles were still being split after ${splits.length} passes, the most that are made.`;
        log.warn({ code: "unfinished", message, fix: "Use a tolerance below the length of the open edges." });
      }
      [...outputs].forEach(([file, { params }], at) => {
        writeSurface(file, surfaces[at], { files, runtime, format: params.fileType });
        log.info(`Wrote ${file}: ${surfaces[at].nTriangles} triangles`);
      });
      return 0;
    });
  }

  /** The surfaces, by the file that each will be written to. */
  #readEntries(runtime: Runtime): Map<string, TriSurfaceMesh> {
    const settings = runtime.dictionary(this.#findDictionary(runtime));
    const outputs = new Map<string, TriSurfaceMesh>();
    for (const { keyword, dictionary, place } of settings) {
      if (!dictionary) continue;
      const entry = BlockSurface.New(dictionary, { runtime });
      if (!(entry instanceof TriSurfaceMesh)) refuse(`"${keyword}" has no triangles to hook up.`, example, place);
      const file = outputOf(entry);
      if (outputs.has(file)) refuse(`Two surfaces would be written to ${file}.`, 'Give one another "name".', place);
      outputs.set(file, entry);
    }
    if (outputs.size === 0) refuse("This dictionary lists no surface.", example, settings.place);
    return outputs;
  }

  #findDictionary({ directory, files }: Runtime): string {
    const { dict } = this.params;
    if (dict === undefined) return "system/surfaceHookUpDict";
    const candidates = [this.context.cwd, directory].map((base) => {
      const file = path.relative(directory, path.resolve(base, dict)).replaceAll(path.sep, "/");
      return files.stat(file)?.isDirectory ? path.posix.join(file, "surfaceHookUpDict") : file;
    });
    return candidates.find((file) => files.exists(file)) ?? candidates[0];
  }
}

function refuse(message: string, fix: string, place: Place): never {
  throw new SpumeError({ code: "bad-model-input", message, fix, place });
}

/** A name such as `lid` gets the extension of the file that it stands for. */
function outputOf({ name, file }: TriSurfaceMesh): string {
  const base = name.slice(name.search(/[^/\\]*$/));
  const extension = path.extname(withoutGz(file));
  const hasExtension = withoutGz(base).toLowerCase().endsWith(extension.toLowerCase());
  const folder = file.startsWith("constant/geometry/") ? "geometry" : "triSurface";
  return `constant/${folder}/hookedSurface_${base}${hasExtension ? "" : extension}`;
}
