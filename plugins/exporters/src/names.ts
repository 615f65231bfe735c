// Names from a case, made fit for paths.

/** The start of the paths of a region's files: "" for the default one, or else its name and a slash. */
export const regionFolder = (region: string): string => (region === "region0" ? "" : `${region}/`);

/** One step of a path, which leads nowhere else. */
export const fileName = (name: string): string => name.replace(/[/\\\p{Cc}]|^\.|^$/gu, "_");

/** Gives each name a cleaned form that no other has, and the same one each time. */
export class UniqueNames {
  readonly #clean: (name: string) => string;
  readonly #given = new Map<string, string>();
  readonly #taken: Set<string>;

  constructor(clean: (name: string) => string, reserved: readonly string[] = []) {
    this.#clean = clean;
    this.#taken = new Set(reserved);
  }

  of(name: string): string {
    const known = this.#given.get(name);
    if (known !== undefined) return known;
    const base = this.#clean(name);
    let unique = base;
    for (let count = 2; this.#taken.has(unique); count++) unique = `${base}_${count}`;
    this.#taken.add(unique);
    this.#given.set(name, unique);
    return unique;
  }
}

/** Numbers for the files of each time. Two times may record one index, as after a restart from a copy. */
export class StepNumbers {
  readonly #taken = new Set<number>();
  #highest = -1;

  /** `wanted`, unless another time has it. */
  take(wanted: number): number {
    const number = this.#taken.has(wanted) || wanted < 0 ? this.#highest + 1 : wanted;
    this.#taken.add(number);
    this.#highest = Math.max(this.#highest, number);
    return number;
  }
}
