import type { Runtime } from "@spume/core";

/** The path of a file of properties: Foundation's name for it if the case has that, or else the usual one. */
function fileOf({ files }: Runtime, usual: string, foundation: string): string {
  return files.exists(`constant/${foundation}`) ? `constant/${foundation}` : `constant/${usual}`;
}

export function transportFile(runtime: Runtime): string {
  return fileOf(runtime, "transportProperties", "physicalProperties");
}

export function turbulenceFile(runtime: Runtime): string {
  return fileOf(runtime, "turbulenceProperties", "momentumTransport");
}
