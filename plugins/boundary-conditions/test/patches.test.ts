import { expect, test } from "vitest";
import { makeCase, meshes } from "../../../test/support/cases.ts";
import { openCase, openMeshed, solve } from "../../../test/support/open-case.ts";

const pair = (a, b) => ({ [a]: `cyclic; neighbourPatch ${b}`, [b]: `cyclic; neighbourPatch ${a}` });
const changed = (mesh, from, to) => ({ ...mesh, text: mesh.text.replace(from, to) });

test.each([
  [meshes.bulging({ top: "symmetryPlane" }), 'The symmetryPlane "top" is not flat.'],
  [meshes.skewed({ front: "wedge", back: "wedge" }), "lies in a coordinate plane"],
  [meshes.skewed({ left: "cyclic" }), '"neighbourPatch"'],
  [changed(meshes.periodic(), "neighbourPatch right", "neighbourPatch rigth"), 'Did you mean "right"?'],
  [meshes.skewed({ left: "cyclic; neighbourPatch right" }), "are not a pair"],
  [meshes.skewed({ left: "cyclic; neighbourPatch left" }), '"left"'],
  [meshes.skewed(pair("left", "top")), 'has 6 faces, but its neighbour "top" has 8'],
  [meshes.skewed(pair("left", "right")), "differs in area"],
  [meshes.sector("; transform rotational"), "needs a rotationAxis"],
  [meshes.sector("; transform rotatonal"), 'Did you mean "rotational"?'],
])("an impossible patch is refused in the file that the user wrote: %#", async (mesh, says) => {
  const run = solve(openCase(makeCase({ mesh })));
  await expect(run).rejects.toThrow(says);
  await expect(run).rejects.toThrow(/^system\/blockMeshDict:\d+:\d+: error/);
});

test("a cyclic's rotation is the same, declared or worked out", async () => {
  const [cos, sin] = [0.5, Math.sqrt(0.75)];
  for (const transform of ["", "; transform rotational; rotationAxis (0 0 2); rotationCentre (0 0 0)"]) {
    const { mesh } = (await openMeshed(makeCase({ mesh: meshes.sector(transform, 0) }))).runtime;
    const turn = (sign) => [cos, -sign * sin, 0, sign * sin, cos, 0, 0, 0, 1].map((part) => expect.closeTo(part, 9));
    expect([[...mesh.patch("top").rotation], [...mesh.patch("bottom").rotation]]).toEqual([turn(1), turn(-1)]);
  }
});

test("coupled faces follow internal ones, and empty patches have none", async () => {
  const { mesh } = (await openMeshed(makeCase({ mesh: meshes.periodic() }))).runtime;
  expect([mesh.nCells, mesh.nInternalFaces, mesh.nTwoSidedFaces, mesh.nFaces, mesh.nValues]).toEqual([
    35, 58, 68, 82, 59,
  ]);
  expect([mesh.patch("left").rotation, mesh.patch("front").size]).toEqual([undefined, 0]);
  expect(mesh.solvedDirections).toEqual([true, true, false]);
});
