import { param, readParams, type FileChange } from "@spume/core";
import { BackgroundWriter } from "./background-writer.js";
import { OnDisk } from "./on-disk.js";

const switches = {
  maxThreadFileBufferSize: param.scalar({
    default: 2e9,
    description: "Bytes that may wait for the writing thread. 0 means no thread; the sign is ignored.",
  }),
};

/** Hands what goes into collated directories to a thread, so that the solver does not wait for the disk. */
abstract class Threaded extends OnDisk {
  #writer: BackgroundWriter | undefined;
  #limit: number | undefined;

  override commit(changes: readonly FileChange[]): void {
    const { runtime } = this.context;
    const given = runtime.controlDict.findDict("OptimisationSwitches") ?? {};
    this.#limit ??= Math.abs(readParams(switches, given, { runtime }, { shared: true }).maxThreadFileBufferSize);
    // A serial program has no solver to keep going.
    if (this.#limit === 0 || runtime.communicator.size === 1) return super.commit(changes);
    this.#writer ??= new BackgroundWriter(runtime.directory);
    for (const change of changes) this.#writer.add(change, this.#limit);
  }

  override sync(): void {
    this.#writer?.check();
  }

  override flush(): void {
    super.flush();
    this.#writer?.waitForAll();
  }

  override dispose(): void {
    super.dispose();
    const writer = this.#writer;
    this.#writer = undefined;
    writer?.close();
  }

  protected override settle(file: string): void {
    this.#writer?.waitFor(file);
  }
}

export class Collated extends Threaded.define({
  typeName: "collated",
  description: "One file for each object of all ranks, in processorsN, written in the background.",
  collated: true,
  writers: "master",
}) {}

export class HostCollated extends Threaded.define({
  typeName: "hostCollated",
  description: "Like collated, with a directory and a writer for each host.",
  collated: true,
  writers: "host",
}) {}
