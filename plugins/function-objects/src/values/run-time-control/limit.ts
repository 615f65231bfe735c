import { param, type ParamValues } from "@spume/core";

export const limitParams = {
  mode: param.choice(["minimum", "maximum"], { description: "Whether it holds below the value, or above it." }),
  value: param.scalar({ description: "The threshold." }),
};

const sides = { minimum: -1, maximum: 1 };

export const passes = (found: number, { mode, value }: ParamValues<typeof limitParams>): boolean =>
  Math.sign(found - value) === sides[mode];
