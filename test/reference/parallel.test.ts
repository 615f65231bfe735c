// Cases that OpenFOAM decomposes and reconstructs, and that Spume solves on threads and under MPI.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { dictionary, makeCase, meshes } from "../support/cases.ts";
import { mpirun, solveOnRanks, spumeProgram, start, troubleMaker, withTrouble } from "../support/ranks.ts";
import { openFoam } from "../support/reference.ts";
import { mismatches, runIn, times } from "../support/results.ts";
import { scratch } from "../support/scratch.ts";

const rotational = "; transform rotational; rotationAxis (0 0 1); rotationCentre (0 0 0)";
const swirl = { left: "rotatingWallVelocity; origin (0 0 0); axis (0 0 1); omega 1", '"right|front|back"': "noSlip" };
// decomposePar gives a processorCyclic patch the values of its own cells, from which OpenFOAM takes its first step.
// Spume fetches the far cells' values, as a serial run does. The two agree where the fields start out uniform.
const startingAt = (velocity, files) => ({
  ...files,
  "0/U": files["0/U"].replace(/internalField .*/, `internalField uniform ${velocity};`),
  "0/p": files["0/p"].replace(/internalField .*/, "internalField uniform 0;"),
});
const cases = {
  duct: makeCase(),
  periodic: startingAt(
    "(1 0.2 0)",
    makeCase({ mesh: meshes.periodic(), U: { '"top|bottom"': "noSlip" }, p: { '"top|bottom"': "zeroGradient" } }),
  ),
  sector: startingAt(
    "(0 0 0.2)",
    makeCase({ mesh: meshes.sector(rotational), U: swirl, p: { '"left|right|front|back"': "zeroGradient" } }),
  ),
};

/** A case that OpenFOAM has meshed and split, with so many ranks along x, y and z. */
function decomposed(files, split) {
  const ranks = split.reduce((product, each) => product * each);
  const settings = `numberOfSubdomains ${ranks}; method hierarchical; coeffs { n (${split.join(" ")}); }`;
  const directory = scratch({ ...files, "system/decomposeParDict": dictionary(settings) });
  openFoam("blockMesh; decomposePar", directory);
  return directory;
}

function copyOf(directory) {
  const copy = scratch();
  fs.cpSync(directory, copy, { recursive: true });
  return copy;
}

test.each([
  [3, [3, 1, 1]],
  [4, [2, 2, 1]],
])("%i threads give the values of as many OpenFOAM ranks, across cyclics too", async (ranks, split) => {
  const theirs = Object.values(cases).map((files) => decomposed(files, split));
  const ours = theirs.map(copyOf);
  const boundary = fs.readFileSync(path.join(ours[2], "processor0/constant/polyMesh/boundary"), "utf8");
  expect(boundary).toContain("processorCyclic");
  await solveOnRanks(
    ranks,
    ours.map((directory) => ({ directory })),
  );
  theirs.forEach((directory, index) => {
    openFoam(`mpirun -np ${ranks} icoFoam -parallel; reconstructPar`, directory);
    openFoam("reconstructPar", ours[index]);
    expect(mismatches(directory, ours[index], 1e-9)).toEqual([]);
    expect(mismatches(`${directory}/processor1`, `${ours[index]}/processor1`, 1e-9)).toEqual([]);
  });
});

test("MPI gives the bits that threads give, and OpenFOAM carries on from them", async () => {
  const threads = decomposed(cases.sector, [3, 1, 1]);
  const mpi = copyOf(threads);
  await runIn(threads, "run", { np: 3 });
  const { status, stdout, stderr } = await start([...mpirun(3), "icoFoam", "-parallel"], mpi).ended;
  expect([status, stdout.match(/^End$/gm)], stderr).toEqual([0, ["End"]]);
  const velocity = (directory) => fs.readFileSync(path.join(directory, "processor2/0.15/U"), "utf8");
  expect(velocity(mpi)).toBe(velocity(threads));
  openFoam("foamDictionary system/controlDict -entry endTime -set 0.3; mpirun -np 3 icoFoam -parallel", mpi);
  expect(times(`${mpi}/processor2`)).toEqual(["0", "0.15", "0.3"]);
  await expect(runIn(threads, "run", { np: 2 })).rejects.toThrow("decomposed for 3 ranks, but this run has 2");
});

test("under MPI, a mistake in one rank's file ends all ranks with one message", async () => {
  const directory = decomposed(cases.duct, [2, 1, 1]);
  const file = path.join(directory, "processor1/0/U");
  fs.writeFileSync(file, fs.readFileSync(file, "utf8").replace("noSlip", "noslip"));
  const { status, stderr } = await start([...mpirun(2), "run", "-parallel"], directory).ended;
  expect([status, stderr.match(/On rank 1: There is no boundary condition named "noslip"/g)?.length]).toEqual([1, 1]);
});

test("under MPI, a rank that is killed ends the others", async () => {
  const files = troubleMaker('if (isLast) process.kill(process.pid, "SIGKILL");');
  const { status, stderr } = await start(
    [...mpirun(2), "run", "-parallel"],
    scratch(makeCase({ control: withTrouble(), files })),
  ).ended;
  expect([status, stderr]).toEqual([137, expect.stringContaining("rank 1")]);
});

test("a signal to mpirun has the step under way written", async () => {
  const directory = scratch(makeCase({ application: "laplacianFoam", control: { endTime: 1e6, writeInterval: 1e9 } }));
  const { child, printed, ended } = start([...mpirun(2), "run", "-parallel"], directory);
  await printed("Time = 0.1\n");
  child.kill("SIGUSR2");
  const { stdout } = await ended;
  expect(times(directory)).toEqual(["0", /Interrupted: time (\S+) is written/.exec(stdout)[1]]);
});

test.each([
  ["Open MPI", { SPUME_MPI_LIBRARY: "/nowhere/libmpi.so" }, "apt-get install openmpi-bin"],
  ["mpirun", {}, "mpirun -np N spume run -parallel"],
])("-parallel without %s says what to do", async (_, env, advice) => {
  const { status, stderr } = await start([...spumeProgram, "run", "-parallel"], scratch(cases.duct), env).ended;
  expect([status, stderr]).toEqual([1, expect.stringContaining(advice)]);
});
