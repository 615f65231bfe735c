import { FixedValue, param } from "@spume/core";

export class GivenValue extends FixedValue.define({
  typeName: "fixedValue",
  description: "The given values.",
  params: { value: param.field({ description: "The values on the faces." }) },
}) {}
