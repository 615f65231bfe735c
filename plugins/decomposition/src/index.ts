import { definePlugin } from "@spume/core";
import { Decompose } from "./commands/decompose.js";
import { Reconstruct } from "./commands/reconstruct.js";
import { PreserveBaffles, PreserveFaceZones, PreservePatches } from "./methods/constraints.js";
import { Hierarchical, Simple } from "./methods/geometric.js";
import { GraphMethod } from "./methods/graph-method.js";
import { Manual } from "./methods/manual.js";
import { Distributing } from "./views/distributing.js";
import { Joining } from "./views/joining.js";

export type { Edges } from "./graph/graph.js";
export type { MeshPart } from "./mesh/part.js";
export { ObjectDivider, type DividedFile, type DividerContext } from "./objects/object-divider.js";
export { DecompositionConstraint, type ConstraintContext } from "./methods/constraints.js";
export { DecompositionMethod, type DecompositionContext } from "./methods/method.js";

export default definePlugin({
  libs: ["decompositionMethods", "scotchDecomp", "ptscotchDecomp", "metisDecomp", "kahipDecomp"],
  models: [
    ...[Decompose, Reconstruct, Distributing, Joining],
    ...[Simple, Hierarchical, Manual, GraphMethod],
    ...[PreservePatches, PreserveFaceZones, PreserveBaffles],
  ],
});
