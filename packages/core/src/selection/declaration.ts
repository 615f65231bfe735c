import type { Dictionary } from "@spume/dictionary";
import type { Params } from "./param.js";
import type { OldName } from "./renaming.js";

/** A former name of a model. */
export interface Alias extends OldName {
  /** Gives values for current parameters from a dictionary written for the old name. The rest are read as usual. */
  readonly translate?: (old: Dictionary) => Readonly<Record<string, unknown>>;
}

/** What a model says about itself, once. */
export interface ModelDeclaration<P extends Params = Params> {
  /** The word that selects it. */
  readonly typeName: string;
  /** One sentence for the user. */
  readonly description: string;
  readonly params?: P;
  readonly aliases?: readonly Alias[];
  /** The tables that it joins, if not its family's usual ones. */
  readonly tables?: readonly string[];
  /** It reads its dictionary for itself, or shares it, so undeclared keywords are no mistake. */
  readonly sharedDictionary?: boolean;
  /** Entries that show it in use, where those made up for its required parameters would not do. */
  readonly example?: string;
}

/** What a family says about itself. */
export interface FamilyDeclaration<P extends Params = Params> {
  /** In camel case, and unique among all plugins: "boundaryCondition". */
  readonly name: string;
  readonly description: string;
  /** The keyword that holds a model's name. Default: "type". */
  readonly keyword?: string;
  /** Former keywords for it. */
  readonly keywordAliases?: readonly OldName[];
  /** The tables that every model joins unless it lists its own. Default: "dictionary" alone. */
  readonly tables?: readonly string[];
  /** Further tables, which a model joins by listing them. */
  readonly optInTables?: readonly string[];
  /** Parameters that all its models have. */
  readonly params?: P;
  /** Keywords that are customary in its dictionaries, and earn no warning where a model has no use for them. */
  readonly toleratedKeywords?: readonly string[];
  /** Its models' own parameters are read from a sub-dictionary `<typeName>Coeffs`, if there is one. */
  readonly coefficients?: boolean;
  /** Its models are selected in a dictionary that others read too, so only near misses there earn a warning. */
  readonly sharedDictionary?: boolean;
}

export type FamilyDetails = Required<FamilyDeclaration>;
export interface ModelDetails extends Required<ModelDeclaration> {
  /** The parameters that `define` declared, as against those of its family and base classes. */
  readonly ownKeywords: readonly string[];
}

/** What a catalog needs of a model's class. */
export interface Selectable {
  readonly family: FamilyDetails;
  readonly declaration: ModelDetails;
}

/** A family's name as words: "boundary condition". */
export function inWords(familyName: string): string {
  return familyName.replace(/[A-Z](?=[a-z])/g, (capital) => ` ${capital.toLowerCase()}`).trim();
}
