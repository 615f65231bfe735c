// What OpenFOAM gave for each scenario. To renew it: SPUME_RECORD=1 npm run test:reference
import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";

const file = path.join(import.meta.dirname, "../fixtures/recorded.json");
const read = () => JSON.parse(fs.readFileSync(file, "utf8"));

export function record(name, prints) {
  fs.writeFileSync(file, `${JSON.stringify({ ...read(), [name]: prints }, null, 1)}\n`);
}

export function expectRecorded(name, prints) {
  const recorded = read()[name];
  expect(Object.keys(prints)).toEqual(Object.keys(recorded));
  for (const [field, [norm, weighted]] of Object.entries(recorded)) {
    expect(Math.abs(prints[field][0] - norm), field).toBeLessThanOrEqual(1e-8 * norm);
    expect(Math.abs(prints[field][1] - weighted), field).toBeLessThanOrEqual(1e-8 * norm);
  }
}
