import { FoamWriter, type TokenStream } from "@spume/dictionary";
import type { Field } from "@spume/fields";
import type { Patch } from "../mesh/patch.js";
import { FieldType } from "./field-type.js";

/** Writes a boundary condition's settings for only some of its patch's faces, at full precision. */
export class SubsetWriter extends FoamWriter {
  readonly #patch: Patch;
  readonly #faces: Int32Array;

  constructor(patch: Patch, faces: Int32Array) {
    super();
    this.#patch = patch;
    this.#faces = faces;
  }

  /** Of a value for each face, those to write. `param.field` asks, however deeply it is nested. */
  select(values: Field): Field {
    return values.gather(this.#faces);
  }

  /** In an entry that is copied without being declared, only `nonuniform` shows that values are for each face. */
  override tokens(tokens: TokenStream): this {
    const isWord = (ahead: number, word: RegExp): boolean => {
      const token = tokens.peek(ahead);
      return token?.kind === "word" && word.test(token.value);
    };
    if (isWord(0, /^constant$/) && isWord(1, /^nonuniform$/)) this.word(tokens.word());
    if (isWord(0, /^nonuniform$/) && isWord(1, /^List<.+>$/)) {
      const name = (tokens.peek(1)?.value as string).slice("List<".length, -1);
      const type = FieldType.New({ name, place: tokens.place }, this.#patch.context);
      type.writeValues(this, this.select(type.readValues(tokens, { size: this.#patch.size })));
    }
    return super.tokens(tokens);
  }
}
