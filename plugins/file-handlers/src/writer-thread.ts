// The thread of a BackgroundWriter. It imports only the disk, so that it starts quickly.
import { workerData } from "node:worker_threads";
import type { FileChange } from "@spume/core";
import type { WriterData } from "./background-writer.js";
import { Disk } from "./disk.js";

const { directory, port, done } = workerData as WriterData;
const disk = new Disk(directory, (diagnostic) => Object.assign(new Error(diagnostic.message), { diagnostic }));
let failed = false;

port.on("message", (change: FileChange) => {
  try {
    // After a failure, a time must not be completed, nor an older one purged.
    if (failed) return;
    if (change.kind === "write") disk.writeBytes(change.file, change.chunks);
    else if (change.kind === "rename") disk.rename(change.file, change.to);
    else disk.remove(change.file);
  } catch (error) {
    failed = true;
    const { diagnostic } = error as { diagnostic?: object };
    port.postMessage(diagnostic ?? { code: "file-system", message: String(error), file: change.file });
  } finally {
    Atomics.add(done, 0, 1);
    Atomics.notify(done, 0);
  }
});
