// Files large enough to be read in pieces, through a Runtime.
import { hash } from "node:crypto";
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { VolField } from "@spume/core";
import { read } from "@spume/dictionary";
import { expect, test, vi } from "vitest";
import { dictionary, field, header } from "./support/cases.ts";
import { failure, openCase, openDirectory, openMeshed, snapshot } from "./support/open-case.ts";
import { runIn } from "./support/results.ts";
import { writeFiles } from "./support/scratch.ts";

const controlDict = dictionary("startFrom latestTime; endTime 9; deltaT 1; writeInterval 1; writeFormat ascii;");
const box = (cells) =>
  dictionary(`vertices ((0 0 0) (1 0 0) (1 1 0) (0 1 0) (0 0 1) (1 0 1) (1 1 1) (0 1 1));
    blocks (hex (0 1 2 3 4 5 6 7) (${cells}) simpleGrading (1 1 1));
    boundary (floor { type wall; faces ((0 3 2 1)); }); defaultPatch { name rest; type wall; }`);
const nCells = 8000;
const list = (scale) =>
  `nonuniform List<vector>\n${nCells}\n(\n${Array.from({ length: nCells }, (_, at) => `(${scale * at} 0.000125 -7.5)`).join("\n")}\n)`;
const velocity = (values, floor = "noSlip") =>
  field("U", "Vector", "0 1 -1 0 0 0 0", values, { floor, rest: "zeroGradient" });
const meshed = (cells, U) =>
  openMeshed({ "system/controlDict": controlDict, "system/blockMeshDict": box(cells), "0/U": U });
const firstComponents = ({ data }) => Array.from({ length: nCells }, (_, at) => data[3 * at]);
const multiples = (scale) => Array.from({ length: nCells }, (_, at) => scale * at);

test("a field is read into memory that another has left dirty, whatever list comes first", async () => {
  const { runtime, directory } = await meshed("20 20 20", velocity(list(2)));
  const expected = VolField.read(runtime.mesh, "U");
  expect(firstComponents(expected)).toEqual(multiples(2));
  const decoy = `other ${list(3)};\ninternalField`;
  writeFiles(directory, { "0/V": velocity(list(2)), "0/W": velocity(list(2)).replace("internalField", decoy) });
  const memory = new Float64Array(4 * runtime.mesh.nValues);
  for (const name of ["V", "W"]) {
    const { data } = VolField.read(runtime.mesh, name, { allocate: () => memory.fill(NaN).buffer });
    expect(Buffer.from(data.slice().buffer).equals(expected.bytes)).toBe(true);
    expect(data.buffer === memory.buffer).toBe(name === "V");
  }
});

test("a patch that takes the internal values gets them as they are written", async () => {
  const U = velocity(`${list(1)} [km/s]`, "fixedValue; value $internalField");
  const { runtime } = await meshed("100 80 1", U);
  const read = VolField.read(runtime.mesh, "U");
  for (const part of [read, read.onPatch(runtime.mesh.patch("floor"))]) {
    expect(firstComponents(part)).toEqual(multiples(1000));
  }
});

test("a fault after a long list has its line, and one in a file that has since gone is still reported", async () => {
  const U = velocity(list(2), "noSlipp");
  const { runtime, directory } = await meshed("20 20 20", U);
  const line = U.slice(0, U.indexOf("noSlipp")).split("\n").length;
  expect(failure(() => VolField.read(runtime.mesh, "U")).place.line).toBe(line);
  const floor = runtime.files.read("0/U").dictionary().subDict("boundaryField").subDict("floor");
  fs.rmSync(path.join(directory, "0/U"));
  expect(failure(() => floor.get("type", read.scalar)).place.sourceLine).toContain("noSlipp");
});

test("converting in pieces, with reused memory, gives what converting whole files does", async () => {
  const { directory } = await meshed("20 20 20", velocity(list(2)));
  const original = snapshot(directory);
  const results = [];
  for (const first of [{ format: "ascii" }, { format: "ascii", compression: "on" }]) {
    writeFiles(directory, Object.fromEntries(Object.entries(original).filter(([, text]) => text !== null)));
    for (const options of [first, { format: "binary" }]) await runIn(directory, "convert", options);
    results.push(snapshot(directory));
  }
  expect(results[0]["constant/polyMesh/faces"]).toContain("faceCompactList");
  expect(results[0]).toEqual(results[1]);
});

test("a saved time reads points and faces only for geometry, and then checks them", async () => {
  const { directory } = await meshed("2 2 2", velocity("uniform (3 4 0)"));
  const faces = path.join(directory, "constant/polyMesh/faces");
  fs.writeFileSync(faces, fs.readFileSync(faces, "utf8").replace(/4\(\d+/, "4(99"));
  const { runtime } = openDirectory(directory);
  runtime.visit("0");
  expect(runtime.mesh.objects.get("U", VolField).at(0)).toEqual([3, 4, 0]);
  expect(failure(() => runtime.mesh.volumes)).toMatchObject({ code: "mesh-label", file: "constant/polyMesh/faces" });
  expect(failure(() => openDirectory(directory).runtime.mesh).code).toBe("mesh-label");
});

test.skipIf(os.availableParallelism() < 2)("a file that is read ahead is the one that is there", async () => {
  const count = 3_500_000;
  const text = (label) => `${header("labelList", "x")}${count}\n(\n${`${label}\n`.repeat(count)})\n`;
  const { runtime, directory } = openCase({ "system/controlDict": controlDict, "0/x": text(123456789) });
  const { files } = runtime;
  expect(files.readAhead("system/controlDict")).toBe(false);
  // Asked too soon, the thread has not begun, and the caller reads the file itself.
  let abridgement;
  let wait = 100;
  for (; !abridgement; wait *= 2) {
    expect(files.readAhead("0/x")).toBe(true);
    await sleep(wait);
    const reader = files.openReader("0/x");
    abridgement = reader.abridged();
    reader.close();
  }
  expect(abridgement.omissions[0].values.data.at(-1)).toBe(123456789);
  files.readAhead("0/x");
  await sleep(wait);
  writeFiles(directory, { "0/x": text(1234567890) });
  expect(files.read("0/x").tokens().labels().at(-1)).toBe(1234567890);
});

test("at a saved time, a patch has the geometry that it has in the whole mesh", async () => {
  const { runtime } = await meshed("3 2 2", velocity("uniform (3 4 0)"));
  runtime.visit("0");
  const { mesh } = runtime;
  const patch = mesh.patch("rest");
  const whole = [mesh.areas, mesh.magAreas, mesh.faceCentres, mesh.deltaCoefficients].map((each) =>
    each.onPatch(patch),
  );
  const described = ({ name, dimensions, data }) => [name, dimensions.toString(), data];
  expect([patch.areas, patch.magAreas, patch.centres, patch.deltaCoefficients].map(described)).toEqual(
    whole.map(described),
  );
});

test("a VTK export is the same whether or not another thread prepares its memory", async () => {
  const { directory } = await meshed("60 60 60", velocity("uniform (3 4 0)"));
  const digests = [];
  for (const cores of [2, 1]) {
    vi.spyOn(os, "availableParallelism").mockReturnValue(cores);
    syncBuiltinESMExports();
    await runIn(directory, "foamToVTK", { overwrite: true });
    const file = path.join(directory, `VTK/${path.basename(directory)}_0/internal.vtu`);
    digests.push(hash("sha1", fs.readFileSync(file)));
    vi.restoreAllMocks();
    syncBuiltinESMExports();
  }
  expect(digests[0]).toBe(digests[1]);
});
