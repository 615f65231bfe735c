import { read, type Dictionary, type FoamWriter, type TokenStream } from "@spume/dictionary";
import type { Runtime } from "../runtime/runtime.js";
import { serviceToken } from "../runtime/services.js";
import type { FunctionObject } from "./function-object.js";

/** A number, or the components of a vector or tensor. */
export type ResultValue = number | readonly number[];

const stateFile = "uniform/functionObjects/functionObjectProperties";

/** The file groups results by type. It is a fact of the format, whatever types a case's fields have. */
const typesByWidth: Readonly<Record<number, string | undefined>> = {
  1: "sphericalTensor",
  3: "vector",
  6: "symmTensor",
  9: "tensor",
};

const typeOf = (value: ResultValue): string =>
  typeof value === "number" ? "scalar" : (typesByWidth[value.length] ?? "scalarList");

const readResult = (tokens: TokenStream): ResultValue =>
  tokens.peek()?.value === "(" ? tokens.list(read.scalar) : read.scalar(tokens);

function writeResults(out: FoamWriter, results: ReadonlyMap<string, ResultValue>): void {
  for (const type of new Set([...results.values()].map(typeOf))) {
    out.dictionary(type, () => {
      for (const [name, value] of results) if (typeOf(value) === type) out.entry(name, value);
    });
  }
}

/** What the function objects of a case share, and the file that carries it over a restart. */
export class SharedState {
  /** The objects that have been started and not ended. */
  readonly objects = new Set<FunctionObject>();
  readonly #runtime: Runtime;
  #saved: { readonly dictionary: Dictionary | undefined } | undefined;
  #trigger: number | undefined;

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
  }

  /** The index of the last trigger that was fired. */
  get trigger(): number {
    return this.#trigger ?? this.#file?.find("triggerIndex")?.read(read.label) ?? -Infinity;
  }

  set trigger(index: number) {
    this.#trigger = index;
  }

  /** What an object wrote at the time that this run starts from. */
  savedBy(name: string): Dictionary | undefined {
    return this.#file?.findDict(name, { patterns: false });
  }

  savedResults(name: string): Map<string, ResultValue> {
    const types = [...(this.savedBy("results")?.findDict(name, { patterns: false }) ?? [])];
    const entries = types.flatMap(({ dictionary }) => [...(dictionary ?? [])]);
    return new Map(entries.map((entry) => [entry.keyword, entry.read(readResult)]));
  }

  /** Writes the file into the current time's directory, if there is anything to put in it. */
  write(): void {
    const { files, time } = this.#runtime;
    const publishers = [...this.objects].filter(({ results }) => results.size > 0);
    const keepers = [...this.objects].filter((object) => object.writeState !== undefined);
    const { trigger } = this;
    if (publishers.length + keepers.length === 0 && trigger === -Infinity) return;
    const options = { className: "dictionary", format: "ascii", precision: undefined, compress: false } as const;
    files.write(`${time.name}/${stateFile}`, options, (out) => {
      if (trigger > -Infinity) out.entry("triggerIndex", trigger);
      if (publishers.length > 0) {
        out.dictionary("results", () => {
          for (const { name, results } of publishers) out.dictionary(name, () => writeResults(out, results));
        });
      }
      for (const object of keepers) out.dictionary(object.name, () => object.writeState?.(out));
    });
  }

  /** Post-processing starts afresh. */
  get #file(): Dictionary | undefined {
    const { files, time } = this.#runtime;
    if (time.isSaved) return undefined;
    return (this.#saved ??= { dictionary: files.find(`${time.startDirectory}/${stateFile}`)?.dictionary() }).dictionary;
  }
}

export const sharedState = serviceToken<SharedState>("functionObjectState");
