import fs from "node:fs";
import path from "node:path";
import { checkCase, runCommand, useDefaultPlugins } from "@spume/cli";
import { Application, Catalog, Logger, Runtime, SpumeError } from "@spume/core";
import { expect, test } from "vitest";
import { kindsOfMistake, makeMistake, readSubject, seeded } from "../support/mistakes.ts";
import { copyTutorial, tutorialCases, tutorials } from "../support/reference.ts";
import { scratch } from "../support/scratch.ts";

const count = Number(process.env.SPUME_MISTAKES ?? 200);
const silent = { write: () => undefined };
const log = new Logger({ out: silent, err: silent });

function textOf(tutorial, file) {
  const full = path.join(tutorials, tutorial, file);
  return fs.existsSync(full) ? fs.readFileSync(full, "utf8") : "";
}

/** The cells of its blockMeshDict, as far as plain numbers tell. */
function cellsOf(tutorial) {
  const counts = textOf(tutorial, "system/blockMeshDict").matchAll(/hex\s*\([^)]*\)[^(]*\((\d+) (\d+) (\d+)\)/g);
  return [...counts].reduce((sum, [, x, y, z]) => sum + x * y * z, 0);
}

/** The fields that a step of the case reads, or undefined if Spume cannot take one. */
function fieldsRead(directory) {
  let runtime;
  try {
    runtime = new Runtime({ case: directory, log, env: {} });
    Application.forCase(runtime).dryRun();
    return fs.readdirSync(path.join(directory, "0")).filter((name) => runtime.mesh.objects.names().includes(name));
  } catch (error) {
    if (error instanceof SpumeError) return undefined;
    throw error;
  } finally {
    runtime?.dispose();
  }
}

/** Copies of the tutorials that Spume runs as they are, but for the large ones. The smallest also come with a mesh. */
async function subjects() {
  useDefaultPlugins();
  const solvers = Catalog.global.contents("application").map(({ name }) => name);
  const found = [];
  for (const tutorial of tutorialCases()) {
    const solver = /^application\s+(\w+)/m.exec(textOf(tutorial, "system/controlDict"))?.[1];
    const cells = cellsOf(tutorial);
    const hasMesh = fs.existsSync(path.join(tutorials, tutorial, "constant/polyMesh"));
    const needsMore = /snappy|createPatch|extrude|[mM]irror|Baffles|topoSet/.test(
      textOf(tutorial, "Allrun") + textOf(tutorial, "Allrun.pre"),
    );
    if (!solvers.includes(solver) || (cells === 0 && !hasMesh) || cells > 15000 || needsMore) continue;
    const directory = copyTutorial(tutorial, scratch());
    const fields = fieldsRead(directory);
    if (!fields) continue;
    found.push({ tutorial, ...readSubject(directory, fields) });
    if (hasMesh || cells > 1500) continue;
    const meshed = copyTutorial(tutorial, scratch());
    await runCommand("mesh", { case: meshed }, { log, env: {} });
    found.push({ tutorial, ...readSubject(meshed, fields) });
  }
  return found;
}

const complaints = (directory) =>
  checkCase(directory, { env: {} }).diagnostics.filter(({ severity }) => severity !== "note");
const describe = ({ place, file, message }) => `${place?.file ?? file}:${place?.line ?? 1} ${message}`;

function isAt({ file, right: [first, last] }, { place, file: whole }) {
  const line = place?.line ?? 1;
  return (place?.file ?? whole) === file && line >= first && line <= last;
}

test("check finds 95% of seeded mistakes at the right line", async () => {
  const cases = await subjects();
  expect(new Set(cases.map(({ application }) => application)).size).toBeGreaterThanOrEqual(3);
  const before = new Map(cases.map((subject) => [subject, complaints(subject.directory).map(describe)]));
  const random = seeded(Number(process.env.SPUME_SEED ?? 1));
  const missed = [];
  for (let made = 0, tries = 0; made < count; tries++) {
    expect(tries).toBeLessThan(50 * count);
    const subject = cases[Math.floor(random() * cases.length)];
    const mistake = makeMistake(subject, kindsOfMistake[made % kindsOfMistake.length], random);
    if (!mistake) continue;
    made++;
    const file = path.join(subject.directory, mistake.file);
    fs.writeFileSync(file, mistake.content, "latin1");
    const news = complaints(subject.directory).filter((found) => !before.get(subject).includes(describe(found)));
    fs.writeFileSync(file, subject.texts.get(mistake.file), "latin1");
    if (news.some((found) => isAt(mistake, found))) continue;
    const { kind, at, was, now } = mistake;
    missed.push(
      `${kind}: ${subject.tutorial}/${mistake.file}:${at} "${was}" -> "${now}" ${news.slice(0, 2).map(describe)}`,
    );
  }
  console.log(`${count - missed.length} of ${count} found in ${cases.length} cases. Missed:\n${missed.join("\n")}`);
  expect(missed.length).toBeLessThanOrEqual(0.05 * count);
});
