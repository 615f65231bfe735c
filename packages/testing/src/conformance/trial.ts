import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { exampleOf, type AnyFamily, type ModelInput } from "@spume/core";
import { parseDictionary, parseValue } from "@spume/dictionary";
import { FlowCase, type FlowOptions } from "../cases/flow-case.js";
import type { TestCase } from "../cases/test-case.js";
import type { ConformanceOptions } from "./checks.js";
import type { SuiteDeclaration } from "./suite.js";

/** Whether a model is selected by a row of words, as a scheme is, rather than by entries. */
export function takesWords({ declaration: { tables } }: AnyFamily): boolean {
  return tables.includes("stream") && !tables.includes("dictionary");
}

/** One model under one check. What it opens is disposed of when the check ends. */
export class Trial<F extends AnyFamily = AnyFamily, Variant = unknown> {
  /** The class under test. */
  readonly Model: F;
  readonly variant: Variant;
  readonly #suite: SuiteDeclaration<F, Variant>;
  readonly #options: ConformanceOptions;
  readonly #cases: TestCase[] = [];
  readonly #folders: string[] = [];

  /** @internal */
  constructor(Model: F, variant: Variant, suite: SuiteDeclaration<F, Variant>, options: ConformanceOptions) {
    this.Model = Model;
    this.variant = variant;
    this.#suite = suite;
    this.#options = options;
  }

  /** The text that selects the model. `width` is the number of components of the field that it is for. */
  example(width = 1): string {
    return this.#options.example ?? exampleOf(this.Model, { width });
  }

  /** Builds the model as its suite says, by default from its example. */
  create(settings = this.example((this.variant as { width?: number } | undefined)?.width)): InstanceType<F> {
    if (this.#suite.create) return this.#suite.create(this, settings);
    const { runtime, mesh, flow } = this.open();
    return this.select(settings, { runtime, mesh, ...flow });
  }

  /** Builds the model from text, through its family's table, with a context of your making. */
  select(settings: string, context: object): InstanceType<F> {
    const { Model } = this;
    const where = { name: `the settings of ${Model.declaration.typeName}` };
    if (takesWords(Model)) {
      const words = parseValue(settings, where);
      const model = Model.New(words, context as never);
      words.expectEnd();
      return model;
    }
    const entries = parseDictionary(settings, where);
    if (Model.declaration.tables.includes("dictionary")) return Model.New(entries, context as never);
    return new (Model as unknown as new (input: ModelInput, context: object) => InstanceType<F>)(entries, context);
  }

  /** A new FlowCase that has the model's plugin. */
  open(options: FlowOptions = {}): FlowCase {
    const { plugins = [], files, entries = {}, mesh } = this.#options;
    const added = Object.entries(options.entries ?? {}).map(([file, text]): [string, string] => [
      file,
      `${entries[file] ?? ""}\n${text}`,
    ]);
    return this.adopt(
      new FlowCase({
        mesh,
        ...options,
        plugins: [...plugins, ...(options.plugins ?? [])],
        files: { ...files, ...options.files },
        entries: { ...entries, ...Object.fromEntries(added) },
      }),
    );
  }

  /** Takes charge of another case, such as a restart. */
  adopt<Case extends TestCase>(opened: Case): Case {
    this.#cases.push(opened);
    return opened;
  }

  /** A new, empty folder on the disk. */
  folder(): string {
    const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "spume-trial-")));
    this.#folders.push(folder);
    return folder;
  }

  /** The warnings of all its cases. */
  get warnings(): string[] {
    return this.#cases.flatMap(({ warnings }) => warnings);
  }

  /** @internal */
  dispose(): void {
    try {
      for (const opened of this.#cases.splice(0)) opened.dispose();
    } finally {
      for (const folder of this.#folders.splice(0)) fs.rmSync(folder, { recursive: true, force: true });
    }
  }
}
