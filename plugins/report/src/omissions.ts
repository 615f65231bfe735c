import { SpumeError } from "@spume/dictionary";

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** A fault of the case or of its files, in a sentence. Any other error is a bug, and is thrown on. */
export function causeOf(error: unknown): string {
  if (error instanceof SpumeError) {
    const [{ place, file = place?.file, message }] = error.diagnostics;
    return file ? `${file}${place ? `:${place.line}` : ""}: ${message}` : message;
  }
  if (error instanceof Error && "errno" in error) return error.message;
  throw error;
}

/** What the page leaves out, and why. A damaged file should cost a report only that file. */
export class Omissions {
  readonly #notes = new Set<string>();

  get notes(): string[] {
    return [...this.#notes];
  }

  add(note: string): void {
    this.#notes.add(note);
  }

  attempt<T>(subject: string, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      this.failed(subject, error);
      return undefined;
    }
  }

  failed(subject: string, error: unknown): void {
    this.add(`${subject} could not be read. ${causeOf(error)}`);
  }

  /** The first `count` items. `what` names them all, as in "tables". */
  first<T>(items: readonly T[], count: number, what: string): T[] {
    if (items.length > count) this.add(`Only the first ${count} of the ${items.length} ${what} are shown.`);
    return items.slice(0, count);
  }
}
