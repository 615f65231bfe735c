import { param, type OutputTable, type VolField } from "@spume/core";
import { Dimensioned } from "@spume/fields";
import { binNotes } from "./bins.js";
import { dot, ForceObject, type Frame } from "./force-object.js";
import type { Bins, Load, Loads } from "./loads.js";

/** The coefficients of force along the three axes, then those of moment about them, with the titles of their bins. */
const titles = {
  Cd: "Drag",
  Cs: "Side",
  Cl: "Lift",
  CmRoll: "Roll moment",
  CmPitch: "Moment",
  CmYaw: "Yaw moment",
};
const basic = Object.keys(titles);

/** A force's coefficient is shared between the front and the rear as a moment's says. */
const shared = { Cd: "CmRoll", Cs: "CmYaw", Cl: "CmPitch" };
const all = [...basic, ...Object.keys(shared).flatMap((name) => [`${name}(f)`, `${name}(r)`])];

const cross = (a: readonly number[], b: readonly number[]): number[] =>
  [0, 1, 2].map((axis) => a[(axis + 1) % 3] * b[(axis + 2) % 3] - a[(axis + 2) % 3] * b[(axis + 1) % 3]);
const unit = (vector: readonly number[]): number[] => vector.map((part) => part / Math.hypot(...vector));

export class ForceCoeffs extends ForceObject.define({
  typeName: "forceCoeffs",
  description: "The coefficients of drag, side force, lift, roll, pitch and yaw of a body.",
  example: "rho rhoInf;\nrhoInf 1.2;\nCofR (0 0 0);\ndragDir (1 0 0);\nliftDir (0 0 1);",
  params: {
    magUInf: param.scalar({ units: "m/s", description: "The speed of the free stream." }),
    lRef: param.scalar({ units: "m", above: 0, description: "The length that scales moments." }),
    Aref: param.scalar({ units: "m^2", above: 0, description: "The area that scales forces and moments." }),
    dragDir: param.vector({ optional: true, description: "The direction of drag. It is needed with CofR." }),
    liftDir: param.vector({ optional: true, description: "The direction of lift. It is needed with CofR." }),
    coefficients: param.list(param.choice(all), { optional: true, description: "The columns. Default: all." }),
  },
}) {
  protected readonly frame = this.chooseFrame(() => this.#windAxes());
  /** The dynamic pressure times the area. */
  readonly #force = this.#referenceForce();
  readonly #table = this.#createMainTable();
  readonly #binTables = Object.entries(titles).map(([name, title]) =>
    this.createTable([], { file: `${name}Bin`, title: `${title} coefficient bins` }),
  );

  protected report(loads: Loads, binned?: { bins: Bins; loads: Load[][] }): void {
    const { log } = this.runtime;
    const [total, ...byCause] = this.parts.map((part) => this.#coefficientsOf(loads.of(part)));
    const values = new Map(basic.map((name, index) => [name, total[index]]));
    for (const [name, by] of Object.entries(shared)) {
      const [half, moment] = [total[basic.indexOf(name)] / 2, total[basic.indexOf(by)]];
      values.set(`${name}(f)`, half + moment).set(`${name}(r)`, half - moment);
    }
    this.info(`${this.typeName} ${this.name} execute:\n    Coefficients`);
    [...values].forEach(([name, value], index) => {
      this.publish(name, value);
      if (!this.#table.columns.includes(name)) return;
      if (index >= basic.length) return this.info(`        ${name}    : ${log.number(value)}`);
      const shares = byCause.map((share, at) => `${this.parts[at + 1]}: ${log.number(share[index])}`);
      this.info(`        ${name}       : ${log.number(value)}\t(${shares.join("\t")})`);
    });
    this.#table.row(...this.#table.columns.map((name) => values.get(name) ?? 0));
    if (!binned) return;
    const inBins = binned.loads.flat().map((load) => this.#coefficientsOf(load));
    this.#binTables.forEach((table, index) => {
      table.notes = binNotes(binned.bins, { withEnd: false });
      table.columns = binned.loads.flatMap((_, bin) => this.parts.map((part) => `${bin}:${part}`));
      table.row(...inBins.map((coefficients) => coefficients[index]));
    });
  }

  protected fieldsFrom(force: VolField, moment: VolField): Record<string, VolField> {
    return {
      forceCoeff: force.dividedBy(Dimensioned.scalar(this.#force, "N")),
      momentCoeff: moment.dividedBy(Dimensioned.scalar(this.#force * this.params.lRef, "N m")),
    };
  }

  #coefficientsOf({ force, moment }: Load): number[] {
    const { axes } = this.frame;
    return [
      ...axes.map((axis) => dot(axis, force) / this.#force),
      ...axes.map((axis) => dot(axis, moment) / (this.#force * this.params.lRef)),
    ];
  }

  /** Lift keeps its direction, and drag is made square to it. */
  #windAxes(): Frame["axes"] {
    const { dragDir, liftDir } = this.params;
    if (!dragDir || !liftDir) {
      this.fail(`"${this.name}" needs both dragDir and liftDir.`, 'For example, "dragDir (1 0 0); liftDir (0 0 1);".');
    }
    const side = cross(unit(liftDir), unit(dragDir));
    if (!(Math.hypot(...side) > 1e-8)) {
      this.fail(`dragDir and liftDir of "${this.name}" do not span a plane.`, "Give two directions at right angles.");
    }
    return [cross(unit(side), unit(liftDir)), unit(side), unit(liftDir)];
  }

  #referenceForce(): number {
    const { rhoInf, magUInf, Aref } = this.params;
    if (rhoInf === undefined) {
      this.fail(`"${this.name}" needs the density of the free stream.`, 'Add "rhoInf <scalar in kg/m^3>;".');
    }
    if (magUInf === 0) this.fail(`magUInf of "${this.name}" is zero.`, "Give the speed of the free stream.");
    return 0.5 * rhoInf * magUInf ** 2 * Aref;
  }

  #createMainTable(): OutputTable {
    const { magUInf, lRef, Aref, coefficients = all } = this.params;
    const { axes, origin } = this.frame;
    const table = this.createTable(coefficients, { file: "coefficient", title: "Force coefficients" });
    const directions = ["dragDir", "sideDir", "liftDir", "rollAxis", "pitchAxis", "yawAxis"];
    table.notes = [
      ...directions.map((name, index) => ({ name, value: axes[index % 3].map((part) => part + 0) })),
      ...Object.entries({ magUInf, lRef, Aref, CofR: origin }).map(([name, value]) => ({ name, value })),
      {},
    ];
    return table;
  }
}
