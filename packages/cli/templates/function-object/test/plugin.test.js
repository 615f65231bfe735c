import { test } from "node:test";
import { assertClose, conformanceChecks, FlowCase } from "@spume/testing";
import plugin from "../dist/index.js";

// What Spume asks of every model of its family.
for (const { name, run } of conformanceChecks(plugin)) test(name, run);

async function lastRow(entries) {
  const functions = `functions { result { type templateName; ${entries} } }`;
  const duct = new FlowCase({ plugins: [plugin], entries: { "system/controlDict": functions } });
  duct.field("level", ([x]) => x);
  await duct.run();
  const lines = duct.text("postProcessing/result/0/templateName.dat").trim().split("\n");
  const [headings, row] = [lines[1], lines.at(-1)].map((line) => line.split("\t").map((cell) => cell.trim()));
  return Object.fromEntries(headings.map((heading, column) => [heading, Number(row[column])]));
}

test("the average of x over the unit cube is a half", async () => {
  assertClose((await lastRow("fields (level);")).level, 0.5, "The average", 1e-4);
});
