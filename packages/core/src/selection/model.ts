import { SpumeError, type Dictionary, type FoamWriter, type Place, type TokenStream } from "@spume/dictionary";
import { catalogOf, type ModelContext } from "./context.js";
import type { FamilyDeclaration, FamilyDetails, ModelDeclaration, ModelDetails } from "./declaration.js";
import type { Params, ParamValues } from "./param.js";
import { readSettings, Settings, type ParamInput } from "./read-params.js";
import { readAgain, select, selectClass, tableOfContents, titleOf, type Choice } from "./select.js";
import { writeParams } from "./write-params.js";

/** The first argument of a model's constructor. Pass it to `super` unchanged. */
export type ModelInput = ParamInput | Settings;

/** The root of every family. */
export abstract class Model<Context extends ModelContext = ModelContext> {
  /** The validated values of the declared parameters. */
  readonly params: object;
  readonly context: Context;
  /** Where the case selected this model, for messages. */
  readonly place: Place | undefined;
  /** The dictionary that selected it, if one did, for what parameters cannot declare. */
  protected readonly dictionary: Dictionary | undefined;

  constructor(input: ModelInput, context: Context) {
    const type = new.target as unknown as AnyFamily;
    const settings = input instanceof Settings ? input : new Settings(input);
    settings.coefficientKeywords = type.declaration.ownKeywords;
    this.context = context;
    this.place = settings.place;
    this.dictionary = settings.dictionary;
    this.params = readSettings(type.declaration.params, settings, context, titleOf(type));
  }

  get declaration(): ModelDetails {
    return (this.constructor as AnyFamily).declaration;
  }

  get typeName(): string {
    return this.declaration.typeName;
  }

  /** Writes the entries that would select this model again. */
  writeSettings(out: FoamWriter): void {
    out.entry((this.constructor as AnyFamily).family.keyword, this.typeName);
    // A restart must find the same plugin.
    const libs = "libs" in this.declaration.params ? undefined : this.dictionary?.find("libs", { patterns: false });
    if (libs) out.copy(libs);
    writeParams(out, this.declaration.params, this.paramsToWrite());
  }

  /**
   * Validates an edited dictionary, and returns a function that puts its values in `params`, as `Runtime.watch` wants.
   * The edit may not select another model.
   */
  reread(edited: Dictionary): () => void {
    const values = readAgain(this.constructor as AnyFamily, edited, this.context);
    return () => void Object.assign(this.params, values);
  }

  /** The values that `writeSettings` writes. Override it where a parameter has moved on since it was read. */
  protected paramsToWrite(): object {
    return this.params;
  }

  /** Stops with an error that points at this model's entry in the case. */
  protected fail(message: string, fix?: string): never {
    throw new SpumeError({ code: "bad-model-input", message, fix, place: this.place });
  }
}

type ModelClass = abstract new (input: ModelInput, context: never) => Model;
type ContextOf<F extends ModelClass> = InstanceType<F>["context"];
type Statics<F> = Omit<F, "prototype">;
type NoParams = Record<never, never>;

/** A family, or any class derived from one. */
export type AnyFamily = ModelClass & FamilyStatics;

/** A base class with further parameters. */
export type WithParams<Base extends ModelClass, P> = Statics<Base> &
  (abstract new (...args: ConstructorParameters<Base>) => InstanceType<Base> & { readonly params: ParamValues<P> });

/** A class found in a table, which takes that table's arguments. */
export type Constructor<F extends ModelClass, Args extends unknown[]> = Statics<F> &
  (new (...args: Args) => InstanceType<F>);

/** One selection table. Call it with a name or alias to get the constructor, or undefined. */
export interface Table<Found> {
  (name: string, context?: ModelContext): Found | undefined;
  /** Like a call, but an unknown name is an error that gives its place, the nearest spellings and the valid names. */
  select(choice: Choice, context?: ModelContext): Found;
  /** The sorted table of contents, without aliases. */
  names(context?: ModelContext): string[];
}

/** What `defineFamily` gives a class. */
export interface FamilyStatics {
  readonly family: FamilyDetails;
  readonly declaration: ModelDetails;
  /** Facts that a family asks of its models, with their defaults. `define` accepts each as a further key. */
  readonly traits: object;

  /** Declares a model. Extend the result. */
  define<Base extends AnyFamily, P extends Params = NoParams>(
    this: Base,
    declaration: ModelDeclaration<P> & Partial<Base["traits"]>,
  ): WithParams<Base, P>;

  /** Adds parameters for a base class that several models share. */
  withParams<Base extends AnyFamily, P extends Params>(this: Base, params: P): WithParams<Base, P>;

  /** Declares a family with its own keyword and tables, whose models share this class's code and parameters. */
  subfamily<Base extends AnyFamily, P extends Params = NoParams>(
    this: Base,
    declaration: FamilyDeclaration<P>,
  ): WithParams<Base, P>;

  /**
   * Selects, validates and constructs. A dictionary uses the `dictionary` table, a name the `word` table, and tokens
   * whichever of those and `stream` fits them.
   */
  New<F extends ModelClass>(
    this: F,
    input: Dictionary | TokenStream | string | Choice,
    context: ContextOf<F>,
  ): InstanceType<F>;

  /** The constructor that a name or alias selects. With no context, it looks in the process-wide catalog. */
  dictionaryConstructorTable<F extends ModelClass>(
    this: F,
    name: string,
    context?: ModelContext,
  ): Constructor<F, [dictionary: Dictionary, context: ContextOf<F>]> | undefined;

