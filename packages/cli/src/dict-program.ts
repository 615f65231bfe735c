// `spume dict` alone. Scripts call it hundreds of times, so the build makes it one script that needs no other module.
import { writeSync } from "node:fs";
import { Logger } from "@spume/core/command";
import { parseOptions, statusOf } from "./command-line.js";
import { Dict } from "./commands/dict.js";

/** Making process.stdout takes longer than most look-ups. */
function sink(descriptor: number): { write(text: string): void } {
  return {
    write(text) {
      for (let rest = Buffer.from(text); rest.length > 0;) {
        try {
          rest = rest.subarray(writeSync(descriptor, rest));
        } catch (error) {
          const { code } = error as NodeJS.ErrnoException;
          // A reader may leave early, as `head` does, or be slow.
          if (code === "EPIPE") return;
          if (code !== "EAGAIN") throw error;
          Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
        }
      }
    },
  };
}

export function dictProgram(
  [name, ...args]: readonly string[],
  log = new Logger({ out: sink(1), err: sink(2) }),
): Promise<number> {
  const work = async (): Promise<number> => {
    const options = parseOptions(name, Dict, args, log);
    return options ? new Dict(options, { log, cwd: process.cwd(), env: process.env }).run() : 0;
  };
  return statusOf(work, args, log);
}
