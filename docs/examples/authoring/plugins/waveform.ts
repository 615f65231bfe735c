import { defineFamily, definePlugin, FixedValue, param } from "@spume/core";

export abstract class Waveform extends defineFamily({
  name: "waveform",
  description: "The shape of one cycle of a signal.",
  tables: ["word", "dictionary"],
}) {
  /** From -1 to 1, for a phase from 0 to 1. */
  abstract at(phase: number): number;
}

class Sine extends Waveform.define({ typeName: "sine", description: "A sine wave." }) {
  at(phase: number): number {
    return Math.sin(2 * Math.PI * phase);
  }
}

class ShakenWall extends FixedValue.define({
  typeName: "shakenWall",
  description: "A wall that slides to and fro.",
  fieldType: "vector",
  params: {
    peak: param.vector({ units: "m/s", description: "The greatest velocity." }),
    period: param.scalar({ units: "s", above: 0 }),
    wave: param.model(Waveform, { default: "sine" }),
  },
}) {
  override update(): void {
    const { peak, period, wave } = this.params;
    this.value.fill(peak).scale(wave.at((this.time.value / period) % 1));
  }
}

export default definePlugin({ models: [Sine, ShakenWall] });
