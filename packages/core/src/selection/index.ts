export { SpumeError } from "@spume/dictionary";
export { Catalog, type Listing, type PluginOffer } from "./catalog.js";
export type { ModelContext } from "./context.js";
export type { Alias, FamilyDeclaration, ModelDeclaration } from "./declaration.js";
export {
  defineFamily,
  type AnyFamily,
  type Constructor,
  type FamilyBase,
  type Model,
  type ModelInput,
  type Table,
  type WithParams,
} from "./model.js";
export type { Declared, Param, ParamOptions, Params, ParamValues } from "./param.js";
export { exampleOf } from "./example.js";
export { param } from "./params.js";
export { definePlugin, type Manifest, type Plugin } from "./plugin.js";
export { readParams } from "./read-params.js";
export type { Choice } from "./select.js";
export type { NamePattern } from "./word-params.js";
