import { test } from "node:test";
import { assertClose, conformanceChecks, TestCase } from "@spume/testing";
import plugin from "../dist/index.js";

// What Spume asks of every model of its family.
for (const { name, run } of conformanceChecks(plugin)) test(name, run);

test("the gap to the target falls by e in one time scale", () => {
  const box = new TestCase({ plugins: [plugin] });
  const T = box.field("T", () => 300, {
    conditions: { xMin: "type templateName; target uniform 350; timeScale 0.02;" },
  });
  box.advance(T);
  box.advance(T);
  assertClose(T.onPatch(box.mesh.patch("xMin")), 350 - 50 / Math.E);
});
