import type { Dictionary } from "@spume/dictionary";
import type { PolyMesh } from "@spume/mesh";
import type { Runtime, RuntimeContext } from "../runtime/runtime.js";
import { defineFamily } from "../selection/model.js";
import { FvMesh } from "./fv-mesh.js";
import { hasMesh, writeMesh } from "./mesh-files.js";
import { checkSize, type MeshSize } from "./size-limit.js";

/** A mesh with the patches, zones and outline of another, and the sizes of that other. */
export interface MeshSketch {
  readonly mesh: PolyMesh;
  readonly nCells: number;
  readonly nInternalFaces: number;
  /** In the order of the patches. */
  readonly patchSizes: readonly number[];
}

/** Builds a mesh from a dictionary. A run uses one when its case has that dictionary and no mesh. */
export abstract class Mesher extends defineFamily({
  name: "mesher",
  description: "Builds a mesh from a dictionary.",
  tables: ["word"],
})<RuntimeContext> {
  static override readonly traits: {
    /** Where a case keeps this mesher's dictionary, in order of preference. */
    readonly dictionaries: readonly string[];
  } = { dictionaries: [] };

  abstract build(dictionary: Dictionary): PolyMesh;

  /** The size of the mesh, if that can be told without building it. A run then refuses at once one that is too large. */
  measure?(dictionary: Dictionary): MeshSize;

  /** What a check needs to know of the mesh. Override it if a coarser mesh can tell that. */
  sketch(dictionary: Dictionary): MeshSketch {
    const mesh = this.build(dictionary);
    const { nCells, nInternalFaces, patches } = mesh;
    return { mesh, nCells, nInternalFaces, patchSizes: patches.map(({ size }) => size) };
  }
}

/** Meshes a case that has no mesh. The files are held back, so that a case with other mistakes stays untouched. */
export function meshIfNeeded(runtime: Runtime): void {
  if (hasMesh(runtime)) return;
  const { files, log } = runtime;
  const meshers = Mesher.table("word");
  for (const name of meshers.names({ runtime })) {
    const { dictionaries } = meshers.select({ name }, { runtime }).traits;
    const file = dictionaries.find((candidate) => files.exists(candidate));
    if (file === undefined) continue;
    log.info(`Meshing with ${name} from ${file}`);
    const [mesher, dictionary] = [Mesher.New(name, { runtime }), runtime.dictionary(file)];
    if (mesher.measure) checkSize(runtime, mesher.measure(dictionary));
    const mesh = mesher.build(dictionary);
    files.hold(() => writeMesh(runtime, mesh));
    return checkPatches(runtime, mesh);
  }
}

/** The files of a held mesh are not on disk, so a mistake in a patch is found again where the user wrote it. */
function checkPatches(runtime: Runtime, built: PolyMesh): void {
  try {
    void runtime.mesh;
  } catch (error) {
    new FvMesh(runtime, built);
    throw error;
  }
}
