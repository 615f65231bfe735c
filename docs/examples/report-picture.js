// Remakes docs/report.png from the example case. It needs Chromium.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { runCommand } from "@spume/cli";
import { Logger } from "@spume/core";
import { launchBrowser, openReport } from "../../test/support/browser.js";

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "spume-"));
const cwd = path.join(scratch, "obstacle");
fs.cpSync(path.join(import.meta.dirname, "obstacle"), cwd, { recursive: true });
const out = { write: (text) => fs.appendFileSync(path.join(cwd, "log.icoFoam"), text) };
await runCommand("run", {}, { cwd, log: new Logger({ out }) });
await runCommand("report", {}, { cwd });

const browser = await launchBrowser();
try {
  const viewport = { width: 1120, height: 1200 };
  const { page } = await openReport(browser, path.join(cwd, "report.html"), { viewport, deviceScaleFactor: 1.5 });
  const { y, height } = await page.locator("#residuals").boundingBox();
  const clip = { x: 0, y: 0, width: viewport.width, height: y + height + 22 };
  await page.screenshot({ path: path.join(import.meta.dirname, "../report.png"), clip });
} finally {
  await browser.close();
  fs.rmSync(scratch, { recursive: true });
}
