import type { FvMesh } from "../mesh/fv-mesh.js";

export class FunctionObjectList {
  constructor(readonly mesh: FvMesh) {}
  execute(): void {}
  end(): void {}
}
