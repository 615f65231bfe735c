import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { test } from "node:test";
import { FileHandler } from "@spume/core";
import { conformanceChecks, TestCase } from "@spume/testing";
import plugin from "../dist/index.js";

// What Spume asks of every model of its family.
for (const { name, run } of conformanceChecks(plugin)) test(name, run);

test("it notes each change in its journal", (context) => {
  const directory = fs.mkdtempSync(path.join(os.tmpdir(), "journal-"));
  context.after(() => fs.rmSync(directory, { recursive: true }));
  const { runtime } = new TestCase({ plugins: [plugin], directory });
  const files = FileHandler.New("templateName", { runtime });
  files.writeBytes("1/p", []);
  files.remove("1");
  assert.equal(fs.readFileSync(path.join(directory, "templateName.log"), "utf8"), 'write "1/p"\nremove "1"\n');
});
