// The program of each rank's thread.
import { parentPort, workerData } from "node:worker_threads";
import { Logger } from "@spume/core/command";
import { plainDiagnostic, runRank } from "@spume/core/parallel";
import type { Orders, Report } from "./messages.js";
import { ThreadCommunicator } from "./threads.js";

const { module, data, strict, wiring, interrupted } = workerData as Orders;
const tell = (report: Report): void => parentPort?.postMessage(report);

class ForwardedLog extends Logger {
  override strict = strict;

  override info(line = ""): void {
    tell({ line });
  }

  override report(diagnostic: Parameters<Logger["report"]>[0]): void {
    tell({ diagnostic: plainDiagnostic(diagnostic) });
  }
}

const interruption = new AbortController();
if (interrupted) interruption.abort();
parentPort?.once("message", () => interruption.abort()).unref();

const communicator = new ThreadCommunicator({}, { wiring, onFailure: (failure) => tell({ failure }) });
try {
  const result = await runRank({ module, data, log: new ForwardedLog(), signal: interruption.signal }, communicator);
  tell({ result });
} catch (error) {
  communicator.abort(error);
} finally {
  communicator.close();
}
