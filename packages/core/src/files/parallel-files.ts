import { param } from "../selection/params.js";
import { readParams } from "../selection/read-params.js";
import { SpumeError } from "@spume/dictionary";
import type { Communicator } from "../parallel/communicator.js";
import { DecomposedCase, incompleteTimes } from "./decomposed-case.js";
import { deliverParcels } from "./delivery.js";
import { RankFiles, type FileHandler } from "./file-handler.js";
import type { RankStore } from "./rank-store.js";

const transferParams = {
  maxMasterFileBufferSize: param.scalar({
    min: 0,
    default: 1e9,
    description: "Bytes that ranks may send to their writer at once. Beyond it, the writer asks for each file in turn.",
  }),
};

const fileTag = 0xfffe;

/** A rank's files in a parallel run. Every rank must make it, and call `writeTogether`, `sync` and `flush` alike. */
export class ParallelFiles extends RankFiles {
  readonly #selected: FileHandler;
  readonly #case: DecomposedCase;
  readonly #rank: RankStore;
  readonly #ranks: Communicator;
  /** The ranks that share this one's writer, which is the first. */
  readonly #members: readonly number[];
  readonly #group: Communicator;
  readonly #bufferSize: number;

  /** With `ranks`, only those take part. They keep their numbers, and so their directories. */
  static open(selected: FileHandler, ranks?: readonly number[]): ParallelFiles | undefined {
    const { communicator: world, directory, env } = selected.context.runtime;
    const places = world.allGatherValues({ host: world.hostName, directory });
    const taking = ranks ? world.subset(ranks) : world;
    if (!taking) return undefined;
    const hosts = places.map(({ host }) => host);
    const decomposed = new DecomposedCase(selected, selected.layout, directory, hosts, env.FOAM_IORANKS);
    const members = decomposed.groupOf(world.rank).ranks.filter((rank) => ranks?.includes(rank) ?? true);
    if (members.some((rank) => places[rank].directory !== directory)) {
      throw new SpumeError({
        code: "distributed-roots",
        message: `With the file handler "${selected.typeName}", ranks with different roots would share a writer.`,
        fix: "Use uncollated, or give -ioRanks the first rank of each root.",
      });
    }
    return new ParallelFiles(selected, decomposed, decomposed.open(world.rank, members.length === 1), taking, members);
  }

  private constructor(
    selected: FileHandler,
    decomposed: DecomposedCase,
    rank: RankStore,
    ranks: Communicator,
    members: readonly number[],
  ) {
    super(selected, rank, incompleteTimes(ranks.allGatherValues(rank.timeNames())));
    const { runtime } = this.context;
    const switches = runtime.controlDict.findDict("OptimisationSwitches");
    this.#selected = selected;
    this.#case = decomposed;
    this.#rank = rank;
    this.#ranks = ranks;
    this.#members = members;
    this.#group = runtime.communicator.subset(members) ?? ranks;
    this.#bufferSize = readParams(
      transferParams,
      switches ?? {},
      { runtime },
      { shared: true },
    ).maxMasterFileBufferSize;
  }

  override writeTogether(directory: string, work: () => void): void {
    // Nothing of an interrupted run may mix with this one's version of the time.
    if (this.incomplete.delete(directory)) {
      const { rank, directories } = this.#rank.place;
      const others = directories.slice(1).filter(({ first }) => first === rank);
      for (const { name } of others) this.#selected.removeTogether(`${name}/${directory}`);
      this.#selected.flush();
      this.removeTogether(directory);
      this.flush();
    }
    super.writeTogether(directory, work);
    this.sync();
  }

  /** An old time may go only when every rank's newer one is safe. One writer sees to that by keeping order. */
  override removeTogether(directory: string): void {
    if (this.#case.groups.length > 1) this.flush();
    super.removeTogether(directory);
  }

  override sync(): void {
    if (!this.#rank.place.direct && this.#group.any(!this.#rank.outbox.isEmpty)) this.#sendToWriter();
    this.#selected.sync();
  }

  override flush(): void {
    this.sync();
    this.#selected.flush();
    this.#ranks.barrier();
  }

  override dispose(): void {
    this.#selected.dispose();
  }

  #sendToWriter(): void {
    const group = this.#group;
    const { written, removed } = this.#rank.outbox.take();
    const names = [...written.keys()].sort();
    const own = (file: string): Uint8Array => written.get(file) ?? new Uint8Array();
    const size = group.isMaster ? 0 : names.reduce((sum, file) => sum + own(file).length, 0);
    const scheduled = group.sum(size) > this.#bufferSize;
    const lists = group.listGatherValues({ names, removed });
    if (!group.isMaster) {
      for (const file of names) {
        if (scheduled) group.receive(0, fileTag);
        group.send(0, fileTag, own(file));
      }
      return;
    }
    // The writer takes each rank's files in the order of their names, which is the order that they are sent in.
    const fetch = (member: number): Uint8Array => {
      if (scheduled) group.send(member, fileTag, new Uint8Array());
      return group.receive(member, fileTag);
    };
    const parcels = lists.map(
      (list, member) => [this.#members[member], { ...list, bytes: member === 0 ? own : () => fetch(member) }] as const,
    );
    const { store, reader } = this.#case;
    deliverParcels(store, reader, this.#case.groupOf(this.#members[0]).directory, new Map(parcels));
  }
}
