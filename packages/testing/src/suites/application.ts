import assert from "node:assert/strict";
import { Application, MeshField } from "@spume/core";
import { assertClose } from "../assertions.js";
import type { FlowCase } from "../cases/flow-case.js";
import { defineSuite } from "../conformance/suite.js";
import type { Trial } from "../conformance/trial.js";

function open(trial: Trial<typeof Application>, settings = trial.example(), controls = ""): FlowCase {
  const { declaration, traits } = trial.Model;
  const entries = { "system/controlDict": "", [traits.properties]: settings };
  entries["system/controlDict"] += `\napplication ${declaration.typeName}; ${controls}`;
  return trial.open({ entries });
}

export const applicationSuite = defineSuite(Application, {
  create: (trial, settings) => Application.forCase(open(trial, settings).runtime),
  checks: {
    "it writes nothing until it runs"(trial) {
      const flowCase = open(trial);
      const before = flowCase.files;
      Application.forCase(flowCase.runtime);
      assert.deepEqual(Object.keys(flowCase.files), Object.keys(before));
    },

    async "it runs to the end, and a restart half-way gives the same fields"(trial) {
      const [whole, half] = [open(trial), open(trial, undefined, "endTime 0.02;")];
      await whole.run();
      await half.run();
      const rest = trial.adopt(half.restart({ "system/controlDict": "endTime 0.04;" }));
      await rest.run();
      const { name: lastTime } = whole.runtime.time;
      const written = whole.mesh.objects.names(MeshField).filter((name) => `${lastTime}/${name}` in whole.files);
      assert.ok(written.length > 0, "It wrote no field at the last time.");
      for (const name of written) {
        const [expected, found] = [whole, rest].map(({ mesh }) => mesh.objects.get(name, MeshField));
        assertClose(found, expected, `After a restart, ${name}`, 1e-8);
      }
    },
  },
});
