import { FunctionObject, param, VolField, type TableCell } from "@spume/core";
import { formatNumber } from "@spume/dictionary";
import { Shape } from "@spume/fields";
import { SolveHistory, type LinearSystem, type SolverPerformance } from "@spume/finite-volume";
import { computeResidual } from "./residual.js";

function headingsOf(field: string, components: readonly SolverPerformance[]): string[] {
  const each = components.flatMap(({ name }) => [`${name}_initial`, `${name}_final`, `${name}_iters`]);
  return [`${field}_solver`, ...each, `${field}_converged`];
}

function cellsOf(components: readonly SolverPerformance[], precision: number): TableCell[] {
  // OpenFOAM's table holds residuals as its log shows them, which is one digit short of the table's format.
  const rounded = (residual: number): number => Number(formatNumber(residual, precision));
  const each = components.flatMap(({ initialResidual, finalResidual, iterations }) => [
    rounded(initialResidual),
    rounded(finalResidual),
    String(iterations),
  ]);
  return [components[0].solver, ...each, components.every(({ converged }) => converged)];
}

export class SolverInfo extends FunctionObject.define({
  typeName: "solverInfo",
  description: "The solver, residuals and iterations of each field's first linear solve in a step.",
  aliases: [{ name: "residuals", version: 1906 }],
  params: {
    fields: param.names({ description: "The solved fields to report." }),
    writeResidualFields: param.boolean({
      default: false,
      aliases: [{ name: "writeFields" }],
      description: "Whether to write each cell's residual, as the field initialResidual:NAME.",
    }),
  },
}) {
  readonly #history = SolveHistory.of(this.mesh);
  readonly #table = this.createTable([], { title: "Solver information" });
  /** By field, for all that have been solved for so far. */
  readonly #headings = new Map<string, readonly string[]>();
  /** By component. */
  readonly #residuals = new Map<string, VolField>();
  #stopListening: (() => void) | undefined;

  override start(): void {
    if (!this.params.writeResidualFields) return;
    this.#stopListening = this.#history.beforeSolve(({ name }, systems) => {
      const isWanted = this.params.fields.some((pattern) => pattern.matches(name));
      if (!isWanted || this.#history.solves(name).length > 0) return;
      for (const system of systems) computeResidual(system, this.#residualOf(system).data);
    });
  }

  override execute(): void {
    const history = this.#history;
    for (const field of this.matchFields(this.params.fields, history.fields)) {
      if (!this.#headings.has(field)) this.#headings.set(field, headingsOf(field, history.solves(field)[0]));
    }
    const cells = [...this.#headings].flatMap(([field, headings]) => {
      const first = history.solves(field).at(0);
      for (const { name, initialResidual, finalResidual, iterations } of first ?? []) {
        this.publish(`${name}_initial`, initialResidual);
        this.publish(`${name}_final`, finalResidual);
        this.publish(`${name}_iters`, iterations);
      }
      // Blanks keep the later fields under their own headings.
      return first ? cellsOf(first, this.precision) : headings.map(() => "");
    });
    this.#table.columns = [...this.#headings.values()].flat();
    this.#table.row(...cells);
  }

  override write(): void {
    for (const residual of this.#residuals.values()) residual.extrapolate().write();
  }

  override end(): void {
    this.#stopListening?.();
  }

  #residualOf({ name }: LinearSystem): VolField {
    const residual =
      this.#residuals.get(name) ?? VolField.blank(this.mesh, `initialResidual:${name}`, Shape.scalar).keep();
    this.#residuals.set(name, residual);
    return residual;
  }
}
