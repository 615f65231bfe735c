import { deliverParcels } from "./delivery.js";
import type { FileStore } from "./file-store.js";
import { ioGroups, type Writers } from "./io-ranks.js";
import { collatedDirectory, processorDirectories, type ProcessorDirectory } from "./processor-paths.js";
import { ProcessorReader } from "./processor-reader.js";
import { RankStore } from "./rank-store.js";

/** How a handler lays out a decomposed case. */
export interface Layout {
  /** Whether the ranks that share a writer also share their files. */
  readonly collated: boolean;
  readonly writers: Writers;
}

/** The ranks that share a writer, and their directory if they share that too. */
export interface IoGroup {
  readonly ranks: readonly number[];
  readonly directory: ProcessorDirectory | undefined;
}

/** Which rank's objects go where. */
export class DecomposedCase {
  readonly store: FileStore;
  readonly reader: ProcessorReader;
  readonly groups: readonly IoGroup[];
  readonly #root: string;
  readonly #found: readonly ProcessorDirectory[];

  /** `hosts` has a name for each rank. */
  constructor(store: FileStore, layout: Layout, root: string, hosts: readonly string[], ioRanks: string | undefined) {
    this.store = store;
    this.reader = new ProcessorReader(store);
    this.#root = root;
    this.#found = processorDirectories(store, hosts.length);
    this.groups = ioGroups(layout.writers, ioRanks, hosts).map(([first, last]) => ({
      ranks: Array.from({ length: last - first + 1 }, (_, at) => first + at),
      directory: layout.collated ? collatedDirectory(hosts.length, first, last) : undefined,
    }));
  }

  groupOf(rank: number): IoGroup {
    return this.groups.filter(({ ranks }) => ranks[0] <= rank).reduce((_, later) => later);
  }

  /** A rank's objects. `alone` says that no other rank writes for it. */
  open(rank: number, alone: boolean): RankStore {
    const { directory } = this.groupOf(rank);
    const own = directory ?? { name: `processor${rank}`, first: rank, last: rank, nProcs: undefined };
    const others = this.#found.filter(({ name, first, last }) => name !== own.name && first <= rank && rank <= last);
    const place = { rank, root: this.#root, directories: [own, ...others], direct: alone && !directory };
    return new RankStore(this.store, this.reader, place);
  }

  /** Writes what the stores of all ranks hold back, in a tool that has them all. */
  flush(stores: readonly RankStore[]): void {
    for (const { ranks, directory } of this.groups) {
      const waiting = ranks.filter((rank) => !stores[rank].outbox.isEmpty);
      const parcels = waiting.map((rank) => {
        const { written, removed } = stores[rank].outbox.take();
        const bytes = (file: string): Uint8Array => written.get(file) ?? new Uint8Array();
        return [rank, { names: [...written.keys()], removed, bytes }] as const;
      });
      if (parcels.length > 0) deliverParcels(this.store, this.reader, directory, new Map(parcels));
    }
  }
}

/** The times that some ranks have and others lack, as an interrupted run leaves them. */
export function incompleteTimes(namesByRank: readonly (readonly string[])[]): Set<string> {
  const counts = new Map<string, number>();
  for (const name of namesByRank.flat()) counts.set(name, (counts.get(name) ?? 0) + 1);
  return new Set([...counts].flatMap(([name, count]) => (count < namesByRank.length ? name : [])));
}
