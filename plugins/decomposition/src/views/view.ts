import { FileHandler, type FileChange, type FileStatus } from "@spume/core";
import { FoamWriter, parseFile, TokenStream, type FileReader, type FoamFile, type Token } from "@spume/dictionary";
import { polyMeshFiles, type PolyMesh, type PolyPatch } from "@spume/mesh";
import type { Written } from "../mesh/mesh-files.js";

/** What a path in `constant` or a time directory stands for. */
export interface ObjectPath {
  readonly instance: string;
  /** The instance's time. That of `constant` is before all others. */
  readonly time: number;
  readonly region: string;
  /** Whether it is within `polyMesh`, which `name` then starts from. */
  readonly inMesh: boolean;
  readonly name: string;
}

/** Undefined for a path that can be neither a field nor part of a mesh. */
export function objectPath(file: string): ObjectPath | undefined {
  const [, instance, region = "", name] =
    /^([^/]+)\/(?:([^/]+)\/)??(polyMesh\/.+|[^/]+)$/.exec(file) ?? ([] as (string | undefined)[]);
  if (instance === undefined || name === undefined) return undefined;
  const time = instance === "constant" ? -Infinity : Number(instance.replace(/\.orig$/, ""));
  const inMesh = name.includes("/");
  return Number.isNaN(time) ? undefined : { instance, time, region, inMesh, name: name.replace("polyMesh/", "") };
}

/** Whether a file of a polyMesh directory is one that the mesh itself is read from. */
export const isMeshProper = (name: string): boolean =>
  /^(points|faces|owner|neighbour|boundary|(cell|face|point)Zones)$/.test(name);

/** A file that exists only in memory. */
export function served(file: string, written: Written): FoamFile {
  const { name, className, format } = written;
  const out = new FoamWriter({ format: format ?? "binary" }).header({ className, object: name });
  written.write(out);
  return parseFile(out.bytes(), { name: file });
}

/** A file of a mesh, if it needs one of that name. */
export function servedMesh(file: string, name: string, mesh: PolyMesh): FoamFile | undefined {
  const found = polyMeshFiles(mesh, "binary").files.find((each) => each.name === name);
  const parsed = found && served(file, found);
  return parsed && name === "boundary" ? { ...parsed, tokens: () => boundaryTokens(mesh.patches, parsed) } : parsed;
}

/** The patches with their own entries, so that a mistake in one is reported where it was written. */
function boundaryTokens(patches: readonly PolyPatch[], parsed: FoamFile): TokenStream {
  const rewritten = parsed.tokens();
  const { place } = rewritten;
  const items = rewritten.list((tokens): Token[] => {
    const name = tokens.next();
    const settings = tokens.dictionary();
    const original = patches.find((patch) => patch.name === name.value)?.settings;
    const extent = [settings.entry("nFaces"), settings.entry("startFace")];
    const value = original?.has("type") ? original.withEntries([...original, ...extent]) : settings;
    return [name, { kind: "dictionary", value, place: value.place }];
  });
  const mark = (value: string): Token => ({ kind: "punctuation", value, place });
  return new TokenStream("boundary", [mark("("), ...items.flat(), mark(")")], place);
}

/** A handler that passes every operation on bytes to another. */
export abstract class View extends FileHandler {
  protected readonly inner = this.context.inner ?? FileHandler.New("uncollated", this.context);

  stat(file: string): FileStatus | undefined {
    return this.inner.stat(file);
  }

  list(directory: string): string[] | undefined {
    return this.inner.list(directory);
  }

  readBytes(file: string): Uint8Array | undefined {
    return this.inner.readBytes(file);
  }

  override openReader(file: string): FileReader | undefined {
    return this.inner.openReader?.(file);
  }

  writeBytes(file: string, chunks: readonly Uint8Array[]): void {
    if (this.writes) this.inner.writeBytes(file, chunks);
  }

  override appendBytes(file: string, bytes: Uint8Array): void {
    if (this.writes) this.inner.appendBytes(file, bytes);
  }

  rename(from: string, to: string): void {
    if (this.writes) this.inner.rename(from, to);
  }

  remove(file: string): void {
    if (this.writes) this.inner.remove(file);
  }

  override commit(changes: readonly FileChange[]): void {
    if (this.writes) this.inner.commit(changes);
  }

  override sync(): void {
    this.inner.sync();
  }

  override flush(): void {
    super.flush();
    this.inner.flush();
  }

  override dispose(): void {
    this.inner.dispose();
  }

  /** Of several ranks that see the same files, only the master changes them. */
  private get writes(): boolean {
    return this.context.runtime.communicator.isMaster;
  }
}
