import { Patch } from "@spume/core";

export class OpenPatch extends Patch.define({
  typeName: "patch",
  description: "A boundary with no special geometry, such as an inlet or outlet.",
  sharedDictionary: true,
}) {}

export class WallPatch extends Patch.define({
  typeName: "wall",
  description: "A solid wall.",
  group: "wall",
  sharedDictionary: true,
}) {}

export class EmptyPatch extends Patch.define({
  typeName: "empty",
  description: "The two sides of a mesh in a direction that is not solved.",
  constraint: true,
  group: "empty",
  holdsValues: false,
}) {}

export class SymmetryPatch extends Patch.define({
  typeName: "symmetry",
  description: "A mirror, which need not be flat.",
  constraint: true,
  group: "symmetry",
}) {}

export class GenericPatch extends Patch.define({
  typeName: "generic",
  description: "Stands for a patch type that no plugin provides, in tools that do not solve.",
  sharedDictionary: true,
}) {}
