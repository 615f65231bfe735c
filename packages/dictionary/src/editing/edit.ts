// Edits that change one entry's bytes and no others. Each is verified by reading its result.
import { SpumeError, type Diagnostic } from "../diagnostics/diagnostic.js";
import { encodeAs } from "../input/decode.js";
import { Span } from "../input/source.js";
import type { Entry } from "../model/entry.js";
import { parseSyntax } from "../parse.js";
import { skipTrivia } from "../syntax/characters.js";
import type { Extent } from "../syntax/nodes.js";
import { isWord } from "../writing/quoting.js";
import type { EditOptions } from "./look-up.js";
import { newValue, type NewValue } from "./new-value.js";
import { outlineOf } from "./outline.js";
import { followPath, isBareList, notFound, type Route, type Step } from "./path.js";
import { deletion, lineEndOf, recount } from "./placement.js";
import { removals, settings, type Target } from "./proposals.js";
import { Revision } from "./revision.js";
import type { Splice } from "./splice.js";

/** What an edit returns: text for text, and bytes for bytes. */
export type Edited<Input> = Input extends string ? string : Uint8Array;

// Each attempt reads the whole file again.
const mostAttempts = 200;

/** An entry that lacks its semicolon runs on into the next, which an edit would then wipe out or define twice. */
function checkSemicolons({ entry, scope, rest }: Route): void {
  if (!entry) return void scope.find(rest.keyword);
  for (const { word, semicolon, certain } of entry.written?.possibleKeywords() ?? []) {
    if (!certain || !(semicolon instanceof Span)) continue;
    const next = skipTrivia(semicolon.source.bytes, semicolon.end, semicolon.source.bytes.length);
    // A value's own further lines are indented, so only a word right below the keyword counts.
    if (semicolon.source.place(next, next).column !== entry.place.column || word.startsWith("List<")) continue;
    const message = `The entry "${entry.keyword}" has no closing semicolon, so an edit would take "${word}" with it.`;
    const fix = 'Add a ";" here. If it is all one value, indent its further lines.';
    throw new SpumeError({ code: "missing-semicolon", message, fix, place: semicolon });
  }
}

class Edit {
  readonly route: Route;
  readonly #steps: readonly Step[];
  /** Why the first attempt that broke the file did so. */
  #breakage: readonly Diagnostic[] | undefined;
  #attempts = 0;

  constructor(
    readonly original: Revision,
    private readonly path: string,
    private readonly options: EditOptions,
  ) {
    this.route = followPath(original.top, path, false);
    this.#steps = [...this.route.parents, this.route.entry ?? this.route.rest];
    checkSemicolons(this.route);
  }

  warn(code: string, message: string, fix: string): Revision {
    const place = this.route.entry?.place;
    this.options.report?.({ severity: "warning", code, message, fix, place, file: this.original.tree.source.name });
    return this.original;
  }

