// Compiled, never run: each line says what the compiler must infer or refuse.
import { definePlugin, FixedValue, param as coreParam, provide, serviceToken, VolField } from "@spume/core";
import type { FvMesh, Runtime } from "@spume/core";
import { defineFamily, param, readParams, type ModelContext } from "@spume/core/selection";
import type { Dictionary } from "@spume/dictionary";
import { Shape, type Dimensioned, type Field } from "@spume/fields";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function exactly<Wanted>(): <Got>(got: Got, ...agree: Same<Got, Wanted> extends true ? [] : [never]) => void;
declare const dictionary: Dictionary;
declare const mesh: FvMesh;
declare const runtime: Runtime;

// @ts-expect-error The check itself can fail.
exactly<number>()("" as string);

interface DragContext extends ModelContext {
  readonly density: number;
}

abstract class Drag extends defineFamily({
  name: "drag",
  description: "Drag.",
  params: { scale: param.scalar({ default: 1 }) },
})<DragContext> {
  abstract force(): number;
}

class Everything extends Drag.define({
  typeName: "everything",
  description: "Has every kind of parameter.",
  params: {
    size: param.scalar({ units: "m" }),
    count: param.integer({ optional: true }),
    axis: param.vector(),
    nu: param.dimensioned({ units: "m^2/s" }),
    active: param.boolean({ default: true }),
    side: param.choice(["left", "right"], { default: "left" }),
    words: param.list(param.word()),
    inner: param.model(Drag, { optional: true }),
    limits: param.group({ low: param.scalar(), note: param.string({ optional: true }) }),
    rest: param.dictionary(),
  },
}) {
  force(): number {
    const { params } = this;
    exactly<number>()(params.scale);
    exactly<number>()(params.size);
    exactly<number | undefined>()(params.count);
    exactly<readonly number[]>()(params.axis);
    exactly<Dimensioned<"scalar">>()(params.nu);
    exactly<boolean>()(params.active);
    exactly<"left" | "right">()(params.side);
    exactly<readonly string[]>()(params.words);
    exactly<Drag | undefined>()(params.inner);
    exactly<number>()(params.limits.low);
    exactly<string | undefined>()(params.limits.note);
    exactly<Dictionary>()(params.rest);
    // @ts-expect-error Not declared.
    void params.colour;
    // @ts-expect-error Parameters are read-only.
    params.size = 2;
    return this.context.density;
  }
}

// @ts-expect-error The family's abstract method is missing.
export class Lazy extends Drag.define({ typeName: "lazy", description: "Does nothing." }) {}

// @ts-expect-error A model needs a description.
Drag.define({ typeName: "terse" });
// @ts-expect-error Not a key of a declaration.
Drag.define({ typeName: "a", description: "A.", parms: {} });
// @ts-expect-error The default is not one of the choices.
param.choice(["left", "right"], { default: "up" });
// @ts-expect-error The default has the wrong type.
param.scalar({ default: "1" });
// @ts-expect-error A dimensioned value needs units.
param.dimensioned({});

exactly<Drag>()(Drag.New(dictionary, { density: 1 }));
// @ts-expect-error The family's context has a density.
Drag.New(dictionary, {});
exactly<number | undefined>()(readParams({ n: param.integer({ optional: true }) }, dictionary).n);

const bySize = Drag.table<typeof Drag, new (diameter: number) => Drag>("diameter");
const Sized = bySize.select({ name: "a" });
exactly<Drag>()(new Sized(1));
// @ts-expect-error This table's constructors take a diameter.
new Sized(dictionary);
const Found = Drag.dictionaryConstructorTable("a");
// @ts-expect-error The name may be unknown.
new Found(dictionary, { density: 1 });

class PulsedInlet extends FixedValue.define({
  typeName: "pulsedInlet",
  description: "Inflow that varies.",
  fieldType: "vector",
  params: { mean: param.scalar(), weights: coreParam.field({ shape: Shape.scalar }) },
}) {
  override update(): void {
    exactly<Field<"scalar">>()(this.params.weights);
    this.value.assignScaled(this.patch.normals, -this.params.mean * this.time.value);
  }
}

exactly<VolField<"vector">>()(VolField.read(mesh, "U", { shape: Shape.vector }));
const counter = serviceToken<{ count: number }>("counter");
exactly<number>()(runtime.service(counter).count);
// @ts-expect-error Not the token's type.
provide(counter, () => "none");

export default definePlugin({ models: [Everything, PulsedInlet] });
