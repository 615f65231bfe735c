import { Function1 } from "@spume/core";
import { componentsOf, valueParam } from "./values.js";

abstract class Unchanging extends Function1 {
  override integral(from: number, to: number): number[] {
    return this.at(from).map((value) => value * (to - from));
  }
}

export class Constant extends Unchanging.define({
  typeName: "constant",
  description: "One value throughout. A bare value means the same.",
  aliases: [{ name: "uniform" }, { name: "uniformValue" }],
  inline: "value",
  params: { value: valueParam },
}) {
  at(): number[] {
    return componentsOf(this.params.value);
  }
}

export class Zero extends Unchanging.define({ typeName: "zero", description: "Zero in every component." }) {
  at(): number[] {
    return Array<number>(this.shape.width).fill(0);
  }
}

export class One extends Unchanging.define({ typeName: "one", description: "One in every component." }) {
  at(): number[] {
    return Array<number>(this.shape.width).fill(1);
  }
}
