// `spume dict` alone. Scripts call it hundreds of times, so the build makes it one script that needs no other module.
import { writeSync } from "node:fs";
import { Logger } from "@spume/core/command";
import { statusOf } from "./command-line.js";
import { Dict } from "./commands/dict.js";
import { plainOptions } from "./options.js";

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

/** Resolves to the exit status, or to undefined if the command line is one for the whole program, as `--help` is. */
export async function dictProgram(
  args: readonly string[],
  log = new Logger({ out: sink(1), err: sink(2) }),
): Promise<number | undefined> {
  let isPlain = true;
  const work = async (): Promise<number> => {
    const options = plainOptions(args, Dict);
    isPlain = options !== undefined;
    return options ? new Dict(options, { log, cwd: process.cwd(), env: process.env }).run() : 0;
  };
  const status = await statusOf(work, args, log);
  return isPlain ? status : undefined;
}
