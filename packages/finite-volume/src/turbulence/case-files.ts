import type { FvMesh } from "@spume/core";

/** The path of a file of properties: Foundation's name for it if the case has that, or else the usual one. */
function fileOf(mesh: FvMesh, usual: string, foundation: string): string {
  const renamed = mesh.path(`constant/${foundation}`);
  return mesh.runtime.files.exists(renamed) ? renamed : mesh.path(`constant/${usual}`);
}

export function transportFile(mesh: FvMesh): string {
  return fileOf(mesh, "transportProperties", "physicalProperties");
}

export function turbulenceFile(mesh: FvMesh): string {
  return fileOf(mesh, "turbulenceProperties", "momentumTransport");
}
