import path from "node:path";
import { CaseCommand, param, UsageError, type Runtime } from "@spume/core";
import { readDefinition } from "./definition.js";
import { writeLayout } from "./load-layout.js";
import { makeLayout } from "./make-layout.js";
import { AreaPlaces } from "./places.js";

/** `spume makeFaMesh`. */
export class MakeFaMesh extends CaseCommand.define({
  typeName: "makeFaMesh",
  description: "Makes an area mesh on patches of the volume mesh, from faMeshDefinition.",
  params: {
    dict: param.string({ optional: true, description: "Another definition than the case's." }),
    region: param.word({ optional: true, description: "The region of the volume mesh." }),
    emptyPatch: param.word({ optional: true, description: "Add an empty patch of this name, with no edges." }),
    dryRun: param.boolean({ default: false, description: "Describe the mesh, and write nothing." }),
    parallel: param.boolean({ default: false, description: "An error that says what to do instead." }),
    writeVtk: param.boolean({ default: false, description: "An error that says what to do instead." }),
    noDecompose: param.boolean({
      default: false,
      description: "No effect: processor directories are left as they are.",
    }),
    noFields: param.boolean({ default: false, description: "No effect: fields are left as they are." }),
  },
}) {
  run(): Promise<number> {
    if (this.params.parallel) {
      const fix = 'Run it once without, before "spume decompose"; or leave it out, since a parallel run makes its own.';
      throw new UsageError("makeFaMesh does not run in parallel.", fix);
    }
    if (this.params.writeVtk) {
      throw new UsageError(
        "makeFaMesh writes no VTK file.",
        'Leave it out. "spume export vtk" shows the area mesh with its fields.',
      );
    }
    return this.withRuntime((runtime) => {
      const { files, log } = runtime;
      const { region, emptyPatch, dryRun } = this.params;
      const mesh = region === undefined ? runtime.mesh : runtime.region(region);
      const places = new AreaPlaces(mesh.region, (file) => files.exists(file));
      const dictionary = runtime.dictionary(this.#given(runtime) ?? places.definition);
      const layout = makeLayout(runtime, mesh.poly, readDefinition(runtime, mesh.poly, dictionary, emptyPatch));
      const { faceLabels, nEdges, nInternalEdges } = layout.surface;
      log.info(`Area mesh: ${faceLabels.length} faces, and ${nEdges} edges of which ${nInternalEdges} are internal`);
      for (const { name, type, edgeLabels } of layout.patches)
        log.info(`  ${name}: ${type}, ${edgeLabels.length} edges`);
      if (dryRun) return 0;
      writeLayout(runtime, places, layout);
      files.flush();
      log.info(`Wrote ${places.path("constant", "faMesh")}`);
      if (files.decomposition() !== undefined)
        log.info('The processor directories get it from "spume decompose --fields".');
      return 0;
    });
  }

  /** OpenFOAM looks in the working directory; scripts that give -case often mean the case's. */
  #given({ files, directory }: Runtime): string | undefined {
    const { dict } = this.params;
    if (dict === undefined) return undefined;
    const candidates = [this.context.cwd, directory].map((base) => {
      const file = path.relative(directory, path.resolve(base, dict)).replaceAll(path.sep, "/");
      return files.stat(file)?.isDirectory ? path.posix.join(file, "faMeshDefinition") : file;
    });
    return candidates.find((file) => files.exists(file)) ?? candidates[0];
  }
}
