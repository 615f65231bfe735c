// Splits and joins a field's entries, with no knowledge of the conditions that read them.
import { FieldType, type Runtime } from "@spume/core";
import type { DividedFile } from "@spume/decomposition";
import { SpumeError, type Dictionary, type Entry, type FoamFile, type FoamWriter } from "@spume/dictionary";
import { Dimensions, Field, Shape } from "@spume/fields";
import { patchEntry, typeOfFile } from "../field/field-file.js";
import { EdgePatch } from "../mesh/edge-patch.js";
import type { Layout, PatchLayout } from "../mesh/layout.js";
import type { AreaPart } from "./part.js";

const formOf = (entry: Entry): unknown => (entry.dictionary ? undefined : entry.tokens().peek()?.value);

/** Where a rank has some of a list's values. */
interface Piece {
  readonly entry: Entry;
  readonly positions: Int32Array;
}

/** One field, on faces or on edges. */
export class FieldDivider {
  readonly #runtime: Runtime;
  readonly #whole: Layout;
  readonly #type: FieldType;
  readonly #className: string;
  readonly #isOnEdges: boolean;
  readonly #entries: Dictionary;

  /** `sample` is the whole field or any share of it. */
  constructor(runtime: Runtime, whole: Layout, sample: FoamFile) {
    [this.#runtime, this.#whole, this.#entries] = [runtime, whole, sample.dictionary()];
    this.#className = sample.header?.className ?? "";
    this.#isOnEdges = this.#className.startsWith("edge");
    this.#type = typeOfFile(runtime, sample, this.#isOnEdges ? "edge" : "area");
  }

  split(part: AreaPart): DividedFile {
    const { surface, patches } = this.#whole;
    const internal = this.#read(this.#entries.entry("internalField"), this.#size);
    const boundary = this.#entries.subDict("boundaryField");
    const writePatch = (out: FoamWriter, patch: PatchLayout): void => {
      const original = patches.find(({ name }) => name === patch.name);
      const entries = original && patchEntry(this.#runtime, boundary, original);
      if (!entries) out.entry("type", () => out.word(patch.type));
      if (!original) {
        const edges = patch.edgeLabels.map((edge) => part.edges[edge]);
        const own = patch.edgeLabels.map((edge) => part.faces[part.surface.owner[edge]]);
        const far = edges.map((edge, at) => surface.owner[edge] + surface.neighbour[edge] - own[at]);
        const values = this.#isOnEdges ? this.#oriented(internal.gather(edges), part, patch) : internal.gather(far);
        return this.#write(out, "value", values);
      }
      for (const entry of entries ?? []) {
        if (formOf(entry) !== "nonuniform" || !this.#holdsValues(original)) out.copy(entry);
        else
          this.#write(
            out,
            entry.keyword,
            this.#read(entry, original.edgeLabels.length).gather(positionsIn(original, part, patch)),
          );
      }
    };
    return this.#file(internal.gather(this.#internalPositions(part)), part.patches, writePatch);
  }

  join(parts: readonly AreaPart[], files: readonly FoamFile[]): DividedFile {
    const shares = files.map((file) => file.dictionary());
    const entriesOn = (rank: number, patch: PatchLayout): Dictionary | undefined =>
      patchEntry(this.#runtime, shares[rank].subDict("boundaryField"), patch);
    const pieces = parts.map((part, rank) => ({
      entry: shares[rank].entry("internalField"),
      positions: this.#internalPositions(part),
    }));
    const internal = this.#assemble(pieces, this.#size, this.#type);
    for (const [rank, part] of this.#isOnEdges ? parts.entries() : []) {
      for (const patch of part.patches.filter(({ ranks }) => ranks)) {
        const value = entriesOn(rank, patch)?.find("value");
        const edges = patch.edgeLabels.map((edge) => part.edges[edge]);
        if (value) internal.scatter(edges, this.#oriented(this.#read(value, edges.length), part, patch));
      }
    }
    return this.#file(internal, this.#whole.patches, (out, original) => {
      const held = parts.map((part, rank) => {
        const patch = part.patches.find(({ name }) => name === original.name);
        if (patch) return { entries: entriesOn(rank, patch), positions: positionsIn(original, part, patch) };
        const message = `The area mesh of rank ${rank} has no patch "${original.name}".`;
        throw new SpumeError({ code: "bad-decomposition", message, fix: 'Run "spume decompose --force".' });
      });
      const holders = held.filter(({ positions }) => positions.length > 0 && this.#holdsValues(original));
      const { entries } = holders.at(0) ?? held[0];
      if (!entries) out.entry("type", () => out.word(original.type));
      for (const entry of entries ?? []) {
        const { keyword } = entry;
        const lists = holders.map((each) => ({
          entry: each.entries?.entry(keyword) ?? entry,
          positions: each.positions,
        }));
        const listed = lists.find((each) => formOf(each.entry) === "nonuniform")?.entry;
        const varies = listed ?? (formOf(entry) === "uniform" && lists.length > 0);
        if (varies)
          this.#write(out, keyword, this.#assemble(lists, original.edgeLabels.length, this.#typeOf(listed ?? entry)));
        else out.copy(entry);
      }
    });
  }

  get #size(): number {
    const { surface } = this.#whole;
    return this.#isOnEdges ? surface.nInternalEdges : surface.faceLabels.length;
  }

  #holdsValues({ type }: PatchLayout): boolean {
    return EdgePatch.table("word")(type, { runtime: this.#runtime })?.traits.holdsValues ?? true;
  }

  #internalPositions({ edges, faces, surface }: AreaPart): Int32Array {
    return this.#isOnEdges ? edges.subarray(0, surface.nInternalEdges) : faces;
  }

  /** A scalar on edges is taken for a flux, whose sign depends on which face owns the edge. */
  #oriented(values: Field, part: AreaPart, { edgeLabels }: PatchLayout): Field {
    for (const [at, edge] of values.shape === Shape.scalar ? edgeLabels.entries() : []) {
      if (this.#whole.surface.owner[part.edges[edge]] !== part.faces[part.surface.owner[edge]]) values.data[at] *= -1;
    }
    return values;
  }

  /** A condition may have lists of another type than its field. */
  #typeOf(entry: Entry): FieldType {
    const next = entry.tokens().peek(1);
    const element = next?.kind === "word" ? /^List<(.+)>$/.exec(next.value)?.[1] : undefined;
    const isNumber = formOf(entry) === "uniform" && next?.kind === "number" && !this.#type.shape.bare;
    const name = element ?? (isNumber ? "scalar" : undefined);
    return name ? FieldType.New({ name, place: entry.place }, { runtime: this.#runtime }) : this.#type;
  }

  #read(entry: Entry, size: number, type = this.#typeOf(entry)): Field {
    const dimensions = this.#entries.get("dimensions", (tokens) => Dimensions.read(tokens));
    return entry.read((tokens) => type.readValues(tokens, { size, dimensions }));
  }

  #assemble(pieces: readonly Piece[], size: number, type: FieldType): Field {
    const dimensions = this.#entries.get("dimensions", (tokens) => Dimensions.read(tokens));
    const whole = Field.zeros(type.shape, size, { dimensions });
    for (const { entry, positions } of pieces) {
      if (positions.length > 0) whole.scatter(positions, this.#read(entry, positions.length, type));
    }
    return whole;
  }

  #write(out: FoamWriter, keyword: string, values: Field): void {
    out.entry(keyword, () => FieldType.of(values.shape, { runtime: this.#runtime }).writeValues(out, values));
  }

  #file(
    internal: Field,
    patches: readonly PatchLayout[],
    writePatch: (out: FoamWriter, patch: PatchLayout) => void,
  ): DividedFile {
    const write = (out: FoamWriter): void => {
      for (const entry of this.#entries) if (!/^(internal|boundary)Field$/.test(entry.keyword)) out.copy(entry);
      this.#write(out.blankLine(), "internalField", internal);
      out.blankLine().dictionary("boundaryField", () => {
        for (const patch of patches) out.dictionary(patch.name, () => writePatch(out, patch));
      });
    };
    return { className: this.#className, write };
  }
}

/** For each edge of a rank's patch, its position in the whole patch. */
function positionsIn(whole: PatchLayout, part: AreaPart, own: PatchLayout): Int32Array {
  const positions = new Map(Array.from(whole.edgeLabels, (edge, at) => [edge, at]));
  return own.edgeLabels.map((edge) => positions.get(part.edges[edge]) ?? -1);
}
