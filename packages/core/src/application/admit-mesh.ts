import { FileHandler } from "../files/file-handler.js";
import { defaultFileHandler } from "../files/select-handler.js";
import { meshIfNeeded } from "../mesh/mesher.js";
import { checkSize, notedSize } from "../mesh/size-limit.js";
import type { Runtime } from "../runtime/runtime.js";

const owner = "constant/polyMesh/owner";

/** Makes or reads a run's mesh. One that is too large is refused as soon as its size is known. */
export function admitMesh(runtime: Runtime): void {
  const { communicator } = runtime;
  // In parallel, the run's own handler would give this rank's part, and might divide the whole mesh to do so.
  const files = communicator.size > 1 ? FileHandler.New(defaultFileHandler, { runtime }) : runtime.files;
  const head = (): Uint8Array | undefined =>
    files.readPart(owner, 0, 2 ** 12) ?? files.readPart(`${owner}.gz`, 0, 2 ** 12);
  const noted = communicator.isMaster ? notedSize(head()) : undefined;
  const sizes = Float64Array.of(noted?.nCells ?? 0, noted?.nInternalFaces ?? 0);
  communicator.allReduce(sizes, "max");
  if (sizes[0] > 0) checkSize(runtime, { nCells: sizes[0], nInternalFaces: sizes[1] });
  meshIfNeeded(runtime);
  if (sizes[0] > 0) return;
  const { nCells, nInternalFaces } = runtime.mesh;
  checkSize(runtime, { nCells: communicator.sum(nCells), nInternalFaces: communicator.sum(nInternalFaces) });
}
