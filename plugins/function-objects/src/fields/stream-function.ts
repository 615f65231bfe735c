import { FieldType, FunctionObject, param, SurfaceField, type FvMesh } from "@spume/core";
import { parseValue } from "@spume/dictionary";
import { Field, Shape } from "@spume/fields";
import { StreamIntegral } from "./stream-integral.js";

/** The axis that a 2-D or wedge mesh is thin along, or -1. */
function thinAxis({ solvedDirections, patches, runtime }: FvMesh): number {
  const closed = solvedDirections.map((solved) => Number(!solved));
  const wedge = patches.find(({ typeName, size }) => typeName === "wedge" && size > 0);
  const normal = wedge?.normals.at(0).map(Math.abs) ?? [];
  if (wedge) closed[normal.indexOf(Math.max(...normal))] = 1;
  const thin = Float64Array.from(closed);
  runtime.communicator.allReduce(thin, "max");
  return thin[0] + thin[1] + thin[2] === 1 ? thin.indexOf(1) : -1;
}

export class StreamFunction extends FunctionObject.define({
  typeName: "streamFunction",
  description: "The stream function of a 2-D flow, at the mesh's points.",
  params: {
    field: param.word({ default: "phi", description: "The flux." }),
    result: param.word({ optional: true, description: "The name of the result, in place of the usual one." }),
  },
}) {
  readonly #axis = thinAxis(this.mesh);
  readonly #resultName = this.#chooseName();
  #integral: StreamIntegral | undefined;

  override start(): void {
    // The mesh that a check stands in may be thick where the case's own is not.
    if (this.#axis >= 0 || this.runtime.recovery) return;
    this.fail("A stream function exists only in a 2-D or axisymmetric flow.", "Use streamLine in three dimensions.");
  }

  override write(): void {
    const { mesh, runtime } = this;
    const phi = mesh.objects.get(this.params.field, SurfaceField, this.place);
    if (phi.shape !== Shape.scalar) this.fail(`"${phi.name}" is a ${phi.shape.name} field.`, "Name a flux.");
    if (this.#axis < 0) return;
    this.#integral ??= new StreamIntegral(mesh, this.#axis);
    const values = new Field({ shape: Shape.scalar, data: this.#integral.of(phi.data) });
    const type = FieldType.of(Shape.scalar, { runtime });
    this.info(`    functionObjects::${this.typeName} ${this.name} writing field: ${this.#resultName}`);
    runtime.files.write(
      mesh.path(`${this.time.name}/${this.#resultName}`),
      { className: "pointScalarField" },
      (out) => {
        out.entry("dimensions", () => out.tokens(parseValue(phi.dimensions.toString()))).blankLine();
        out.entry("internalField", () => type.writeValues(out, values)).blankLine();
        out.dictionary("boundaryField", () => {
          for (const { name, isConstraint, typeName } of mesh.patches) {
            out.dictionary(name, () => out.entry("type", isConstraint ? typeName : "calculated"));
          }
        });
      },
    );
  }

  #chooseName(): string {
    const { field, result } = this.params;
    const name = result ?? this.prefixed(field === "phi" ? this.typeName : `${this.typeName}(${field})`);
    if (/^\.*$|[/\\\p{Cc}]/u.test(name))
      this.fail(`${JSON.stringify(name)} cannot name a file.`, "Choose a plain name.");
    if (name === field) this.fail(`The result "${name}" would replace its own input.`, "Give it another name.");
    return name;
  }
}
