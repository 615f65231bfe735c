import { SpumeError, type Dictionary } from "@spume/dictionary";
import type { Runtime } from "../runtime/runtime.js";
import type { ParamValues } from "../selection/param.js";
import { param } from "../selection/params.js";
import { readParams } from "../selection/read-params.js";

const compression = param.custom<boolean>(
  {
    kind: "switch",
    read: (tokens) => tokens.accept("compressed") || (!tokens.accept("uncompressed") && tokens.boolean()),
    write: (out, value) => out.value(value),
  },
  { default: false, description: "Whether ASCII files are gzipped." },
);

/** The keywords of controlDict that Time reads. */
export const timeParams = {
  startFrom: param.choice(["startTime", "firstTime", "latestTime"], { default: "latestTime" }),
  startTime: param.scalar({ units: "s", optional: true, description: "Needed with startFrom startTime." }),
  stopAt: param.choice(["endTime", "writeNow", "noWriteNow", "nextWrite"], { default: "endTime" }),
  endTime: param.scalar({ units: "s", optional: true, description: "Needed with stopAt endTime." }),
  deltaT: param.scalar({ units: "s", min: 0, description: "The time step. Only a case that is never run may have 0." }),
  adjustTimeStep: param.boolean({ default: false, description: "A restart then resumes with the stored time step." }),
  writeControl: param.choice(
    ["timeStep", "runTime", "adjustableRunTime", "adjustable", "cpuTime", "clockTime", "none"],
    { default: "timeStep" },
  ),
  writeInterval: param.scalar({
    min: 0,
    aliases: [{ name: "writeFrequency" }],
    description: "Steps or seconds between writes, as writeControl says.",
  }),
  purgeWrite: param.integer({ min: 0, default: 0, description: "How many of this run's times to keep; 0 keeps all." }),
  writeFormat: param.choice(["ascii", "binary"], { default: "ascii" }),
  writePrecision: param.integer({ min: 1, max: 100, default: 6 }),
  writeCompression: compression,
  timeFormat: param.choice(["general", "fixed", "scientific"], { default: "general" }),
  timePrecision: param.integer({ min: 0, max: 100, default: 6 }),
  runTimeModifiable: param.boolean({ default: false, description: "Whether edits take effect during a run." }),
};

export type TimeControls = ParamValues<typeof timeParams>;

/** The error for a run that would never advance. */
export function zeroTimeStep(controlDict: Dictionary): SpumeError {
  const { place } = controlDict.entry("deltaT").tokens();
  return new SpumeError({ code: "out-of-range", message: '"deltaT" is 0, but must be above 0 to run.', place });
}

/** The settings that an edited file lacks stay as they were, as in OpenFOAM: it may be only half saved. */
function keptSettings(controlDict: Dictionary, before: TimeControls): Partial<TimeControls> {
  const isKept = (keyword: keyof TimeControls): boolean => !timeParams[keyword].required && !controlDict.has(keyword);
  return Object.fromEntries(Object.entries(before).filter(([keyword]) => isKept(keyword as keyof TimeControls)));
}

/** `before` is given when the file is read again during a run. */
export function readTimeControls(controlDict: Dictionary, runtime: Runtime, before?: TimeControls): TimeControls {
  const given = readParams(timeParams, controlDict, { runtime }, { shared: true });
  const controls = { ...given, ...(before && keptSettings(controlDict, before)) };
  if (before && controls.deltaT === 0) throw zeroTimeStep(controlDict);
  const demand = (keyword: string): unknown => runtime.recover(() => controlDict.entry(keyword));
  if (controls.startFrom === "startTime") demand("startTime");
  if (controls.stopAt === "endTime" && controlDict.has("stopAt")) demand("endTime");

  const { writeControl, writeInterval } = controls;
  const tooShort = writeControl === "timeStep" ? writeInterval < 1 : writeControl !== "none" && writeInterval === 0;
  const isStandIn = runtime.recovery && !controlDict.find("writeControl")?.toString().includes(writeControl);
  if (tooShort && !(isStandIn && controlDict.has("writeControl"))) {
    const error = new SpumeError({
      code: "out-of-range",
      message: `With writeControl ${writeControl}, a writeInterval of ${writeInterval} is too short.`,
      fix:
        writeControl === "timeStep" ? 'Give a number of steps, or use "writeControl runTime;".' : "Give one above 0.",
      place: (controlDict.find("writeInterval") ?? controlDict.find("writeFrequency"))?.place,
    });
    runtime.refuse(error);
  }
  if (controls.writeFormat === "ascii" || !controls.writeCompression) return controls;
  runtime.catalog.warnOnce({
    severity: "warning",
    code: "binary-not-compressed",
    message: "As in OpenFOAM, binary files are not compressed, because they hardly shrink.",
    fix: 'Write "writeCompression off;".',
    place: controlDict.find("writeCompression")?.place,
  });
  return { ...controls, writeCompression: false };
}
