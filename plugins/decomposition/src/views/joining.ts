import type { FileHandler, FileStatus } from "@spume/core";
import { parseFile, readHeader, type FileReader, type FoamFile, type FoamWriter } from "@spume/dictionary";
import { once } from "../arrays.js";
import { DecomposedFiles } from "../decomposed-files.js";
import { fieldClassOf, writeEntries } from "../fields/field-class.js";
import { FieldSplitter } from "../fields/split-field.js";
import { isAttachment, join, writeExactly } from "../mesh/mesh-files.js";
import { claimOn, writtenAs } from "../objects/dividers.js";
import { isMeshProper, objectPath, served, servedMesh, View, type ObjectPath } from "./view.js";

/** `find` and `read` give whole objects. The bytes of one that is divided are the first rank's: they show its header. */
export class Joining extends View.define({
  typeName: "joining",
  description: "A view that reads a decomposed case as a whole one, without reconstructing it.",
}) {
  /** Chosen by name rather than for a decomposed case, it leaves an undecomposed one as it is. */
  readonly #decomposed =
    this.context.inner || this.inner.decomposition() !== undefined ? new DecomposedFiles(this.inner) : undefined;

  override stat(file: string): FileStatus | undefined {
    return this.#holder(file).stat(file);
  }

  override list(directory: string): string[] | undefined {
    const [first, ...others] = this.#decomposed?.ranks ?? [];
    const lists = [first as FileHandler | undefined, this.inner].map((files) => files?.list(directory));
    // The first rank has every field, but a cloud may lie on any.
    const isClaimed = (name: string): boolean => claimOn(`${directory}/${name}/any`, this.context) !== undefined;
    for (const files of objectPath(`${directory.split("/")[0]}/any`) ? others : []) {
      const names = files.list(directory)?.filter(isClaimed);
      if (names?.length) lists.push(names);
    }
    return lists.some(Boolean) ? [...new Set(lists.flatMap((names) => names ?? []))] : undefined;
  }

  override readBytes(file: string): Uint8Array | undefined {
    return this.#holder(file).readBytes(file);
  }

  override openReader(file: string): FileReader | undefined {
    return this.#holder(file).openReader?.(file);
  }

  override times(): ReturnType<FileHandler["times"]> {
    const complete = [...(this.#decomposed?.ranks[0].times() ?? []), ...this.inner.times()];
    return [...new Map(complete.map((time) => [time.name, time])).values()].sort((a, b) => a.value - b.value);
  }

  override exists(file: string): boolean {
    return !file.endsWith("ProcAddressing") && super.exists(file);
  }

  override find(file: string): FoamFile | undefined {
    const decomposed = this.#decomposed;
    const original = once(() => super.find(file));
    const claim = decomposed && claimOn(file, this.context, () => original()?.header?.className);
    if (claim && this.#holder(file) !== this.inner) {
      if (claim.instance === "constant" && this.inner.exists(file)) return this.inner.find(file);
      const divider = decomposed.dividers(claim).of(claim);
      if (!divider) return original();
      const joined = divider.join(file, decomposed.sharesOf(file));
      return joined && served(file, writtenAs(file, joined));
    }
    const path = objectPath(file);
    if (!decomposed || !path || !decomposed.ranks[0].exists(file)) return original();
    if (path.inMesh) return this.#findInMesh(file, path, decomposed);
    // Ranks see the case's `constant` beside their own, and what is there is whole already.
    if (path.instance === "constant" && this.inner.exists(file)) return this.inner.find(file);
    const first = original();
    const fieldClass = fieldClassOf(first?.header?.className, this.context);
    if (!first || !fieldClass) return first;
    return {
      ...first,
      dictionary: once(() => decomposed.field(file, fieldClass, decomposed.meshAt(path.region, path.time))),
    };
  }

  /** A field of a decomposed time goes to the ranks: alone in the case's own directory, it would pass for a whole time. */
  override writeBytes(file: string, chunks: readonly Uint8Array[]): void {
    const decomposed = this.#decomposed;
    if (decomposed && this.#writeClaimed(file.replace(/\.gz$/, ""), chunks, decomposed)) return;
    const path = objectPath(file.replace(/\.gz$/, ""));
    if (!decomposed || !path || path.instance === "constant" || !decomposed.ranks[0].stat(path.instance)) {
      return super.writeBytes(file, chunks);
    }
    const bytes = Buffer.concat(chunks);
    const className = readHeader(bytes)?.className ?? "";
    const fieldClass = fieldClassOf(className, this.context);
    if (fieldClass) {
      const { runtime } = this.context;
      const whole = decomposed.meshAt(path.region, path.time);
      const field = parseFile(bytes, runtime.readOptions(file, this)).dictionary();
      const splitter = new FieldSplitter(whole.mesh(), field, fieldClass);
      decomposed.ranks.forEach((files, rank) => {
        const share = splitter.share(whole.parts[rank], (warning) => runtime.catalog.warnOnce(warning));
        const written = { name: path.name, className, write: (out: FoamWriter) => writeEntries(out, share, true) };
        writeExactly(files, join(path.instance, path.region), written);
      });
    } else for (const files of decomposed.ranks) files.writeBytes(file, [bytes]);
    this.inner.flush();
  }

  /** Whether a divider has shared the file among the ranks. */
  #writeClaimed(file: string, chunks: readonly Uint8Array[], decomposed: DecomposedFiles): boolean {
    const bytes = once(() => Buffer.concat(chunks));
    const claim = claimOn(file, this.context, () => readHeader(bytes())?.className);
    const isDivided = claim && claim.instance !== "constant" && decomposed.ranks[0].stat(claim.instance);
    const divider = isDivided && decomposed.dividers(claim).of(claim);
    if (!divider) return false;
    const shareOf = divider.split(file, parseFile(bytes(), this.context.runtime.readOptions(file, this)));
    decomposed.ranks.forEach((files, rank) => {
      const share = shareOf(rank);
      if (share) writeExactly(files, file.slice(0, file.lastIndexOf("/")), writtenAs(file, share));
    });
    this.inner.flush();
    return true;
  }

  #findInMesh(
    file: string,
    { region, time, name, instance }: ObjectPath,
    decomposed: DecomposedFiles,
  ): FoamFile | undefined {
    const original = this.inner.find(file);
    if (original || !(isAttachment(name) || isMeshProper(name))) return original;
    const whole = decomposed.meshAt(region, time);
    if (isAttachment(name)) return served(file, decomposed.attachment(join(instance, region, "polyMesh"), name, whole));
    return servedMesh(file, name, whole.mesh());
  }

  #holder(file: string): FileHandler {
    const plain = file.replace(/\.gz$/, "");
    const isClaimed = this.#decomposed && claimOn(`${plain}/any`, this.context);
    const ranks = this.#decomposed?.ranks.slice(0, isClaimed ? undefined : 1);
    return ranks?.find((files) => files.stat(plain) ?? files.stat(`${plain}.gz`)) ?? this.inner;
  }
}
