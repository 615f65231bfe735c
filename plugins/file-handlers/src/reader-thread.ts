// The thread of a ReadAhead.
import { workerData } from "node:worker_threads";
import { abridgeFile } from "@spume/dictionary";
import { Disk } from "./disk.js";
import { ReadState, type ReaderData, type ReaderResult } from "./read-ahead-protocol.js";

const { directory, file, port, state } = workerData as ReaderData;

function read(): void {
  const reader = new Disk(directory, ({ message }) => new Error(message)).openReader(file);
  const abridgement = reader && abridgeFile(reader);
  reader?.close?.();
  if (!abridgement) return;
  const arrays = abridgement.omissions.flatMap(({ values }) => [values.data, values.offsets ?? []].flat());
  const result: ReaderResult = { version: reader.version, abridgement };
  port.postMessage(
    result,
    arrays.map(({ buffer }) => buffer as ArrayBuffer),
  );
}

if (Atomics.compareExchange(state, 0, ReadState.waiting, ReadState.reading) === ReadState.waiting) {
  try {
    read();
  } finally {
    Atomics.store(state, 0, ReadState.over);
    Atomics.notify(state, 0);
  }
}
