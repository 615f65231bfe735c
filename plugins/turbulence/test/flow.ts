import { Turbulence } from "@spume/finite-volume";
import { FlowCase } from "@spume/testing";
import { onTestFinished } from "vitest";

export const properties = "constant/turbulenceProperties";
export const ras = (model, more = "") => `simulationType RAS; RAS { RASModel ${model}; ${more} }`;

/** A duct with the given turbulenceProperties. `walls` holds the condition on its walls, by field. */
export function open(text, { walls = {}, files, ...options } = {}) {
  const conditions = Object.fromEntries(
    Object.entries(walls).map(([name, type]) => [name, { walls: `type ${type};` }]),
  );
  const flowCase = new FlowCase({ conditions, ...options, files: { [properties]: text, ...files } });
  onTestFinished(() => flowCase.dispose());
  return flowCase;
}

export function modelIn(flowCase) {
  const model = Turbulence.forFlow(flowCase.flow);
  model.validate();
  return model;
}

export function step(model) {
  model.context.runtime.time.advance();
  model.correct();
  return model;
}
