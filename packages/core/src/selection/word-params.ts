import { compilePattern, didYouMean, type Place, type TokenStream } from "@spume/dictionary";
import { custom, type Declared, type ParamOptions } from "./param.js";

/** A switch: true, false, on, off, yes, no. */
export function boolean<Optional extends boolean = false>(
  options: ParamOptions<boolean, Optional> = {},
): Declared<boolean, Optional> {
  return custom<boolean, boolean, Optional>(
    { kind: "switch", example: "true", read: (tokens) => tokens.boolean(), write: (out, value) => out.value(value) },
    options,
  );
}

/** A name, such as a field's or a patch's. */
export function word<Optional extends boolean = false>(
  options: ParamOptions<string, Optional> = {},
): Declared<string, Optional> {
  return custom<string, string, Optional>(
    { kind: "word", example: "name", read: (tokens) => tokens.string(), write: (out, value) => out.word(value) },
    options,
  );
}

/** Any text, such as a path. */
export function string<Optional extends boolean = false>(
  options: ParamOptions<string, Optional> = {},
): Declared<string, Optional> {
  return custom<string, string, Optional>(
    { kind: "string", example: '"text"', read: (tokens) => tokens.string(), write: (out, value) => out.string(value) },
    options,
  );
}

/** One of a fixed set of words. */
export function choice<const Word extends string, Optional extends boolean = false>(
  choices: readonly Word[],
  options: ParamOptions<NoInfer<Word>, Optional> = {},
): Declared<Word, Optional> {
  const read = (tokens: TokenStream): Word => {
    const given = tokens.string();
    const found = choices.find((candidate) => candidate === given);
    if (found !== undefined) return found;
    const fix = [didYouMean(given, choices), `Valid values: ${choices.join(", ")}.`].filter(Boolean).join(" ");
    return tokens.fail("unknown-choice", `"${given}" is not a value that "${tokens.keyword}" can take.`, { fix });
  };
  return custom<Word, Word, Optional>(
    {
      kind: "word",
      choices,
      example: choices[0],
      range: `one of ${choices.join(", ")}`,
      allows: (value) => choices.includes(value),
      read,
      write: (out, value) => out.word(value),
    },
    options,
  );
}

/** A name, or a quoted pattern that stands for several. */
export interface NamePattern {
  readonly text: string;
  readonly isPattern: boolean;
  readonly place?: Place;
  matches(name: string): boolean;
}

function literal(text: string, place?: Place): NamePattern {
  return { text, isPattern: false, place, matches: (name) => name === text };
}

function readNamePattern(tokens: TokenStream): NamePattern {
  const { place } = tokens;
  const quoted = tokens.peek()?.kind === "string";
  const text = tokens.string();
  const isPattern = quoted && /[.*+?|()[\]]/.test(text);
  return isPattern ? { text, isPattern, place, matches: compilePattern(text, place) } : literal(text, place);
}

/** A list of names and quoted patterns: `(p "U.*")`. */
export function names<Optional extends boolean = false>(
  options: ParamOptions<readonly string[], Optional> = {},
): Declared<readonly NamePattern[], Optional> {
  return custom<readonly NamePattern[], readonly string[], Optional>(
    {
      kind: "list of names or patterns",
      example: "(U p)",
      read: (tokens) => tokens.list(readNamePattern),
      fromDefault: (declared) => declared.map((text) => literal(text)),
      write: (out, value) =>
        out.list(value.length, () => {
          for (const { text, isPattern } of value) void (isPattern ? out.string(text) : out.word(text));
        }),
    },
    options,
  );
}
