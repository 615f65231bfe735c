// Never run: types.test.ts requires that this compiles.
import {
  clip,
  dev,
  dev2,
  Dimensioned,
  Field,
  mag,
  max,
  minMax,
  pool,
  pos,
  pow,
  PrecisionAdaptor,
  Shape,
  sqr,
  sqrt,
  subset,
  symm,
  transpose,
  twoSymm,
} from "@spume/fields";
import { CellField } from "./cell-field.js";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function typed<Wanted>(): <Found>(
  value: Found,
  ...proof: Same<Found, Wanted> extends true ? [] : [never]
) => void;

declare const U: CellField<"vector">, p: CellField<"scalar">, gradU: CellField<"tensor">, R: CellField<"symmTensor">;
declare const anyShape: CellField, plain: Field<"vector">, nu: Dimensioned<"scalar">, g: Dimensioned<"vector">;
declare const I: Dimensioned<"sphericalTensor">;

typed<CellField<"scalar">>()(U.dot(U));
typed<CellField<"vector">>()(p.times(U));
typed<CellField<"vector">>()(U.times(p));
typed<CellField<"vector">>()(U.times(2).plus(g).minus(U).dividedBy(nu).negated().copy());
typed<CellField<"tensor">>()(U.times(U));
typed<CellField<"vector">>()(U.dot(gradU));
typed<CellField<"tensor">>()(R.dot(R));
typed<CellField<"symmTensor">>()(R.dot(I));
typed<CellField<"symmTensor">>()(R.plus(I));
typed<CellField<"symmTensor">>()(I.times(p).minus(R));
typed<CellField<"tensor">>()(R.minus(gradU));
typed<CellField<"scalar">>()(p.plus(1));
typed<CellField<"scalar">>()(gradU.doubleDot(dev(twoSymm(gradU))));
typed<CellField<"tensor">>()(p.times(dev2(transpose(gradU))));
typed<CellField<"vector">>()(nu.times(U));
typed<CellField<"vector">>()(g.times(p));
typed<CellField<"scalar">>()(nu.plus(p));
typed<CellField<"scalar">>()(g.dot(U));
typed<CellField<"scalar">>()(max(nu, pow(sqrt(mag(U)), 3)));
typed<CellField<"scalar">>()(max(p, nu));
typed<CellField<"symmTensor">>()(sqr(U));
typed<CellField<"vector">>()(clip(U, 0, 1));
typed<CellField<"symmTensor">>()(pool.scope(() => symm(gradU)));
typed<Field<"scalar">>()(plain.dot(plain));
typed<Field<"vector">>()(U.slice(1));
typed<Field<"vector">>()(subset(U, [true]));
typed<Field<"complex">>()(Field.zeros(Shape.of({ name: "complex", components: ["re", "im"] }), 1).times(nu));
typed<Dimensioned<"vector">>()(nu.times(g));
typed<Dimensioned<"scalar">>()(mag(g));
typed<number>()(pos(1));
typed<number>()(nu.value);
typed<number[]>()(minMax(U).max.value);
typed<CellField>()(anyShape.times(anyShape));
typed<CellField>()(p.times(anyShape));
typed<CellField>()(U.dot(anyShape));
typed<CellField>()(nu.times(anyShape));
new PrecisionAdaptor(Float32Array, U).data satisfies Float32Array;

// @ts-expect-error The check itself must be able to fail.
typed<CellField<"vector">>()(U.dot(U));
// @ts-expect-error A vector field is no scalar field.
U satisfies Field<"scalar">;
// @ts-expect-error Nor is a field of unknown shape.
anyShape satisfies Field<"scalar">;

[U, plain, anyShape] satisfies Field[];
U satisfies CellField;
g satisfies Dimensioned;

export function generic<S extends string>(field: CellField<S>, value: Dimensioned<S>, list: Field<S>): Field[] {
  const scaled: CellField<S> = p.times(field).plus(value).minus(field.times(nu)).dividedBy(p);
  const same: CellField<S> = nu.times(max(field, value));
  const uniform: CellField<S> = value.times(p);
  const listed: Field<S> = list.times(2).plus(list).negated();
  const magnitude: CellField<"scalar"> = mag(field);
  const erased: CellField = field;
  return [scaled, same, uniform, listed, magnitude, erased, list.assign(value)];
}
