import type { FvMesh, VolField } from "@spume/core";
import { didYouMean, read, type Dictionary, type Entry } from "@spume/dictionary";
import { CellTerms } from "../matrix/cell-terms.js";
import type { FvMatrix } from "../matrix/fv-matrix.js";
import { CellSource, Source } from "./source.js";

/** Of each group, the first file that exists is read. The last two are Foundation's. */
const fileGroups = [
  ["constant/fvOptions", "system/fvOptions"],
  ["constant/fvModels"],
  ["system/fvConstraints", "constant/fvConstraints"],
];

interface Slot {
  readonly source: Source;
  /** The expanded entry, to tell whether an edit changed it. */
  readonly text: string;
  /** Those of its fields that it has been offered, or warned of. */
  readonly seen: Set<string>;
}

/** The case's fvOptions, as equations use them. */
export class Sources {
  static of(mesh: FvMesh): Sources {
    return mesh.cached(sourcesOf);
  }

  /** The sources that a dictionary lists, in place of the case's. With no dictionary there are none. */
  static fromDictionary(mesh: FvMesh, options?: Dictionary): Sources {
    const sources = new Sources(mesh);
    if (options) sources.#slotsByFile.set("", sources.#read(options));
    return sources;
  }

  readonly #mesh: FvMesh;
  readonly #slotsByFile = new Map<string, readonly Slot[]>();
  readonly #offered = new Set<string>();

  /** @internal */
  constructor(mesh: FvMesh) {
    this.#mesh = mesh;
  }

  /** @internal Reads the case's files, and follows their edits. */
  readCase(): this {
    const mesh = this.#mesh;
    const { runtime } = mesh;
    const files = fileGroups.flatMap(
      (group) => group.map((file) => mesh.path(file)).find((file) => runtime.files.exists(file)) ?? [],
    );
    if (files.length === 0) runtime.log.info("No finite volume options present");
    for (const file of files) {
      runtime.log.info(`Creating finite volume options from "${file}"\n`);
      this.#slotsByFile.set(file, this.#read(runtime.dictionary(file)));
      runtime.watch(file, (edited) => {
        const slots = this.#read(edited);
        return () => void this.#slotsByFile.set(file, slots);
      });
    }
    return this;
  }

  /** The right-hand side that the sources give a field's equation. */
  for<S extends string>(field: VolField<S>): FvMatrix<S> {
    const terms = new CellTerms(field);
    this.#each(field, (source) => source.addTo?.(terms));
    return terms;
  }

  /** The part of that right-hand side which porous solids give, and their cells. Undefined if there are none. */
  porousDrag<S extends string>(velocity: VolField<S>): { terms: FvMatrix<S>; cells: Int32Array } | undefined {
    const porous = this.#slots.map(({ source }) => source).filter(({ isPorous }) => isPorous);
    if (porous.length === 0) return undefined;
    const terms = new CellTerms(velocity);
    for (const source of porous) if (source.isActive && source.fields.includes(velocity.name)) source.addTo?.(terms);
    const cells = porous.flatMap((source) => (source instanceof CellSource ? [...source.cells] : []));
    return { terms, cells: Int32Array.from(new Set(cells)) };
  }

  /** Applies the constraints to a relaxed equation, and returns it. */
  constrain<M extends FvMatrix>(equation: M): M {
    this.#each(equation.field, (source) => source.constrain?.(equation));
    return equation;
  }

  /** Applies the corrections to a field that has just been worked out. */
  correct(field: VolField): void {
    this.#each(field, (source) => source.correct?.(field));
  }

  /** Warns, once, of each source for a field that no equation has asked about. Call it at the end of a step. */
  warnOfUnused(): void {
    for (const { source, seen } of this.#slots) {
      for (const field of source.fields.filter((name) => !seen.has(name))) {
        const solved = [...this.#offered];
        seen.add(field);
        this.#mesh.runtime.log.warn({
          code: "unused-source",
          message: `The source "${source.name}" is for the field ${field}, which is not solved for.`,
          fix: didYouMean(field, solved) ?? `The fields that take sources: ${solved.join(", ")}.`,
          place: source.place,
        });
      }
    }
  }

  get #slots(): Slot[] {
    return [...this.#slotsByFile.values()].flat();
  }

  #each(field: VolField, act: (source: Source) => void): void {
    this.#offered.add(field.name);
    for (const { source, seen } of this.#slots) {
      if (!source.fields.includes(field.name)) continue;
      const isNew = !seen.has(field.name);
      seen.add(field.name);
      this.#mesh.runtime.recover(() => {
        if (isNew) source.prepare?.(field);
        // No scope of its own: a constraint gives the equation new temporary arrays.
        if (source.isActive) act(source);
      });
    }
  }

  #read(file: Dictionary): Slot[] {
    return [...(file.findDict("options") ?? file)].flatMap(
      (entry) => this.#mesh.runtime.recover(() => this.#slotFor(entry)) ?? [],
    );
  }

  #slotFor({ keyword: name, dictionary }: Entry): Slot | undefined {
    if (!dictionary?.getOrDefault("active", read.boolean, true)) return undefined;
    // Tutorials have it, though OpenFOAM reads only `active`. Any other value still earns a warning.
    const enabled = [...dictionary].find(({ keyword }) => keyword === "enabled");
    if (enabled && /^(true|on|yes)$/.test(enabled.toString())) dictionary.get("enabled", read.boolean);
    const text = `${name} ${dictionary.toString()}`;
    const unchanged = this.#slots.find((slot) => slot.text === text);
    if (unchanged) return unchanged;
    const mesh = this.#mesh;
    const { runtime } = mesh;
    runtime.log.info(
      `Selecting finite volume options type ${dictionary.find("type")?.toString()}\n    Source: ${name}`,
    );
    return { source: Source.New(dictionary, { runtime, mesh, name }), text, seen: new Set() };
  }
}

const sourcesOf = (mesh: FvMesh): Sources => new Sources(mesh).readCase();
