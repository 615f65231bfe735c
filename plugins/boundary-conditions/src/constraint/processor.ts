import { Coupled } from "@spume/core";

export class Processor extends Coupled.define({
  typeName: "processor",
  description: "The condition of every field on a processor patch.",
  tables: ["dictionary", "patch"],
}) {}

export class ProcessorCyclic extends Coupled.define({
  typeName: "processorCyclic",
  description: "The condition of every field on a processorCyclic patch.",
  tables: ["dictionary", "patch"],
}) {}
