import { definePlugin, type AnyFamily, type Plugin } from "@spume/core";
import { refusalOf } from "../assertions.js";
import type { CaseOptions } from "../cases/test-case.js";
import { builtInSuites } from "../suites/index.js";
import { checkDeclaration, generalChecks } from "./general.js";
import type { Suite } from "./suite.js";
import { Trial } from "./trial.js";

/** What a model needs beyond the suites' own case. */
export interface ConformanceOptions extends Pick<CaseOptions, "files" | "entries" | "plugins" | "mesh"> {
  /** The text that selects the model, in place of its declared example. */
  readonly example?: string;
  /** Suites for further families. One for a family that has a suite already replaces it. */
  readonly suites?: readonly Suite[];
}

/** One test, to hand to any runner: `test(name, run)`. `run` rejects if the model is at fault. */
export interface Check {
  readonly name: string;
  readonly run: () => Promise<void>;
}

async function within(trial: Trial, check: (trial: Trial) => void | Promise<void>): Promise<void> {
  try {
    await check(trial);
  } finally {
    trial.dispose();
  }
}

/** Runs a check in each of a suite's variants that the model accepts. */
function acrossVariants(Model: AnyFamily, suite: Suite, options: ConformanceOptions): typeof run {
  const trialOf = (variant: unknown): Trial => new Trial(Model, variant, suite, options);
  let accepted: [string, unknown][] | undefined;

  function findAccepted(): [string, unknown][] {
    if (!suite.variants) return [["", undefined]];
    const probe = trialOf(undefined);
    let offered: [string, unknown][];
    try {
      offered = Object.entries(suite.variants(probe as Trial<AnyFamily, undefined>));
    } finally {
      probe.dispose();
    }
    const refusals = offered.map(([, variant]) => {
      const trial = trialOf(variant);
      try {
        return refusalOf(() => trial.create());
      } finally {
        trial.dispose();
      }
    });
    if (refusals.includes(undefined)) return offered.filter((_, index) => !refusals[index]);
    throw (
      refusals.find((refusal) => refusal?.diagnostics[0].code !== "unsuitable-model") ??
      refusals[0] ??
      new Error("Nothing suits it.")
    );
  }

  async function run(check: (trial: Trial) => void | Promise<void>): Promise<void> {
    for (const [name, variant] of (accepted ??= findAccepted())) {
      try {
        await within(trialOf(variant), check);
      } catch (cause) {
        throw name && cause instanceof Error ? new Error(`With ${name}: ${cause.message}`, { cause }) : cause;
      }
    }
  }
  return run;
}

function checksOf(Model: AnyFamily, options: ConformanceOptions): Check[] {
  const family = Model.family.name;
  const suites = [...builtInSuites, ...(options.suites ?? [])];
  const suite = suites.findLast((candidate) => candidate.family === family) ?? { family, checks: {} };
  const run = acrossVariants(Model, suite, options);
  const title = `${family} ${Model.declaration.typeName}`;
  return [
    { name: `${title}: its declaration is complete`, run: () => Promise.resolve(Model).then(checkDeclaration) },
    ...Object.entries({ ...generalChecks, ...suite.checks }).map(([name, check]) => ({
      name: `${title}: ${name}`,
      run: () => run(check),
    })),
  ];
}

/** The checks that a model, or each model of a plugin, must pass: those of every model, then its family's. */
export function conformanceChecks(subject: Plugin | AnyFamily, options: ConformanceOptions = {}): Check[] {
  const plugin = "models" in subject ? subject : definePlugin({ name: "the model under test", models: [subject] });
  const given = options.plugins ?? [];
  const isGiven = plugin.models.every((Model) => given.some(({ models }) => models.includes(Model)));
  const plugins = isGiven ? given : [...given, plugin];
  return plugin.models.flatMap((Model) => checksOf(Model as AnyFamily, { ...options, plugins }));
}
