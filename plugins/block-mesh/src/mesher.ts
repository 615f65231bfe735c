import { Mesher, type MeshSize, type MeshSketch, Patch } from "@spume/core";
import { type Dictionary, didYouMean, type Place } from "@spume/dictionary";
import type { PolyMesh } from "@spume/mesh";
import {
  type BlockMeshOptions,
  buildBlockMesh,
  outlineBlockMesh,
  type OutlinedMesh,
  sketchBlockMesh,
} from "./build/build-mesh.js";

/** Where a case, or one of its regions, keeps the dictionary. As in OpenFOAM, the older place wins if both are there. */
export function dictionaryPaths(region?: string): string[] {
  const below = region === undefined ? "" : `${region}/`;
  return [`constant/${below}polyMesh/blockMeshDict`, `system/${below}blockMeshDict`];
}

/** The mesher that a run uses when its case has a blockMeshDict and no mesh. */
export class BlockMesh extends Mesher.define({
  typeName: "blockMesh",
  description: "Hexahedral blocks with graded and curved edges, from a blockMeshDict.",
  dictionaries: dictionaryPaths(),
  example: `
    vertices ((0 0 0) (1 0 0) (1 1 0) (0 1 0) (0 0 1) (1 0 1) (1 1 1) (0 1 1));
    blocks (hex (0 1 2 3 4 5 6 7) (4 4 1) simpleGrading (1 1 1));
    boundary (lid { type wall; faces ((3 7 6 2)); });
    defaultPatch { name walls; type wall; }`,
}) {
  build(dictionary: Dictionary): PolyMesh {
    return buildBlockMesh(dictionary, this.#options());
  }

  /** What `build` gives, in less time and memory, if it is only to be written. */
  outline(dictionary: Dictionary): OutlinedMesh {
    return outlineBlockMesh(dictionary, this.#options());
  }

  override sketch(dictionary: Dictionary): MeshSketch {
    return sketchBlockMesh(dictionary, this.#options(), 1000);
  }

  override measure(dictionary: Dictionary): MeshSize {
    // The build that follows gives the warnings.
    return sketchBlockMesh(dictionary, { ...this.#options(), groupsOf: () => [], report: () => undefined }, 1);
  }

  #options(): BlockMeshOptions {
    const { runtime } = this.context;
    return { runtime, groupsOf: (type) => this.#groupsOf(type), report: (warning) => runtime.log.report(warning) };
  }

  /** A type that no plugin provides is written as it stands, since the mesh may be meant for OpenFOAM. */
  #groupsOf({ name, place }: { name: string; place?: Place }): string[] {
    const types = Patch.table("dictionary");
    const type = types(name, this.context);
    if (type) return type.traits.group === undefined ? [] : [type.traits.group];
    const known = types.names(this.context);
    this.context.runtime.log.warn({
      code: "unknown-model",
      message: `No plugin provides the patch type "${name}". It is written as it stands, in no group of its own.`,
      fix: didYouMean(name, known) ?? `Spume can solve with: ${known.join(", ")}.`,
      place,
    });
    return [];
  }
}
