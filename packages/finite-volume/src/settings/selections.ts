import type { Runtime } from "@spume/core";
import type { Dictionary } from "@spume/dictionary";

/** What has been built from one file of a case. When the file is edited, all of it is rebuilt, or none. */
export class Selections {
  readonly #runtime: Runtime;
  readonly #file: string;
  readonly #built = new Map<string, { readonly build: (file: Dictionary) => unknown; value: unknown }>();

  constructor(runtime: Runtime, file: string) {
    this.#runtime = runtime;
    this.#file = file;
    runtime.watch(file, (edited) => {
      const items = [...this.#built.values()];
      const rebuilt = items.map(({ build }) => build(edited));
      return () => items.forEach((item, index) => (item.value = rebuilt[index]));
    });
  }

  /** What `build` gave when `key` was first asked for, or after the latest edit. */
  get<T>(key: string, build: (file: Dictionary) => T): T {
    let item = this.#built.get(key);
    if (!item) {
      item = { build, value: build(this.#runtime.dictionary(this.#file)) };
      this.#built.set(key, item);
    }
    return item.value as T;
  }
}
