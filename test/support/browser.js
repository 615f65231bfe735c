// Opens a page of our own in the installed Chromium.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export function launchBrowser() {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const places = folders.flatMap((folder) => ["chromium", "chromium-browser"].map((name) => path.join(folder, name)));
  const executablePath = places.find((file) => fs.existsSync(file));
  if (!executablePath) throw new Error("This needs Chromium on PATH: apt-get install chromium");
  const off = ["gpu", "3d-apis", "quic", "background-networking", "component-update", "sync"];
  return chromium.launch({ executablePath, args: ["--no-first-run", ...off.map((name) => `--disable-${name}`)] });
}

/** Waits until a report has drawn its plots and pictures. */
export async function drawn(page) {
  await page.evaluate(
    () => new Promise((done) => globalThis.requestAnimationFrame(() => globalThis.requestAnimationFrame(done))),
  );
  await page.locator('[data-gallery][aria-busy="true"], .plot:empty').first().waitFor({ state: "detached" });
}

/** `faults` gathers what the page throws or logs, and each thing but itself that it asks for. */
export async function openReport(browser, file, options) {
  const page = await browser.newPage({ offline: true, ...options });
  const address = pathToFileURL(file).href;
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.stack));
  page.on("console", (message) => /willReadFrequently/.test(message.text()) || faults.push(message.text()));
  page.on("request", (request) => request.url() === address || faults.push(request.url()));
  await page.goto(address);
  await drawn(page);
  return { page, faults };
}
