import type { Dictionary, FoamWriter, TokenStream } from "@spume/dictionary";
import type { ModelContext } from "./context.js";
import type { OldName } from "./renaming.js";

/** What an example must suit. */
export interface ExampleHint {
  /** The number of components of the field that the model is for. */
  readonly width: number;
}

/** One parameter's declaration: the source of its type, validation, default, write-back and documentation. */
export interface Param<T = unknown> {
  /** What sort of value it takes, in a word or two for people: "scalar", "list of word". */
  readonly kind: string;
  readonly description?: string;
  readonly units?: string;
  readonly choices?: readonly string[];
  /** The values that it allows, in words: "above 0". */
  readonly range?: string;
  /** The default as the author gave it. */
  readonly default?: unknown;
  readonly required: boolean;
  /** It comes from the command line, and never from a file. */
  readonly isOption?: boolean;
  readonly aliases: readonly OldName[];
  /** The parameters of a sub-dictionary. */
  readonly params?: Params;
  /** A valid value, as dictionary text. */
  readonly example?: string | ((hint: ExampleHint) => string);
  /** `parent` is the dictionary that holds the entry, if one does. */
  read(tokens: TokenStream, context: ModelContext, parent?: Dictionary): T;
  /** The value when the keyword is absent and not required. */
  fallback(context: ModelContext): T;
  /** Builds a value from the plainer form that a default takes, where the two differ. */
  fromDefault?(declared: unknown, context: ModelContext): T;
  /** Whether a value lies in `range`. */
  allows?(value: T): boolean;
  write(out: FoamWriter, value: T): void;
  /** Whether `write` gives the entries of a sub-dictionary, rather than a value. */
  isDictionary?(value: T): boolean;
}

/** Declared parameters, by keyword. */
export type Params = Readonly<Record<string, Param>>;

/** The type of `this.params` for a declaration. */
export type ParamValues<P> = { readonly [Key in keyof P]: P[Key] extends Param<infer T> ? T : never };

/** What every kind of parameter accepts. With neither `default` nor `optional`, it is required. */
export interface ParamOptions<Default, Optional extends boolean> {
  readonly description?: string;
  readonly default?: Default;
  /** A typical value, as dictionary text, for `spume explain` and the conformance suites. */
  readonly example?: string;
  /** The keyword may be absent, and its value is then undefined. */
  readonly optional?: Optional;
  /** Former keywords, tried in order after the current one. */
  readonly aliases?: readonly OldName[];
}

/** A parameter whose value is a `T`, or may be undefined if it is optional. */
export type Declared<T, Optional extends boolean> = Param<Optional extends true ? T | undefined : T>;

/** How a kind of parameter is read and written. */
export interface ParamKind<T, Default = T> extends Omit<
  Param<T>,
  "required" | "aliases" | "fallback" | "default" | "fromDefault"
> {
  /** Turns the declared default into a value, where the two differ. */
  fromDefault?(declared: Default, context: ModelContext): T;
}

/** Declares a parameter of a kind of your own. */
export function custom<T, Default = T, Optional extends boolean = false>(
  kind: ParamKind<T, Default>,
  options: ParamOptions<NoInfer<Default>, Optional> = {},
): Declared<T, Optional> {
  const declared = options.default;
  const declaration: Param<T> = {
    ...kind,
    description: options.description ?? kind.description,
    example: options.example ?? kind.example,
    default: declared,
    required: declared === undefined && options.optional !== true,
    aliases: options.aliases ?? [],
    fallback: (context) =>
      declared !== undefined && kind.fromDefault ? kind.fromDefault(declared, context) : (declared as T),
  };
  return declaration;
}

/** Makes a solver's parameter an option of the command line. Give it a default, or make it optional. */
export function option<T>(declared: Param<T>): Param<T> {
  return { ...declared, isOption: true };
}
