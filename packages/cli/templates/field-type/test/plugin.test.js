import assert from "node:assert/strict";
import { test } from "node:test";
import { conformanceChecks, FlowCase } from "@spume/testing";
import plugin from "../dist/index.js";

// What Spume asks of every model of its family.
for (const { name, run } of conformanceChecks(plugin)) test(name, run);

test("a run reads a field of the type, and writes it at each write time", async () => {
  const functions = "functions { read { type templateName; } }";
  const duct = new FlowCase({ plugins: [plugin], entries: { "system/controlDict": functions } });
  duct.writeField("limits", () => [290, 310], { type: "templateName" });
  await duct.run();
  assert.match(duct.text("0.04/limits"), /internalField +uniform \(290 310\);/);
});
