import { param, type FvMesh, type ModelInput, type VolField } from "@spume/core";
import { read } from "@spume/dictionary";
import { CellSource, type CellTerms, type FvMatrix, type SourceContext } from "@spume/finite-volume";
import { unit } from "./vectors.js";

/** The driving pressure gradient, in m/s², which outlives edits to the source and which a restart carries on. */
class DrivingGradient {
  readonly name: string;
  /** As the momentum equation had it. */
  assembled: number;
  /** What the latest correction of the velocity added. */
  increment = 0;
  readonly #mesh: FvMesh;

  static of(mesh: FvMesh, source: string): DrivingGradient {
    const name = `${source}Properties`;
    return (
      mesh.objects.find(name, DrivingGradient) ?? mesh.objects.add(new DrivingGradient(mesh, name), { write: true })
    );
  }

  constructor(mesh: FvMesh, name: string) {
    const { files, time } = mesh.runtime;
    this.name = name;
    this.#mesh = mesh;
    this.assembled =
      files.find(`${time.startDirectory}/uniform/${name}`)?.dictionary().get("gradient", read.scalar) ?? 0;
  }

  get value(): number {
    return this.assembled + this.increment;
  }

  write(): void {
    const { files, time } = this.#mesh.runtime;
    const options = { className: "dictionary", format: "ascii", precision: undefined, compress: false } as const;
    files.write(`${time.name}/uniform/${this.name}`, options, (out) => out.entry("gradient", this.value));
  }
}

export class MeanVelocityForce extends CellSource.define({
  typeName: "meanVelocityForce",
  description: "A uniform force that holds the mean velocity of its cells, as in a periodic channel.",
  example: "selectionMode all;",
  params: {
    Ubar: param.vector({ units: "m/s", description: "The mean velocity. Only the part along it is held." }),
    relaxation: param.scalar({ above: 0, default: 1, description: "The share of each correction that is made." }),
    fields: param.list(param.word(), { optional: true, description: "The velocity, as a list of one name." }),
    U: param.word({ default: "U", description: "The velocity, if fields does not name it." }),
  },
}) {
  readonly fields = this.params.fields ?? [this.params.U];
  readonly #direction = unit(this.params.Ubar) ?? this.fail('"Ubar" is zero, so the force has no direction.');
  readonly #gradient = DrivingGradient.of(this.mesh, this.name);
  /** One over the momentum equation's central coefficient, in each of its cells. */
  #response: Float64Array | undefined;

  constructor(input: ModelInput, context: SourceContext) {
    super(input, context);
    this.report(`    Initial pressure gradient = ${this.context.runtime.log.number(this.#gradient.value)}\n`);
  }

  override prepare(field: VolField): void {
    this.requireShape(field, "vector");
    if (this.fields.length > 1)
      this.fail(`The source "${this.name}" can drive only one field.`, 'Write "fields (U);".');
  }

  override addTo(terms: CellTerms<string>): void {
    const { cells } = this;
    this.#direction.forEach((part, axis) => {
      const rate = part * this.#gradient.value;
      for (let index = 0; index < cells.length; index++) terms.gain(cells[index], rate, axis);
    });
  }

  override constrain(equation: FvMatrix): void {
    const { cells } = this;
    const [A, response] = [equation.A().data, (this.#response ??= new Float64Array(cells.length))];
    for (let index = 0; index < cells.length; index++) response[index] = 1 / A[cells[index]];
    this.#gradient.assembled += this.#gradient.increment;
    this.#gradient.increment = 0;
  }

  /** Adds the velocity that the missing force would have given. */
  override correct(velocity: VolField): void {
    const response = this.#response;
    if (!response || this.volume === 0) return;
    const { cells, params } = this;
    const { communicator, log } = this.context.runtime;
    const [U, volumes, [x, y, z]] = [velocity.data, this.mesh.volumes.data, this.#direction];
    const sums = new Float64Array(2);
    for (let index = 0; index < cells.length; index++) {
      const cell = cells[index];
      sums[0] += (x * U[3 * cell] + y * U[3 * cell + 1] + z * U[3 * cell + 2]) * volumes[cell];
      sums[1] += response[index] * volumes[cell];
    }
    communicator.allReduce(sums, "sum");
    const [meanSpeed, meanResponse] = sums.map((sum) => sum / this.volume);
    const increment = (params.relaxation * (Math.hypot(...params.Ubar) - meanSpeed)) / meanResponse;
    for (let index = 0; index < cells.length; index++) {
      const at = 3 * cells[index];
      U[at] += x * response[index] * increment;
      U[at + 1] += y * response[index] * increment;
      U[at + 2] += z * response[index] * increment;
    }
    velocity.correctCoupledPatches();
    this.#gradient.increment = increment;
    const gradient = log.number(this.#gradient.value);
    this.report(
      `Pressure gradient source: uncorrected Ubar = ${log.number(meanSpeed)}, pressure gradient = ${gradient}`,
    );
  }
}
