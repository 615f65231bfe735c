// Which entry of boundaryField serves a patch. The reference tests check every row against OpenFOAM.
import { header, makeCase, meshes } from "./cases.ts";

const mesh = meshes.skewed({ right: "symmetryPlane", bottom: "wall", top: "wall; inGroups (heated)" });

/** `wall=1` stands for a fixed value of 1, and `right:slip` for a type with no settings. */
export function caseWith(entries) {
  const text = entries
    .replace(/=(\d)/g, " { type fixedValue; value uniform $1; }\n")
    .replace(/:(\w+)/g, " { type $1; }\n");
  const T = `${header("volScalarField", "T")}dimensions [0 0 0 1 0 0 0]; internalField uniform 0; boundaryField {${text}}`;
  return makeCase({ application: "laplacianFoam", mesh, files: { "0/T": T } });
}

const mirror = "right:symmetryPlane";

/** The entries, and then the values on left, bottom and top, or the code of the error. */
export const resolutions = {
  "a name beats a later group and pattern": [`${mirror} top=1 wall=2 ".*"=3`, [3, 2, 1]],
  "a group beats a later pattern that matches better": [`${mirror} wall=1 "top|left"=2`, [2, 1, 1]],
  "the last of two groups wins": [`${mirror} left=1 wall=2 heated=3`, [1, 2, 3]],
  "the last of two groups wins, the other way": [`${mirror} left=1 heated=3 wall=2`, [1, 2, 2]],
  "the last of two patterns wins": [`${mirror} "top"=4 "t.*|b.*"=1 ".*t"=2 "bot+om"=3`, [2, 3, 4]],
  "a pattern does not match a group": [`${mirror} ".*"=1 "wal+"=2`, [1, 1, 1]],
  "a pattern must match the whole name": [`${mirror} wall=1 "lef?"=2`, "missing-patch-entry"],
  "a constraint's group serves its patches": [`symmetryPlane:symmetryPlane ".*"=1`, [1, 1, 1]],
  "entries for no patch are ignored": [`${mirror} ".*"=1 nowhere:nothing`, [1, 1, 1]],
  "a constraint patch needs an entry": ["left=1 wall=2", "missing-patch-entry"],
  "a pattern cannot override a constraint": [`".*"=1`, "patch-type-mismatch"],
  "a name cannot override an empty patch": [`${mirror} ".*"=1 front:zeroGradient`, "patch-type-mismatch"],
  "a constraint condition needs its patch": [`${mirror} ".*"=1 left:symmetryPlane`, "patch-type-mismatch"],
  "symmetry is not symmetryPlane": [`right:symmetry ".*"=1`, "patch-type-mismatch"],
  "patchType overrides a constraint": [`".*"=1 right { type zeroGradient; patchType symmetryPlane; }`, [1, 1, 1]],
};
