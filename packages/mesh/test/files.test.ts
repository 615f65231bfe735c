import { parseDictionary, parseFile, read } from "@spume/dictionary";
import { BitSet } from "@spume/fields";
import { PolyMesh, polyMeshFiles, readPolyMesh } from "@spume/mesh";
import { describe, expect, test } from "vitest";
import { meshBytes, meshDifferences } from "../../../test/support/mesh.js";
import { boxParts, warp } from "./fixtures.js";

function load(files) {
  return readPolyMesh((name) => files[name] && parseFile(files[name], { name: `constant/polyMesh/${name}` }));
}

describe.each(["ascii", "binary"])("%s files", (format) => {
  const parts = boxParts([4, 3, 2], warp);
  const settings = parseDictionary("type cyclic; neighbourPatch xMax; faces ((0 1 2 3)); nFaces 99;");
  const mesh = new PolyMesh({
    ...parts,
    patches: parts.patches.with(0, { ...parts.patches[0], type: "cyclic", groups: ["cyclic", "ends"], settings }),
    cellZones: [
      { name: "core", members: Int32Array.of(5, 6), groups: ["heated"] },
      { name: "none", members: new Int32Array(0) },
    ],
    faceZones: [{ name: "cut", members: Int32Array.of(3, 1, 4), flipped: BitSet.of([1], 3) }],
  });

  test("read back exactly", () => {
    const copy = load(meshBytes(mesh, format));
    expect(meshDifferences(copy, mesh, 0)).toEqual([]);
    expect(copy.cellZones[0].groups).toEqual(["heated"]);
    expect(copy.patches[0].groups).toEqual(["cyclic", "ends"]);
    expect(copy.patches[0].settings.keys()).toEqual(["type", "inGroups", "nFaces", "startFace", "neighbourPatch"]);
    expect(copy.patches[0].settings.get("neighbourPatch", read.word)).toBe("xMax");
  });

  test("carry their class and note, and name the zone files that are not needed", () => {
    const { files, absent } = polyMeshFiles(mesh, format);
    const named = (name) => files.find((file) => file.name === name);
    expect(named("faces").className).toBe(format === "binary" ? "faceCompactList" : "faceList");
    expect(named("owner").note).toBe("nPoints:60  nCells:24  nFaces:98  nInternalFaces:46");
    expect(absent).toEqual(["pointZones"]);
  });
});

describe("reading", () => {
  const sound = meshBytes(new PolyMesh(boxParts([3, 1, 1])), "ascii");
  const patches = (...entries) =>
    `(\n${entries.map(([name, start, size]) => `${name} { type patch; nFaces ${size}; startFace ${start}; }`).join("\n")}\n)`;
  const sides = "0 1 2 ".repeat(4);

  test("accepts an old neighbour file padded with -1", () => {
    expect([...load({ ...sound, neighbour: `16(1 2 ${"-1 ".repeat(14)})` }).neighbour]).toEqual([1, 2]);
  });

  test("accepts compact faces as text", () => {
    const { offsets, values } = load(sound).faces;
    const lists = [offsets, values].map((list) => `${list.length}(${list.join(" ")})`).join("\n");
    const faces = `FoamFile { format ascii; class faceCompactList; object faces; }\n${lists}`;
    expect(meshDifferences(load({ ...sound, faces }), load(sound), 0)).toEqual([]);
  });

  test.each([
    [{ owner: undefined }, /polyMesh\/owner: .*no "owner" file/],
    [{ points: "2((0 0 0) (1 0 0))" }, /polyMesh\/faces: .*Face 0 uses point 5, but the points run from 0 to 1/],
    [{ faces: `16(2(0 1) ${"3(0 1 2) ".repeat(15)})` }, /polyMesh\/faces: .*Face 0 has 2 points/],
    [{ owner: "3(0 1 0)" }, /polyMesh\/owner: .*3 owners for the 16 faces/],
    [{ owner: `16(0 1 0 2000000000 ${sides})` }, /polyMesh\/owner: .*face 3 is 2000000000, which is out of range/],
    [{ owner: `16(0 1 0 7 ${sides})` }, /polyMesh\/owner: .*Cell 7 has only 1 face/],
    [{ neighbour: "2(-1 2)" }, /polyMesh\/neighbour: .*face 0 is -1/],
    [{ neighbour: "17{1}" }, /polyMesh\/neighbour: .*17 neighbours, but only 16 faces/],
    [{ neighbour: "2(1 1)" }, /polyMesh\/neighbour: .*owner of face 1 \(cell 1\) is not below/],
    [{ owner: `16(1 0 0 2 ${sides})`, neighbour: "2(2 1)" }, /polyMesh\/owner: .*not in order of owner/],
    [{ boundary: patches(["a", 2, 4], ["b", 7, 9]) }, /boundary:3:\d+: .*"b" starts at face 7.*is 6/],
    [{ boundary: patches(["a", 2, 4], ["b", 6, 9]) }, /boundary:3:\d+: .*hold 13 faces, but the boundary has 14/],
    [{ boundary: patches(["a", 2, 4], ["a", 6, 10]) }, /boundary:3:\d+: .*Two patches are named "a"/],
    [{ boundary: "(a { type patch; startFace 2; })" }, /boundary:1:\d+: .*nFaces/],
    [{ cellZones: "(hot { cellLabels (0 3); })" }, /cellZones: .*"hot" holds cell 3, but the cells run from 0 to 2/],
    [{ pointZones: "(a { pointLabels (); } a { pointLabels (); })" }, /pointZones: .*Two point zones/],
    [{ faceZones: "(cut { faceLabels (0 1); flipMap (0); })" }, /faceZones: .*2 faces, but its flipMap has 1/],
  ])("refuses %j", (change, message) => {
    expect(() => load({ ...sound, ...change })).toThrow(message);
  });
});
