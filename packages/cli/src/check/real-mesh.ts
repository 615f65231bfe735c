import path from "node:path";
import { Mesher, type MeshSketch, type Runtime } from "@spume/core";
import { hasMesh, readMesh } from "@spume/core/tools";
import type { Diagnostic, Place } from "@spume/dictionary";
import type { PolyMesh } from "@spume/mesh";
import { quotedIn, type Judge } from "./findings.js";
import type { Inspection } from "./inspection.js";
import { geometricFault } from "./mesh-geometry.js";
import { atFace } from "./mesh-places.js";

/** A mesh that a case has, or that its mesher would give it. */
export interface RealMesh extends MeshSketch {
  readonly file: string;
  /** Where the unknown patch types were written. */
  readonly typePlaces: ReadonlyMap<string, Place | undefined>;
  /** The list of patches, if it leaves faces to a default one. */
  readonly defaultPlace?: Place;
}

/** A fault in a sketch is confirmed on the whole mesh, if that has no more cells than this. */
const mostCellsToBuild = 2e6;

/** The mesh in `polyMesh`, if it is there and can be read. */
export function storedMesh({ runtime, view, findings }: Inspection, region: string): RealMesh | undefined {
  const folder = path.posix.join(region, "polyMesh");
  const read = (): PolyMesh | undefined => (hasMesh(runtime, folder) ? readMesh(runtime, folder) : undefined);
  const locate: Judge = (found) => atFace(view, found);
  const mesh = findings.judged(locate, () => runtime.recover(read));
  if (!mesh) return undefined;
  const directory = `${runtime.files.findInstance(`${folder}/faces`)}/${folder}`;
  const fault = geometricFault(mesh);
  const file = `${directory}/${fault?.code === "open-cells" ? "faces" : "points"}`;
  if (fault) findings.report(atFace(view, { ...fault, file }));
  const { nCells, nInternalFaces, patches } = mesh;
  const patchSizes = patches.map(({ size }) => size);
  return { mesh, nCells, nInternalFaces, patchSizes, file: `${directory}/boundary`, typePlaces: new Map() };
}

/** The first mesher that has a dictionary in the case. */
export function mesherOf(runtime: Runtime, region: string): { name: string; file: string } | undefined {
  const meshers = Mesher.table("word");
  const inRegion = (file: string): string => (region ? file.replace("/", `/${region}/`) : file);
  return meshers
    .names({ runtime })
    .flatMap((name) =>
      meshers.select({ name }, { runtime }).traits.dictionaries.map((file) => ({ name, file: inRegion(file) })),
    )
    .find(({ file }) => runtime.files.exists(file));
}

/** What the case's mesher would build, if it has one and that finds no fault. */
export function plannedMesh({ runtime, findings }: Inspection, region: string): RealMesh | undefined {
  const { name, file } = mesherOf(runtime, region) ?? {};
  if (name === undefined || file === undefined) return undefined;
  const typePlaces = new Map<string, Place | undefined>();
  let unlisted: Diagnostic | undefined;
  const noteType: Judge = (found) => {
    // Many cases leave their empty sides to the default patch. If that is a mistake, it shows in other ways.
    if (found.code === "unlisted-faces") return { ...(unlisted = found), severity: "note" };
    if (found.code !== "unknown-model" || found.severity !== "warning") return found;
    return void typePlaces.set(quotedIn(found), found.place);
  };
  const plan = (): RealMesh => {
    const dictionary = runtime.dictionary(file);
    const mesher = Mesher.New(name, { runtime });
    const sketch = mesher.sketch(dictionary);
    const confirmed = (whole: PolyMesh | false): Diagnostic | undefined => (whole ? geometricFault(whole) : undefined);
    const suspected = geometricFault(sketch.mesh);
    const isWhole = sketch.mesh.nCells === sketch.nCells;
    const fault =
      suspected && (isWhole ? suspected : confirmed(sketch.nCells <= mostCellsToBuild && mesher.build(dictionary)));
    if (fault) findings.report({ ...fault, file, place: dictionary.find("blocks")?.place });
    return { ...sketch, file, typePlaces, defaultPlace: unlisted?.place };
  };
  return findings.judged(noteType, () => runtime.recover(plan));
}