  set(text: string): Revision {
    const { original, route } = this;
    const { source, format } = original.tree;
    if (!route.entry) this.#checkNewKeyword();
    else if (isBareList(route.entry)) throw this.#failure();
    const value = newValue(text, lineEndOf(source.bytes), format, this.options);
    const target = this.#target(original);
    const inForce = route.entry && original.offsetOf(route.entry.place);
    const isWrittenHere = target.outline.definitions.some(({ keyword }) => keyword.start === inForce);
    for (const { splices, entry, inPlace } of settings(target, value, route.entry !== undefined)) {
      // A second definition further down would only hide that the value does not suit the entries between.
      if (!inPlace && isWrittenHere && this.#breakage) break;
      const revision = this.#attempt(original, splices);
      if (revision && this.#holds(revision, entry, value)) return this.#unbroken(revision);
    }
    throw this.#failure();
  }

  remove(): Revision {
    const { original } = this;
    if (this.route.entry && isBareList(this.route.entry)) throw this.#failure();
    let revision = original;
    // Deleting the definition in force may uncover an earlier one. Those in branches not taken are left.
    for (let entry = this.route.entry; entry; entry = revision.entryAt(this.#steps)) {
      const target = this.#target(revision);
      const inForce = revision.offsetOf(entry.place);
      const written = target.outline.definitions.filter((each) => !each.conditional || each.keyword.start === inForce);
      const containers = new Set(written.map((each) => each.container).filter((each) => each.list));
      const splices = [
        ...written.map((each) => deletion(target.tree.source.bytes, each)),
        ...[...containers].flatMap((list) => recount(list, -written.filter((each) => each.container === list).length)),
      ];
      const next = written.length > 0 ? this.#attempt(revision, splices) : this.#removeByDirective(revision, target);
      if (!next) throw this.#failure();
      revision = next;
    }
    return this.#unbroken(revision);
  }

  #removeByDirective(revision: Revision, target: Target): Revision | undefined {
    for (const splice of removals(target)) {
      const next = this.#attempt(revision, [splice]);
      if (next && !next.entryAt(this.#steps)) return next;
      // A later slot would hide from the entries before it that what they refer to is gone.
      if (!next) break;
    }
    return undefined;
  }

  #checkNewKeyword(): void {
    const { route, path } = this;
    const { keyword, isPattern } = route.rest;
    const file = this.original.tree.source.name;
    if (route.missingParent !== undefined) {
      const { message, fix } = notFound({ ...route, rest: { keyword: route.missingParent, isPattern: false } });
      const withSlashes = [...route.parents.map((parent) => parent.keyword), keyword].join("/");
      const ways = keyword === route.missingParent ? "" : ` For a keyword with a dot in it, write /${withSlashes}.`;
      throw new SpumeError({
        code: "missing-entry",
        message,
        fix: fix + ways,
        place: route.parents.at(-1)?.place,
        file,
      });
    }
    if (isPattern ? !/^[#$]|^$|[/\r\n]/.test(keyword) : isWord(keyword)) return;
    const message = `The path "${path}" does not end in a valid keyword.`;
    const fix = `A keyword is one word, such as div(phi,U). A pattern needs double quotes, as in 'solvers/"(U|k)"'.`;
    throw new SpumeError({ code: "bad-keyword", message, fix, file });
  }

  #target({ tree }: Revision): Target {
    const steps = this.#steps;
    const outline = outlineOf(
      tree,
      steps.map((step) => step.keyword),
    );
    const isList = (parent: Entry, at: number): boolean =>
      !parent.dictionary || outline.levels[at + 1].some((each) => each.list);
    return { tree, steps, outline, floor: this.route.parents.findLastIndex(isList) + 1 };
  }

  #attempt(from: Revision, splices: readonly Splice[]): Revision | undefined {
    if (++this.#attempts > mostAttempts) throw this.#failure();
    const result = from.changed(splices);
    if (result instanceof Revision) return result;
    this.#breakage ??= result;
    return undefined;
  }

  /** Whether the new text is one whole entry, is the one in force, and is merged with no other. */
  #holds(revision: Revision, { start, end }: Extent, value: NewValue): boolean {
    const isWithin = (entry: Entry): boolean => {
      const offset = revision.offsetOf(entry.place) ?? -1;
      const inner = value.isPlain ? [...(entry.dictionary ?? [])] : [];
      return offset >= start && offset < end && inner.every(isWithin);
    };
    const entry = revision.entryAt(this.#steps);
    if (this.route.entry && entry?.isPattern !== this.route.entry.isPattern) return false;
    const { definitions } = this.#target(revision).outline;
    return definitions.some((each) => each.keyword.start === start && each.end === end) && !!entry && isWithin(entry);
  }

  #unbroken(revision: Revision): Revision {
    const gap = revision.newGapSince(this.original);
    if (gap === undefined) return revision;
    const macro = /\$\S+/.exec(gap)?.[0];
    const message = `"${this.path}" was not changed, for the macro "${macro};" would then match nothing.`;
    const fix = "Change the entry that holds the macro first, or define what it names.";
    throw new SpumeError({ code: "edit-breaks-file", message, fix, file: this.original.tree.source.name });
  }

  #failure(): SpumeError {
    const file = this.original.tree.source.name;
    if (this.#breakage) {
      const message = `"${this.path}" was not changed, for the file would then have the error below.`;
      return new SpumeError([{ severity: "error", code: "edit-breaks-file", message, file }, ...this.#breakage]);
    }
    const { entry, parents } = this.route;
    const { place } = entry ?? parents.at(-1) ?? this.original.top;
    const message = `"${this.path}" cannot be changed in that way by an edit to ${file}.`;
    const inList = parents.some((parent) => !parent.dictionary || isBareList(parent));
    const fix = `Edit it where it is defined, here.${inList ? " An item of a list of dictionaries must be in { }." : ""}`;
    return new SpumeError({ code: "cannot-edit", message, fix, place });
  }
}

/** A file that cannot be expanded is edited as it is written, since the edit may be what mends it. */
function edited<Input extends Uint8Array | string>(
  input: Input,
  path: string,
  options: EditOptions,
  change: (edit: Edit) => Revision,
): Edited<Input> {
  const tree = parseSyntax(input, options);
  let original: Revision;
  try {
    original = new Revision(tree, path, options);
  } catch (error) {
    if (!(error instanceof SpumeError) || options.expand === false) throw error;
    const [{ message, place }] = error.diagnostics;
    const fix = "So the edit was made to the text alone, and an include or macro may still override it.";
    const result = edited(input, path, { ...options, expand: false }, change);
    options.report?.({
      severity: "warning",
      code: "not-expanded",
      message: `The file could not be expanded. ${message}`,
      fix,
      place,
    });
    return result;
  }
  const { bytes } = change(new Edit(original, path, options)).tree.source;
  const text = typeof input === "string" ? new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes) : undefined;
  return (text ?? encodeAs(bytes, tree.source.encoding)) as Edited<Input>;
}

/**
 * The file with the entry at `path` replaced or added. `value` is dictionary text, such as `uniform (1 0 0)` or
 * `{ type slip; }`. The encoding is kept, but gzip is not put back.
 */
export function setEntry<Input extends Uint8Array | string>(
  input: Input,
  path: string,
  value: string,
  options: EditOptions = {},
): Edited<Input> {
  return edited(input, path, options, (edit) => edit.set(value));
}

/** Like `setEntry`, but an entry that exists is kept, with a warning. */
export function addEntry<Input extends Uint8Array | string>(
  input: Input,
  path: string,
  value: string,
  options: EditOptions = {},
): Edited<Input> {
  return edited(input, path, options, (edit) =>
    edit.route.entry
      ? edit.warn("duplicate-entry", `"${path}" already exists, so it is left as it is.`, "Set it to change it.")
      : edit.set(value),
  );
}

/** The file without the entry at `path`. If there is none, the file as it is, with a warning. */
export function removeEntry<Input extends Uint8Array | string>(
  input: Input,
  path: string,
  options: EditOptions = {},
): Edited<Input> {
  return edited(input, path, options, (edit) => {
    if (edit.route.entry) return edit.remove();
    const { message, fix } = notFound(edit.route);
    return edit.warn("missing-entry", `${message} Nothing is removed.`, fix);
  });
}
