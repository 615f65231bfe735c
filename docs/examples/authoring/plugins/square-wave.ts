import { definePlugin, param } from "@spume/core";
import { Waveform } from "./waveform.js";

class Square extends Waveform.define({
  typeName: "square",
  description: "1 for a part of the cycle, and then -1.",
  params: { duty: param.scalar({ above: 0, below: 1, default: 0.5, description: "The part spent at 1." }) },
}) {
  at(phase: number): number {
    return phase < this.params.duty ? 1 : -1;
  }
}

export default definePlugin({ models: [Square] });
