import { definePlugin } from "@spume/core";
import { MeshCommand } from "./command.js";
import { BlockMesh } from "./mesher.js";
import { shapeModels } from "./shape-models.js";

export { type BlockMeshOptions, buildBlockMesh } from "./build/build-mesh.js";
export { BlockEdge, type EdgeContext } from "./edges/block-edge.js";
export { BlockSurface, type Footing } from "./projection/surfaces.js";

export default definePlugin({ libs: ["blockMesh"], models: [BlockMesh, MeshCommand, ...shapeModels] });
