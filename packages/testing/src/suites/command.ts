import assert from "node:assert/strict";
import { Command, Logger, SpumeError } from "@spume/core";
import { defineSuite } from "../conformance/suite.js";

const silence = { write: (): undefined => undefined };

export const commandSuite = defineSuite(Command, {
  create: (trial, settings) =>
    trial.select(settings, { cwd: trial.folder(), env: {}, log: new Logger({ out: silence, err: silence }) }),
  checks: {
    "each option has a description and a spelling of its own"({ Model }) {
      const spellings = ["help", "debug"];
      for (const [name, { description, aliases }] of Object.entries(Model.declaration.params)) {
        assert.ok(description, `--help would say nothing about "${name}".`);
        const own = new Set(
          [name, ...aliases.map((old) => old.name)].map((each) => each.replaceAll("-", "").toLowerCase()),
        );
        assert.ok(!spellings.some((taken) => own.has(taken)), `"${name}" is spelt like another option.`);
        spellings.push(...own);
      }
    },

    "its bare arguments are parameters, and only the last is a list"({ Model: { declaration, traits } }) {
      traits.positional.forEach((name, index) => {
        assert.ok(name in declaration.params, `"${name}" is not a parameter.`);
        const isList = declaration.params[name].kind.startsWith("list of ");
        assert.ok(!isList || index === traits.positional.length - 1, `The list "${name}" must come last.`);
      });
    },

    async "in an empty folder it gives a status or a diagnostic, and does not crash"(trial) {
      try {
        const status = await trial.create().run();
        assert.ok([0, 1, 2].includes(status), `Its exit status is ${status}.`);
      } catch (error) {
        if (!(error instanceof SpumeError)) throw error;
      }
    },
  },
});
