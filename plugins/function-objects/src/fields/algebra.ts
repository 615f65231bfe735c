// Fields that follow from others value by value, with no need of the mesh's geometry.
import { DerivedField, param, MeshField, SurfaceField } from "@spume/core";
import { mag, magSqr } from "@spume/fields";

const field = param.word({ example: "U", description: "A volume or surface field." });

/** A sum or a part of fluxes changes sign with a face's direction, as they do. */
export function orientedLike<F extends MeshField>(source: MeshField, result: F): F {
  if (result instanceof SurfaceField && source instanceof SurfaceField) result.oriented = source.oriented;
  return result;
}

export class Mag extends DerivedField.define({
  typeName: "mag",
  description: "The magnitude of a field.",
  params: { field },
}) {
  protected calculate(): MeshField {
    return mag(this.anyField(this.params.field));
  }
}

export class MagSqr extends DerivedField.define({
  typeName: "magSqr",
  description: "The square of a field's magnitude.",
  params: { field },
}) {
  protected calculate(): MeshField {
    return magSqr(this.anyField(this.params.field));
  }
}

/** A scalar field for each component, named as in Ux. */
export function componentsOf(whole: MeshField): MeshField[] {
  return whole.shape.components.map((name, index) => {
    const part = whole.component(index) as MeshField;
    return orientedLike(whole, part.named(whole.name + name));
  });
}

export class Components extends DerivedField.define({
  typeName: "components",
  description: "Each component of a field, as a scalar field.",
  params: { field },
}) {
  protected calculate(): MeshField[] {
    const whole = this.anyField(this.params.field);
    if (!whole.shape.bare) return componentsOf(whole);
    return this.fail(`"${whole.name}" is a ${whole.shape.name} field, which has no components.`, "Name another.");
  }
}

abstract class Combination extends DerivedField.withParams({
  fields: param.names({ example: "(U U)", description: "Fields of one kind and one set of dimensions, in order." }),
}) {
  #names: readonly string[] = [];

  protected abstract combine(total: MeshField, next: MeshField): MeshField;

  protected override usualName(): string {
    return `${this.typeName}(${this.#names.join(",")})`;
  }

  protected calculate(): MeshField {
    // A pattern must not take in the result of the step before.
    const own = this.params.result ?? this.prefixed(this.usualName());
    const others = (): string[] => this.mesh.objects.names(MeshField).filter((name) => name !== own);
    this.#names = this.params.fields.flatMap((wanted) => {
      const matched = wanted.isPattern ? others().filter((name) => wanted.matches(name)) : [];
      return matched.length > 0 ? matched : wanted.text;
    });
    const [first, ...rest] = this.#names.map((name): MeshField => this.anyField(name));
    if (rest.length === 0) this.fail(`${this.typeName} needs at least two fields.`, 'List more in "fields".');
    const odd = rest.find((next) => next.constructor !== first.constructor || next.shape !== first.shape);
    if (odd) this.fail(`"${first.name}" and "${odd.name}" are different kinds of field.`, "List fields of one kind.");
    const result = rest.reduce((total, next) => this.combine(total, next), first);
    return orientedLike(first, result);
  }
}

export class Add extends Combination.define({ typeName: "add", description: "The sum of some fields." }) {
  protected combine(total: MeshField, next: MeshField): MeshField {
    return total.plus(next) as MeshField;
  }
}

export class Subtract extends Combination.define({
  typeName: "subtract",
  description: "The first of some fields, less all the others.",
}) {
  protected combine(total: MeshField, next: MeshField): MeshField {
    return total.minus(next) as MeshField;
  }
}
