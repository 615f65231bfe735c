import { param } from "@spume/core";
import { DecompositionMethod } from "./method.js";

export class Manual extends DecompositionMethod.define({
  typeName: "manual",
  description: "Reads each cell's rank from a file.",
  params: { dataFile: param.string({ description: "A list of labels, in the directory that holds polyMesh." }) },
  example: 'dataFile "cellDecomposition";',
}) {
  assign(): Int32Array {
    const { runtime, mesh, count, directory } = this.context;
    const { dataFile } = this.params;
    const file = dataFile.startsWith("/") ? dataFile : `${directory}/${dataFile}`;
    const tokens = runtime.files.read(file, "The manual decomposition reads each cell's rank from it.").tokens();
    const { place } = tokens;
    const ranks = tokens.labels({ size: mesh.nCells }).slice();
    const stray = ranks.findIndex((rank) => rank < 0 || rank >= count);
    if (stray < 0) return ranks;
    const message = `Cell ${stray} is given to rank ${ranks[stray]}, but the ranks are 0 to ${count - 1}.`;
    return tokens.fail("out-of-range", message, { fix: "Correct the list, or numberOfSubdomains.", place });
  }
}
