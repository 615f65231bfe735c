import assert from "node:assert/strict";
import { SizeLimit } from "@spume/core";
import { defineSuite } from "../conformance/suite.js";

export const sizeLimitSuite = defineSuite(SizeLimit, {
  checks: {
    "a small mesh fits, and a larger one demands no less"(trial) {
      const limit = trial.create();
      const demands = [1e2, 1e6, 1e9].map((nCells) => limit.demand({ nCells, nInternalFaces: 3 * nCells }));
      assert.ok(demands[0] >= 0 && demands[0] <= 1, `A hundred cells demand ${demands[0]} ranks.`);
      assert.ok(demands[0] <= demands[1] && demands[1] <= demands[2], `Its demands are ${demands.join(", ")}.`);
    },
  },
});
