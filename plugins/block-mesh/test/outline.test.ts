import { parseDictionary } from "@spume/dictionary";
import { expect, test } from "vitest";
import { meshBytes } from "../../../test/support/mesh.js";
import { buildBlockMesh, outlineBlockMesh } from "../src/build/build-mesh.js";
import { cube, dictionaries } from "./dictionaries.js";

const block = (counts) => `${cube} blocks (hex (0 1 2 3 4 5 6 7) (${counts}) simpleGrading (1 2 3));`;
const texts = { ...dictionaries, "many pieces": block("21 20 19"), "rows longer than a piece": block("9000 2 1") };

test.each(Object.keys(texts))("a mesh that is written in pieces has the same files: %s", (name) => {
  const meshes = [outlineBlockMesh, buildBlockMesh].map((make) => make(parseDictionary(texts[name]), {}));
  expect(meshes[0].bounds).toEqual(meshes[1].bounds);
  for (const format of ["ascii", "binary"]) {
    const [pieces, expected] = meshes.map((mesh) => meshBytes(mesh, format));
    expect(Object.keys(expected).filter((file) => Buffer.compare(pieces[file], expected[file]) !== 0)).toEqual([]);
  }
});
