import type { Runtime } from "../runtime/runtime.js";
import type { ParamValues } from "../selection/param.js";
import { param } from "../selection/params.js";

/** Asked once a step: whether something is due. */
export interface Trigger {
  (): boolean;
  /** How long after the start it is next due, if time steps are to be fitted to that. */
  readonly aim?: () => number;
}

interface ControlMode {
  /** What its interval measures, if it has one. */
  readonly interval?: "count" | "seconds";
  trigger(runtime: Runtime, interval: number): Trigger;
}

/** Fires when ⌊seconds / interval⌋ rises. */
function everySeconds(seconds: (runtime: Runtime) => number, { adjustable = false } = {}): ControlMode {
  return {
    interval: "seconds",
    trigger(runtime, interval) {
      let fired = 0;
      const isDue = (): boolean => {
        const passed = Math.floor(seconds(runtime) / interval);
        if (passed <= fired) return false;
        fired = passed;
        return true;
      };
      return adjustable ? Object.assign(isDue, { aim: () => (fired + 1) * interval }) : isDue;
    },
  };
}

const timeStep: ControlMode = {
  interval: "count",
  trigger: (runtime, interval) => () => interval <= 1 || runtime.time.index % interval === 0,
};

const writeTime: ControlMode = {
  interval: "count",
  trigger({ time }, interval) {
    let writes = 0;
    return () => time.isWriteTime && (interval <= 1 || ++writes % interval === 0);
  },
};

const sinceStart = ({ time }: Runtime): number => time.value - time.startTime + time.deltaT / 2;
const adjustable = everySeconds(sinceStart, { adjustable: true });

const controlNames = [
  "timeStep",
  "writeTime",
  "outputTime",
  "runTime",
  "adjustableRunTime",
  "adjustable",
  "clockTime",
  "cpuTime",
  "onEnd",
  "always",
  "none",
] as const;

export type ControlName = (typeof controlNames)[number];

export const controlModes: Readonly<Record<ControlName, ControlMode>> = {
  timeStep,
  writeTime,
  outputTime: writeTime,
  runTime: everySeconds(sinceStart),
  adjustableRunTime: adjustable,
  adjustable,
  // The ranks' clocks differ, and they must all decide alike.
  clockTime: everySeconds(({ time, communicator }) => communicator.max(time.elapsedClockTime)),
  cpuTime: everySeconds(({ time, communicator }) => communicator.max(time.elapsedCpuTime)),
  onEnd: { trigger: (runtime) => () => runtime.time.value > runtime.time.endTime - runtime.time.deltaT / 2 },
  always: { trigger: () => () => true },
  none: { trigger: () => () => false },
};

/** The keywords that every function object takes. */
export const commonParams = {
  enabled: param.boolean({ default: true, description: "Whether it is built at all." }),
  log: param.boolean({ default: true, description: "Whether it reports in the log." }),
  errors: param.choice(["default", "warn", "ignore", "strict"], {
    default: "default",
    description: "Which of its failures stop the run.",
  }),
  executeControl: param.choice(controlNames, { default: "timeStep", description: "When it works out its results." }),
  executeInterval: param.scalar({ optional: true, description: "Steps, writes or seconds, as executeControl says." }),
  writeControl: param.choice(controlNames, { default: "timeStep", description: "When it writes its results." }),
  writeInterval: param.scalar({ optional: true, description: "Steps, writes or seconds, as writeControl says." }),
  outputControl: param.choice(controlNames, { optional: true, description: "The deprecated name of writeControl." }),
  outputInterval: param.scalar({ optional: true, description: "The deprecated name of writeInterval." }),
  timeStart: param.scalar({ units: "s", optional: true, description: "It does nothing before this time." }),
  timeEnd: param.scalar({ units: "s", optional: true, description: "It does nothing after this time." }),
  controlMode: param.choice(["time", "trigger", "timeOrTrigger", "timeAndTrigger"], {
    default: "time",
    description: "Whether times, triggers, either or both make it active.",
  }),
  triggerStart: param.integer({ optional: true, description: "The first trigger that it is active under." }),
  triggerEnd: param.integer({ optional: true, description: "The last trigger that it is active under." }),
  region: param.word({ optional: true, description: "The mesh that it works on, if not the usual one." }),
  useNamePrefix: param.boolean({ default: false, description: "Whether the names of its fields start with NAME:." }),
  writeToFile: param.boolean({ default: true, description: "Whether it writes files below postProcessing." }),
  writePrecision: param.integer({ min: 0, max: 100, optional: true, description: "Default: controlDict's." }),
  useUserTime: param.boolean({ default: true, description: "No effect, since every solver's user time is seconds." }),
};

export type CommonControls = ParamValues<typeof commonParams>;
