// A job that solves several cases one after another, so that the ranks start only once.
import { runCommand } from "@spume/cli";

export default async function solveAll(cases, rank) {
  for (const { directory, application, options } of cases) {
    rank.log.info(`Case ${directory}`);
    await runCommand(application, options, { cwd: directory, env: {}, ...rank });
  }
}
