// What OpenFOAM gave for each scenario. To renew it: SPUME_RECORD=1 npm run test:reference
import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";

const fileOf = (topic) => path.join(import.meta.dirname, `../fixtures/recorded/${topic}.json`);
const read = (topic) => (fs.existsSync(fileOf(topic)) ? JSON.parse(fs.readFileSync(fileOf(topic), "utf8")) : {});

export function record({ topic, name }, prints) {
  const lines = Object.entries({ ...read(topic), [name]: prints }).map((pair) =>
    pair.map((part) => JSON.stringify(part)).join(": "),
  );
  fs.writeFileSync(fileOf(topic), `{\n${lines.join(",\n")}\n}\n`);
}

export function expectRecorded({ topic, name, tolerance }, prints) {
  const recorded = read(topic)[name];
  expect(Object.keys(prints)).toEqual(Object.keys(recorded));
  for (const [field, numbers] of Object.entries(recorded)) {
    // A sum over a few dozen values gathers the errors of all.
    const allowed = 10 * tolerance * numbers[0];
    numbers.forEach((number, at) => expect(Math.abs(prints[field][at] - number), field).toBeLessThanOrEqual(allowed));
  }
}
