import { param } from "@spume/core";
import { gather } from "../arrays.js";
import { contract, graphOf } from "../graph/graph.js";
import { partitionGraph } from "../graph/partition.js";
import { cyclicEdges } from "../mesh/cyclics.js";
import { DecompositionMethod } from "./method.js";

export class GraphMethod extends DecompositionMethod.define({
  typeName: "graph",
  description: "Spume's own multilevel partitioner: equal parts with few faces between them, for a mesh of any shape.",
  aliases: [{ name: "scotch" }, { name: "ptscotch" }, { name: "metis" }, { name: "kahip" }],
  params: {
    processorWeights: param.list(param.scalar({ above: 0 }), {
      optional: true,
      description: "Each rank's share of the cells, relative to the others'.",
    }),
    imbalance: param.scalar({ min: 0, below: 1, default: 0.01, description: "How far a rank may exceed its share." }),
  },
}) {
  assign(): Int32Array {
    const { mesh, count, leaders } = this.context;
    const { processorWeights: shares = new Array<number>(count).fill(1), imbalance } = this.params;
    if (shares.length !== count) {
      this.fail(`"processorWeights" has ${shares.length} numbers, but there are ${count} ranks.`, "Give one for each.");
    }
    const cells = graphOf(mesh.nCells, [{ first: mesh.owner, second: mesh.neighbour }, ...cyclicEdges(mesh)]);
    if (!leaders) return partitionGraph(cells, shares, imbalance);
    const groups = new Int32Array(leaders.length);
    let size = 0;
    for (let cell = 0; cell < groups.length; cell++)
      groups[cell] = leaders[cell] === cell ? size++ : groups[leaders[cell]];
    return gather(partitionGraph(contract(cells, groups, size), shares, imbalance), groups);
  }
}
