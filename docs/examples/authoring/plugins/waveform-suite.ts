import assert from "node:assert/strict";
import { defineSuite } from "@spume/testing";
import { Waveform } from "./waveform.js";

export default defineSuite(Waveform, {
  checks: {
    "it stays between -1 and 1"(trial) {
      const wave = trial.create();
      for (let phase = 0; phase < 1; phase += 0.01) assert.ok(Math.abs(wave.at(phase)) <= 1, `At ${phase} it is not.`);
    },
  },
});
