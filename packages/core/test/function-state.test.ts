import fs from "node:fs";
import { FunctionObject, param, SpumeError, VolField } from "@spume/core";
import { read } from "@spume/dictionary";
import { expect, test } from "vitest";
import { caseWith, edit, outputs, solve } from "../../../test/support/functions.js";
import { readValues } from "../../../test/support/results.js";
import { scratch } from "../../../test/support/scratch.js";

const caseOf = (functions, endTime = 0.4) =>
  scratch(
    caseWith(`functions { ${functions} }`, {
      application: "laplacianFoam",
      control: { deltaT: 0.1, endTime, writeInterval: 2 },
    }),
  );

class Counter extends FunctionObject.define({
  typeName: "counter",
  description: "Counts its executions, over restarts too.",
  params: { fires: param.integer({ optional: true }), failsAt: param.integer({ optional: true }) },
}) {
  count = this.savedState?.get("count", read.label) ?? 0;
  table = this.createTable(["count"]);
  execute() {
    if (this.time.index === this.params.failsAt) throw new SpumeError({ code: "test", message: "It broke." });
    this.publish("count", ++this.count);
    this.publish("arrow(U)", [this.count, 0.1, 0]);
    if (this.count === this.params.fires) this.trigger = 1;
  }
  write() {
    this.table.row(String(this.count));
  }
  writeState(out) {
    out.entry("count", this.count);
  }
}

class Twice extends FunctionObject.define({
  typeName: "twice",
  description: "Stores twice T.",
  params: { result: param.word({ optional: true }) },
}) {
  write() {
    this.store(this.mesh.objects.get("T", VolField).times(2).named("twice"), this.params.result).write();
  }
}

const run = (directory, ...models) => solve(directory, { models: [Counter, Twice, ...models] });
const stepsOf = (directory, name) =>
  Object.entries(outputs(directory))
    .filter(([file]) => file.startsWith(`${name}/`))
    .flatMap(([, text]) => text.match(/^\d.*/gm).map((row) => row.replace(/\s+/, ":")))
    .sort();

test("state, results and the trigger survive a restart", async () => {
  const seen = [];
  class Reader extends FunctionObject.define({ typeName: "reader", description: "Reads the counter's results." }) {
    execute() {
      seen.push(this.peers.find(({ name }) => name === "a").results.get("arrow(U)"));
    }
  }
  const directory = caseOf(
    "r { type reader; } a { type counter; fires 2; } b { type counter; controlMode trigger; triggerStart 1; }",
    0.2,
  );
  await run(directory, Reader);
  edit(directory, "system/controlDict", "endTime 0.2", "endTime 0.4");
  await run(directory, Reader);
  expect(stepsOf(directory, "a")).toEqual(["0.1:1", "0.2:2", "0.3:3", "0.4:4"]);
  expect(stepsOf(directory, "b")).toEqual(["0.2:1", "0.3:2", "0.4:3"]);
  expect(seen).toEqual([undefined, [1, 0.1, 0], [2, 0.1, 0], [3, 0.1, 0]]);
});

test.each([
  ["controlMode trigger; triggerEnd 0;", ["0.1:1", "0.2:2"]],
  ["controlMode timeOrTrigger; triggerStart 1; timeEnd 0.1;", ["0.1:1", "0.3:2", "0.4:3"]],
  ["controlMode timeAndTrigger; triggerStart 1; timeEnd 0.3;", ["0.3:1"]],
])("%s", async (settings, expected) => {
  const directory = caseOf(`a { type counter; fires 3; } b { type counter; ${settings} }`);
  await run(directory);
  expect(stepsOf(directory, "b")).toEqual(expected);
});

test("a trigger window that controlMode leaves out warns", async () => {
  expect((await run(caseOf("a { type counter; triggerStart 1; }"))).err).toContain('Add "controlMode trigger;"');
});

test("a time appears only with the state that a restart needs, and an object's failure does not cost it", async () => {
  const seen = [];
  class Looker extends FunctionObject.define({ typeName: "looker", description: "Looks for the time's directory." }) {
    execute() {
      seen.push(fs.existsSync(`${directory}/0.2`));
    }
  }
  const directory = caseOf("l { type looker; } a { type counter; failsAt 4; }");
  await expect(run(directory, Looker)).rejects.toThrow("It broke.");
  expect(seen).toEqual([false, false, true, true]);
  expect(fs.existsSync(`${directory}/0.2/uniform/functionObjects/functionObjectProperties`)).toBe(true);
  expect(fs.existsSync(`${directory}/0.4/T`)).toBe(true);
});

test("a stored field takes the prefix, and may not replace the solver's", async () => {
  const directory = caseOf("a { type twice; useNamePrefix on; writeControl writeTime; }");
  await run(directory);
  const [T, twice] = ["T", "a:twice"].map((name) => readValues(`${directory}/0.4/${name}`).internalField.values);
  twice.forEach((value, cell) => expect(value).toBeCloseTo(2 * T[cell], 12));
  await expect(run(caseOf("a { type twice; result T; }"))).rejects.toThrow("would replace a field that the solver");
  await expect(run(caseOf('a { type twice; result ".."; }'))).rejects.toThrow("cannot name a file");
});
