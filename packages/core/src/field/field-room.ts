import type { Dictionary, ReadOptions } from "@spume/dictionary";
import type { FvMesh } from "../mesh/fv-mesh.js";
import type { FieldLayout } from "./mesh-field.js";

type Allocate = ReadOptions["allocate"];

/** Lets a file's internal values be read straight into the array that their field will have, which spares a copy. */
export class FieldRoom {
  readonly allocate: Allocate;
  readonly #layout: FieldLayout;
  readonly #memory: Allocate;
  #offered: Float64Array<ArrayBuffer> | undefined;

  constructor({ runtime, patches }: FvMesh, layout: FieldLayout, memory: Allocate) {
    this.#layout = layout;
    this.#memory = memory;
    // The field will change the list, so nothing else may use it: neither a check, nor a patch's `$internalField`.
    if (runtime.recovery || patches.some((patch) => patch.size === layout.internalSize)) return;
    this.allocate = (byteLength) => {
      const width = byteLength / Float64Array.BYTES_PER_ELEMENT / layout.internalSize;
      return this.#offered || !Number.isInteger(width) ? undefined : (this.#offered = this.#array(width)).buffer;
    };
  }

  /** The field's array, which may hold the internal values already. The rest of it is zero. */
  arrayFor(dictionary: Dictionary, width: number): Float64Array {
    const offered = this.#offered;
    if (!offered) return this.#array(width);
    const length = this.#layout.size * width;
    const tokens = dictionary.find("internalField")?.tokens();
    while (offered.length === length && tokens && !tokens.atEnd) {
      const token = tokens.next();
      const data = token.kind === "packed" && token.value.data;
      if (data instanceof Float64Array && data.buffer === offered.buffer) return offered;
    }
    return new Float64Array(length);
  }

  #array(width: number): Float64Array<ArrayBuffer> {
    const { size, internalSize } = this.#layout;
    const given = this.#memory?.(size * width * Float64Array.BYTES_PER_ELEMENT);
    if (!given) return new Float64Array(size * width);
    return new Float64Array(given, 0, size * width).fill(0, internalSize * width);
  }
}
