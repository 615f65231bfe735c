// Turns the changes of a group of ranks into changes to the case's files.
import { collate, readHeader, SpumeError } from "@spume/dictionary";
import { isWithin, stageOf, wholeRemoval, type FileChange, type FileStore } from "./file-store.js";
import type { Parcel } from "./outbox.js";
import type { ProcessorDirectory } from "./processor-paths.js";
import type { ProcessorReader } from "./processor-reader.js";

/** What a batch does to one processor directory. A file's pieces are made when they are needed. */
export interface Delivery {
  readonly written: readonly string[];
  readonly removed: readonly string[];
  chunks(file: string): readonly Uint8Array[];
}

/**
 * Hands the changes to the store in an order that is safe to interrupt: a new time appears whole, and only after
 * that does an old one go.
 */
export function deliver(store: FileStore, directory: string, delivery: Delivery): void {
  const { written, removed } = delivery;
  const full = (file: string): string => `${directory}/${file}`;
  const topOf = (file: string): string => file.split("/")[0];
  const removal = (file: string): FileChange[] => {
    const status = written.includes(file) ? undefined : store.stat(full(file));
    return !status ? [] : status.isDirectory ? wholeRemoval(full(file)) : [{ kind: "remove", file: full(file) }];
  };
  const outermost = removed.filter((file) => !removed.some((other) => other !== file && isWithin(file, other)));
  const isRewritten = (file: string): boolean => written.some((name) => isWithin(name, file));
  const before = outermost.filter(isRewritten).flatMap(removal);
  const after = outermost.filter((file) => !isRewritten(file)).flatMap(removal);
  const tops = new Set(written.filter((file) => file.includes("/")).map(topOf));
  const fresh = [...tops].filter((top) => removed.includes(top) || !store.stat(full(top)));
  store.commit([...before, ...fresh.map((top) => ({ kind: "remove", file: stageOf(full(top)) }) as const)]);
  for (const file of written) {
    const top = topOf(file);
    const target = fresh.includes(top) ? stageOf(full(top)) + file.slice(top.length) : full(file);
    store.commit([{ kind: "write", file: target, chunks: delivery.chunks(file) }]);
  }
  store.commit([
    ...fresh.map((top) => ({ kind: "rename", file: stageOf(full(top)), to: full(top) }) as const),
    ...after,
  ]);
}

/** OpenFOAM keeps an object that is the same for all ranks, such as `uniform/time`, as an ordinary file. */
function isGlobal(bytes: Uint8Array): boolean {
  try {
    return /^(dictionary|uniformDimensioned\w+|)$/.test(readHeader(bytes)?.className ?? "");
  } catch (error) {
    if (error instanceof SpumeError) return true;
    throw error;
  }
}

/** The pieces of the file that holds some ranks' versions of an object, in a collated directory. */
export function collatedChunks(blocks: readonly (Uint8Array | undefined)[], file: string): Uint8Array[] {
  const [first] = blocks;
  const isOrdinary = first && isGlobal(first) && blocks.every((block) => !block || Buffer.compare(block, first) === 0);
  return isOrdinary ? [first] : collate(blocks, file);
}

/** Writes the parcels of some ranks. In a collated file, a rank that changed nothing keeps its block. */
export function deliverParcels(
  store: FileStore,
  reader: ProcessorReader,
  collated: ProcessorDirectory | undefined,
  parcels: ReadonlyMap<number, Pick<Parcel, "removed"> & { names: readonly string[]; bytes(file: string): Uint8Array }>,
): void {
  if (!collated) {
    for (const [rank, parcel] of parcels) {
      const chunks = (file: string): Uint8Array[] => [parcel.bytes(file)];
      deliver(store, `processor${rank}`, { written: parcel.names, removed: [...parcel.removed], chunks });
    }
    return;
  }
  const all = [...parcels.values()];
  const blockOf = (rank: number, file: string): Uint8Array | undefined => {
    const parcel = parcels.get(rank);
    if (parcel?.names.includes(file)) return parcel.bytes(file);
    const isRemoved = [...(parcel?.removed ?? [])].some((removed) => isWithin(file, removed));
    return isRemoved ? undefined : reader.read(collated, rank, file);
  };
  const ranks = Array.from({ length: collated.last - collated.first + 1 }, (_, at) => collated.first + at);
  deliver(store, collated.name, {
    written: [...new Set(all.flatMap(({ names }) => names))].sort(),
    removed: [...new Set(all.flatMap(({ removed }) => [...removed]))],
    chunks: (file) =>
      collatedChunks(
        ranks.map((rank) => blockOf(rank, file)),
        file,
      ),
  });
  reader.forget();
}
