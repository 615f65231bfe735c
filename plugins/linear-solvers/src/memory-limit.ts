import { SizeLimit, type MeshSize } from "@spume/core";
import type { Dictionary } from "@spume/dictionary";
import { capacity } from "./matrix/heap.js";
import { bytesFor } from "./matrix/layout.js";

/** The coarse levels together are as large as the mesh. */
const multigridFactor = 2;

function mentionsMultigrid(settings: Dictionary): boolean {
  return [...settings].some((entry) =>
    entry.dictionary ? mentionsMultigrid(entry.dictionary) : entry.toString() === "GAMG",
  );
}

export class WebAssemblyMemory extends SizeLimit.define({
  typeName: "webAssemblyMemory",
  description: "The 4 GiB in which a rank solves its linear systems.",
}) {
  readonly resource = "A rank's WebAssembly memory of 4 GiB";

  demand({ nCells, nInternalFaces }: MeshSize): number {
    const plain = bytesFor(nCells, nInternalFaces) / capacity;
    if (multigridFactor * plain <= 1) return plain;
    const solvers = this.context.runtime.files.find("system/fvSolution")?.dictionary().findDict("solvers");
    return solvers && mentionsMultigrid(solvers) ? multigridFactor * plain : plain;
  }
}
