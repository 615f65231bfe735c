import { SpumeError, type Diagnostic } from "@spume/dictionary";

/** Maps every item, and only then fails, with the mistakes of all: one run should report them together. */
export function attemptAll<Item, Result>(items: Iterable<Item>, attempt: (item: Item) => Result): Result[] {
  const results: Result[] = [];
  const errors: SpumeError[] = [];
  for (const item of items) {
    try {
      results.push(attempt(item));
    } catch (error) {
      if (!(error instanceof SpumeError)) throw error;
      errors.push(error);
    }
  }
  if (errors.length === 0) return results;
  if (errors.length === 1) throw errors[0];
  // One entry can serve several items, as a pattern does patches; its mistake is still one mistake.
  // So is a lost semicolon, though both the entry before it and the one after it notice.
  const identity = ({ place, code, message }: Diagnostic): string =>
    `${place?.file}:${place?.line}:${code === "missing-semicolon" ? code : message}`;
  const distinct = new Map(errors.flatMap((error) => error.diagnostics).map((found) => [identity(found), found]));
  throw new SpumeError([...distinct.values()]);
}
