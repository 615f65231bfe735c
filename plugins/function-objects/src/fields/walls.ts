import { DerivedField, param, VolField, type OutputTable, type Patch } from "@spume/core";
import { didYouMean } from "@spume/dictionary";
import { average, mag, minMax, Shape, type Field } from "@spume/fields";
import { FlowProperties, isWall, NutWallFunction, wallCellDistances } from "@spume/finite-volume";

/** A field that is zero but on walls, with a table that has a row for each of them. */
abstract class WallField extends DerivedField.withParams({
  patches: param.names({ optional: true, example: "(wall)", description: "Walls, or their groups. Default: all." }),
  writeFields: param.boolean({ default: true, description: "Whether the field is written, as well as the table." }),
  U: param.word({ optional: true, description: "The velocity, if not the solver's." }),
  phase: param.unsupported("Spume gives the mixture's values: remove it."),
}) {
  protected readonly walls = this.#selectWalls();

  /** Reports the values on a wall that has faces on some rank. */
  protected abstract report(wall: Patch, values: Field): void;

  protected get flow(): FlowProperties {
    return FlowProperties.of(this.mesh, { U: this.params.U, place: this.place });
  }

  override write(): void {
    const [field] = this.derived;
    if (!field) return;
    this.info(`${this.typeName} ${this.name} write:`);
    if (this.params.writeFields) {
      this.info(`    writing field ${field.name}`);
      field.write();
    }
    for (const wall of this.walls) {
      if (this.runtime.communicator.any(wall.size > 0)) this.report(wall, field.onPatch(wall));
    }
  }

  #selectWalls(): Patch[] {
    const { patches: wanted } = this.params;
    const { patches } = this.mesh;
    const walls = patches.filter(isWall);
    if (!wanted?.length) return walls;
    const names = walls.map(({ name }) => name);
    const chosen = wanted.flatMap((pattern) => {
      const found = walls.filter(({ name, groups }) => [name, ...groups].some((word) => pattern.matches(word)));
      if (found.length > 0) return found;
      this.runtime.log.warn({
        code: "unknown-patch",
        message: `The function object "${this.name}" finds no wall "${pattern.text}".`,
        fix: `${didYouMean(pattern.text, names) ?? ""} The patches of type wall: ${names.join(", ") || "none"}.`.trim(),
        place: pattern.place ?? this.place,
      });
      return [];
    });
    return walls.filter((wall) => chosen.includes(wall));
  }
}

export class YPlus extends WallField.define({
  typeName: "yPlus",
  description: "The distance of the cells beside walls from them, in wall units.",
  params: {
    useWallFunction: param.boolean({ default: true, description: "Off takes the velocity's gradient on every wall." }),
  },
}) {
  readonly #table: OutputTable = this.createTable(["patch", "min", "max", "average"], { title: "y+ ()" });

  protected calculate(): VolField {
    const { flow } = this;
    const { nu, nut } = flow.turbulence();
    const result = VolField.blank(this.mesh, "yPlus", Shape.scalar).fill(0);
    for (const wall of this.walls) {
      const [out, condition] = [result.onPatch(wall).data, nut.conditionOn(wall)];
      if (condition instanceof NutWallFunction && this.params.useWallFunction) {
        out.set(condition.yPlus().data);
        continue;
      }
      const [y, rate] = [wallCellDistances(wall), mag(flow.U.conditionOn(wall).snGrad()).data];
      const [own, eddy] = [nu.onPatch(wall).data, nut.onPatch(wall).data];
      for (let at = 0; at < out.length; at++) out[at] = (y[at] * Math.sqrt((own[at] + eddy[at]) * rate[at])) / own[at];
    }
    return result;
  }

  protected report({ name }: Patch, values: Field): void {
    const { communicator, log } = this.runtime;
    const extremes = minMax(values, communicator);
    const [min, max, mean] = [extremes.min, extremes.max, average(values, communicator)].map(({ data }) => data[0]);
    this.info(
      `    patch ${name} y+ : min = ${log.number(min)}, max = ${log.number(max)}, average = ${log.number(mean)}`,
    );
    this.#table.row(name, min, max, mean);
    for (const [key, value] of Object.entries({ min, max, average: mean })) this.publish(`${key}(${name})`, value);
  }
}

export class WallShearStress extends WallField.define({
  typeName: "wallShearStress",
  description: "The stress that walls exert on the fluid: in Pa if it is compressible, and else in m²/s².",
}) {
  readonly #table: OutputTable = this.createTable(["patch", "min", "max"], { title: "Wall shear stress" });

  protected calculate(): VolField {
    const { flow } = this;
    const rho = flow.isCompressible ? flow.rho() : undefined;
    const stress = rho ? flow.stress().times(rho) : flow.stress();
    const result = VolField.blank(this.mesh, "wallShearStress", Shape.vector, stress.dimensions).fill(0);
    for (const wall of this.walls) result.onPatch(wall).assign(wall.normals.negated().dot(stress.onPatch(wall)));
    return result;
  }

  protected report({ name }: Patch, values: Field): void {
    const { communicator, log } = this.runtime;
    const extremes = minMax(values, communicator);
    const [min, max] = [[...extremes.min.data], [...extremes.max.data]];
    const text = (vector: number[]): string => `(${vector.map((part) => log.number(part)).join(" ")})`;
    this.info(`    min/max(${name}) = ${text(min)}, ${text(max)}`);
    this.#table.row(name, min, max);
    for (const [key, value] of Object.entries({ min, max })) this.publish(`${key}(${name})`, value);
  }
}
