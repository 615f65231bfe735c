// A small case for each model, by topic. The reference tests run them in OpenFOAM too; the others compare with what it
// gave, in test/fixtures/recorded/. A scenario is the options of `makeCase`, with these extras:
//   whole      the files of a case that `makeCase` cannot describe
//   options    options of the solver's command, such as { writep: true }
//   setUp      runs before Spume does, and returns a function that undoes it
//   tolerance  where round-off alone exceeds 1e-9; say why beside it
import { makeCase } from "./cases.ts";

const topics = import.meta.glob("./scenarios/*.ts", { eager: true, import: "default" });

export const scenarios = Object.entries(topics).flatMap(([file, named]) =>
  Object.entries(named).map(([name, scenario]) => ({
    topic: /([\w-]+)\.ts$/.exec(file)[1],
    name,
    application: scenario.application ?? "icoFoam",
    files: scenario.whole ?? makeCase(scenario),
    options: scenario.options ?? {},
    setUp: scenario.setUp,
    tolerance: scenario.tolerance ?? 1e-9,
  })),
);
