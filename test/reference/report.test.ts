import fs from "node:fs";
import path from "node:path";
import { listTables, readTable } from "@spume/core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { drawn, launchBrowser, openReport } from "../support/browser.js";
import { field, makeCase, meshes } from "../support/cases.ts";
import { copyTutorial, openFoam } from "../support/reference.ts";
import { runIn } from "../support/results.ts";
import { scratch } from "../support/scratch.ts";

let browser;
beforeAll(async () => void (browser = await launchBrowser()));
afterAll(() => browser?.close());

async function open(directory, options) {
  await runIn(directory, "report");
  return openReport(browser, path.join(directory, "report.html"), options);
}

const cardOf = (page, name) => page.locator(".field", { has: page.locator("h3", { hasText: name }) });
const imageOf = (canvas) => canvas.evaluate((element) => element.toDataURL());

/** The colour at a share of a picture's width and height. */
const colourAt = (canvas, ...shares) =>
  canvas.evaluate(
    (element, [x, y]) => [...element.getContext("2d").getImageData(x * element.width, y * element.height, 1, 1).data],
    shares,
  );
const [lowest, highest, notFinite] = [
  [68, 1, 84, 255],
  [253, 231, 37, 255],
  [255, 0, 200, 255],
];

test("shows interFoam's dam break, and can be worked by keyboard", async () => {
  const directory = copyTutorial("multiphase/interFoam/laminar/damBreak/damBreak", scratch());
  const functions = `endTime 0.1; functions {
    walls { type forces; libs (forces); patches (lowerWall); CofR (0 0 0); }
    info { type solverInfo; libs (utilityFunctionObjects); fields (p_rgh); }
    gauge { type probes; libs (sampling); fields (U); probeLocations ((0.1 0.1 0.005)); }
  }`;
  fs.appendFileSync(path.join(directory, "system/controlDict"), functions);
  const log = openFoam("blockMesh >/dev/null; setFields >/dev/null; interFoam | tee log.interFoam", directory);
  expect(listTables(directory)).toEqual(["gauge/U", "info/solverInfo", "walls/force", "walls/moment"]);
  const [, total] = [...log.matchAll(/Sum of forces\s+Total *: \(\S+ (\S+)/g)].at(-1);
  expect(readTable(directory, "force").column("total_y").at(-1)).toBeCloseTo(Number(total), 4);

  const { page, faults } = await open(directory, { viewport: { width: 1100, height: 800 } });
  // The log and the table tell the same story, and are read by different code.
  const readings = await page.locator("#residuals .legend button", { hasText: "p_rgh" }).allTextContents();
  expect(readings).toEqual([readings[0], readings[0]]);
  expect(await page.locator(".plot canvas").count()).toBe(5);
  expect(await page.locator("#models").textContent()).toMatch(/interFoam.*vanLeer/s);
  expect(await cardOf(page, "p_rgh").locator(".units").textContent()).toBe("Pa");

  const water = cardOf(page, "alpha.water").locator("canvas");
  expect(await colourAt(water, 0.22, 0.85)).toEqual(highest);
  expect(await colourAt(water, 0.7, 0.2)).toEqual(lowest);
  // The top of the column has fallen from here, and left a trace of water.
  expect((await colourAt(water, 0.25, 0.53))[1]).toBeLessThan(20);
  while (!(await page.evaluate(() => document.activeElement.type === "range"))) await page.keyboard.press("Tab");
  await page.keyboard.press("Home");
  await drawn(page);
  expect(await water.getAttribute("aria-label")).toBe("alpha.water at time 0");
  expect(await colourAt(water, 0.25, 0.53)).toEqual(highest);

  const whole = await imageOf(water);
  for (const [key, isWhole] of [
    ["+", false],
    ["0", true],
  ]) {
    await water.press(key);
    await drawn(page);
    expect((await imageOf(water)) === whole).toBe(isWhole);
  }
  const plot = page.locator("#residuals canvas").first();
  const before = await imageOf(plot);
  await page.locator("#residuals .legend button").first().press("Enter");
  await expect.poll(() => imageOf(plot)).not.toBe(before);
  expect(faults).toEqual([]);
});

test("keeps markup as text, marks NaN, and fits a phone in the dark", async () => {
  const tag = (name) => `<u>${name}<u>&amp<!--<script>`;
  const hostile = "</script></pre><img src=x onerror=alert(1)>";
  const block = meshes.bulging();
  const mesh = { ...block, text: block.text.replace("top {", `w${tag("patch")} {`) };
  const bad = `nonuniform List<scalar> 60(${"nan ".repeat(59)} 1e300)`;
  const directory = scratch({
    ...makeCase({ application: "laplacianFoam", mesh, control: { note: `"${hostile}"` } }),
    [`0/f${tag("field")}`]: field("f", "Scalar", "0 0 0 0 0 0 0", bad, { '".*"': "zeroGradient" }),
    [`postProcessing/${tag("table")}/0/t.dat`]: `# ${hostile}\n# Remark\n# Time\t${hostile}\n1\t1e-300\n2\tnan\n3\t-1e308\n`,
    "log.run": `Time = 1\nPCG:  Solving for ${hostile}, Initial residual = 1e300, Final residual = 0, No Iterations 1\n`,
  });
  await runIn(directory, "mesh");
  const { page, faults } = await open(directory, { viewport: { width: 360, height: 700 }, colorScheme: "dark" });
  expect(await page.locator("u, img").count()).toBe(0);
  expect(await page.locator("script").count()).toBe(2);
  for (const part of ["#residuals .legend", "#residuals pre", "#tables .legend", "#tables pre", "#models"]) {
    expect(await page.locator(part).textContent()).toContain(hostile);
  }
  expect(await page.locator("#tables h3").textContent()).toBe(`${tag("table")}/t`);
  const card = cardOf(page, tag("field"));
  expect(await card.textContent()).toContain("Not a number in 59 cells");

  const canvas = cardOf(page, /^T /).locator("canvas");
  const start = await imageOf(canvas);
  await canvas.press("ArrowLeft");
  await drawn(page);
  expect(await imageOf(canvas)).not.toBe(start);
  const views = page.getByLabel("What to show");
  expect(await views.locator("option").allTextContents()).toContain(`Patch w${tag("patch")}`);
  await views.selectOption({ index: 3 });
  await drawn(page);
  expect(await colourAt(card.locator("canvas"), 0.5, 0.5)).toEqual(notFinite);

  await page.locator("details").evaluateAll((all) => all.forEach((each) => (each.open = true)));
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  const background = () => page.locator("body").evaluate((body) => globalThis.getComputedStyle(body).backgroundColor);
  const dark = await background();
  await page.emulateMedia({ colorScheme: "light" });
  expect(await background()).not.toBe(dark);
  expect(await page.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute("content")).toMatch(
    /^default-src 'none';/,
  );
  expect(await page.content()).toContain("Permission is hereby granted");
  expect(faults).toEqual([]);
});
