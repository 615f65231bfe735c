// Cases whose only purpose is the distance to their walls.
import { wallDistance } from "@spume/finite-volume";
import { dictionary, makeCase } from "./cases.ts";
import { openMeshed } from "./open-case.ts";

export const wallCase = (mesh, wallDist) => ({
  ...makeCase({ mesh }),
  "system/fvSchemes": dictionary(wallDist === undefined ? "" : `wallDist { ${wallDist} }`),
});

/** The mesh of a case, and each cell's distance. */
export async function measured(files) {
  const { runtime, directory, printed } = await openMeshed(files);
  const { mesh } = runtime;
  return { mesh, directory, printed, y: [...wallDistance(mesh).internal.data] };
}
