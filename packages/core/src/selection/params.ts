import { dictionary, group, list, model } from "./nested-params.js";
import { dimensioned, integer, scalar, vector } from "./number-params.js";
import { custom, option } from "./param.js";
import { unsupported } from "./unsupported-param.js";
import { boolean, choice, names, string, word } from "./word-params.js";

/** The kinds of parameter that a model can declare. */
export const param = {
  scalar,
  integer,
  vector,
  dimensioned,
  boolean,
  word,
  string,
  choice,
  names,
  list,
  dictionary,
  group,
  model,
  custom,
  option,
  unsupported,
};