  /** One of the family's tables. `Found` types its constructors, where they do not take the usual arguments. */
  table<F extends ModelClass, Found = Constructor<F, [input: ModelInput, context: ContextOf<F>]>>(
    this: F,
    name: string,
  ): Table<Found>;

  /** Override it to say why a model cannot serve in a context, as the rest of a sentence: "needs a vector field". */
  objection(context: never): string | undefined;
}

/** The result of `defineFamily`. Its type argument is the context that the family's models receive. */
export type FamilyBase<P> = FamilyStatics &
  (abstract new <Context extends ModelContext = ModelContext>(
    input: ModelInput,
    context: Context,
  ) => Model<Context> & { readonly params: ParamValues<P> });

function checkTables(family: FamilyDetails, tables: readonly string[]): void {
  const known = [...family.tables, ...family.optInTables];
  const stranger = tables.find((table) => !known.includes(table));
  if (stranger === undefined) return;
  const message = `The family ${family.name} has no table "${stranger}".`;
  throw new SpumeError({ code: "bad-declaration", message, fix: `Its tables: ${known.join(", ")}.` });
}

function derive(Base: AnyFamily, declared: Partial<ModelDeclaration>): AnyFamily {
  const { family, declaration: inherited } = Base;
  const { typeName = "", description = "", params, aliases = [], tables = family.tables, ...rest } = declared;
  const { sharedDictionary = inherited.sharedDictionary, example = "", ...traits } = rest;
  checkTables(family, tables);
  const stranger = Object.keys(traits).find((key) => !(key in Base.traits));
  if (stranger !== undefined) {
    const known = [...Object.keys(inherited).filter((key) => key !== "ownKeywords"), ...Object.keys(Base.traits)];
    const message = `The declaration of "${typeName}" has an unknown key "${stranger}".`;
    throw new SpumeError({ code: "bad-declaration", message, fix: `Valid keys: ${known.join(", ")}.` });
  }
  const undeclared = Object.keys(params ?? {}).find((keyword) => typeof params?.[keyword]?.read !== "function");
  if (undeclared !== undefined) {
    const message = `The parameter "${undeclared}" of "${typeName || family.name}" is not a declaration.`;
    throw new SpumeError({
      code: "bad-declaration",
      message,
      fix: "Give the result of a call such as param.scalar().",
    });
  }
  const merged = { ...inherited.params, ...params };
  const ownKeywords = [...inherited.ownKeywords, ...(typeName ? Object.keys(params ?? {}) : [])];
  const declaration = {
    typeName,
    description,
    params: merged,
    aliases,
    tables,
    sharedDictionary,
    example,
    ownKeywords,
  };
  abstract class Declared extends (Base as unknown as typeof Model) {
    static readonly declaration = declaration;
    static readonly traits = { ...Base.traits, ...traits };
  }
  return Declared as unknown as AnyFamily;
}

function table(family: FamilyDetails, name: string): Table<unknown> {
  checkTables(family, [name]);
  return Object.assign((typeName: string, context?: ModelContext) => catalogOf(context).find(family, name, typeName), {
    select: (choice: Choice, context: ModelContext = {}) => selectClass(family, name, choice, context),
    names: (context?: ModelContext) => tableOfContents(catalogOf(context), family, name),
  });
}

function detailsOf(declared: FamilyDeclaration): { family: FamilyDetails; declaration: ModelDetails } {
  const family: FamilyDetails = {
    keyword: "type",
    keywordAliases: [],
    tables: ["dictionary"],
    optInTables: [],
    params: {},
    toleratedKeywords: [],
    coefficients: false,
    sharedDictionary: false,
    ...declared,
  };
  const { params, tables, sharedDictionary } = family;
  const declaration = {
    typeName: "",
    description: "",
    params,
    aliases: [],
    tables,
    sharedDictionary,
    example: "",
    ownKeywords: [],
  };
  return { family, declaration };
}

/** Declares a family of models: `abstract class Drag extends defineFamily({ name, description })<DragContext> {}`. */
export function defineFamily<P extends Params = NoParams>(declared: FamilyDeclaration<P>): FamilyBase<P> {
  const details = detailsOf(declared);

  abstract class Family extends Model {
    static readonly family = details.family;
    static readonly traits = {};
    static readonly declaration = details.declaration;

    static subfamily(this: AnyFamily, own: FamilyDeclaration): AnyFamily {
      const { family, declaration } = detailsOf({ ...own, params: { ...this.declaration.params, ...own.params } });
      abstract class Subfamily extends (this as unknown as typeof Model) {
        static readonly family = family;
        static readonly declaration = declaration;
      }
      return Subfamily as unknown as AnyFamily;
    }

    static define(this: AnyFamily, declaration: ModelDeclaration): AnyFamily {
      if (declaration.typeName && declaration.description) return derive(this, declaration);
      const message = `A model of the family ${this.family.name} needs a typeName and a description.`;
      throw new SpumeError({ code: "bad-declaration", message });
    }

    static withParams(this: AnyFamily, added: Params): AnyFamily {
      return derive(this, { params: added });
    }

    static New(input: Parameters<typeof select>[1], context: ModelContext = {}): unknown {
      return select(this.family, input, context);
    }

    static dictionaryConstructorTable(name: string, context?: ModelContext): unknown {
      return catalogOf(context).find(this.family, "dictionary", name);
    }

    static table(name: string): Table<unknown> {
      return table(this.family, name);
    }

    static objection(): undefined {
      return undefined;
    }
  }
  return Family as unknown as FamilyBase<P>;
}
