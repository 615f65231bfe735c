import type { Dictionary, ReadOptions } from "@spume/dictionary";
import type { FvMesh } from "../mesh/fv-mesh.js";
import type { FieldLayout } from "./mesh-field.js";

/** Lets a file's internal values be read straight into the array that their field will have, which spares a copy. */
export class FieldRoom {
  readonly allocate: ReadOptions["allocate"];
  readonly #size: number;
  #offered: Float64Array<ArrayBuffer> | undefined;

  constructor({ runtime, patches }: FvMesh, { internalSize, size }: FieldLayout) {
    this.#size = size;
    // The field will change the list, so nothing else may use it: neither a check, nor a patch's `$internalField`.
    if (runtime.recovery || patches.some((patch) => patch.size === internalSize)) return;
    this.allocate = (byteLength) => {
      const width = byteLength / Float64Array.BYTES_PER_ELEMENT / internalSize;
      if (this.#offered || !Number.isInteger(width)) return undefined;
      return (this.#offered = new Float64Array(width * size)).buffer;
    };
  }

  /** The field's array, which may hold the internal values already. */
  arrayFor(dictionary: Dictionary, width: number): Float64Array {
    const offered = this.#offered;
    const tokens = offered?.length === this.#size * width ? dictionary.find("internalField")?.tokens() : undefined;
    while (offered && tokens && !tokens.atEnd) {
      const token = tokens.next();
      const data = token.kind === "packed" && token.value.data;
      if (data instanceof Float64Array && data.buffer === offered.buffer) return offered;
    }
    return new Float64Array(this.#size * width);
  }
}
