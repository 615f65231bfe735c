import { param, type FvMesh, type Params, type ParamValues, type VolField } from "@spume/core";
import { read, SpumeError } from "@spume/dictionary";
import { pool } from "@spume/fields";
import { SolveHistory } from "../matrix/solve-history.js";
import { algorithmSettings } from "../settings/fv-solution.js";
import { needsReference } from "./pressure-velocity.js";

/** One pass of a corrector loop. */
export interface Pass {
  /** Whether no pass of this loop follows. */
  readonly isLast: boolean;
}

/** Each pass has its own scope, so its temporaries are released before the next. */
function* passes(count: number): Generator<Pass> {
  for (let index = 1; index <= count; index++) {
    const close = pool.open();
    try {
      yield { isLast: index === count };
    } finally {
      close();
    }
  }
}

const commonParams = {
  nNonOrthogonalCorrectors: param.integer({ min: 0, default: 0 }),
  momentumPredictor: param.boolean({ default: true }),
  pRefCell: param.integer({ min: 0, optional: true }),
  pRefPoint: param.vector({ units: "m", optional: true }),
  pRefValue: param.scalar({ optional: true }),
};

/** The loops of an algorithm, as its section of fvSolution sets them. */
export abstract class SolutionControl<P extends Params> {
  protected readonly mesh: FvMesh;
  readonly #section: string;
  readonly #params: P & typeof commonParams;

  protected constructor(mesh: FvMesh, section: string, params: P) {
    this.mesh = mesh;
    this.#section = section;
    this.#params = { ...commonParams, ...params };
    void this.settings;
  }

  protected get settings(): ParamValues<P> & ParamValues<typeof commonParams> {
    return algorithmSettings(this.mesh, this.#section, this.#params);
  }

  get momentumPredictor(): boolean {
    return this.settings.momentumPredictor;
  }

  /** Repeats an equation so that its explicit non-orthogonal part can catch up. */
  nonOrthogonalCorrectors(): Iterable<Pass> {
    return passes(this.settings.nNonOrthogonalCorrectors + 1);
  }

  /** The cell and value that pin the pressure, if no boundary does and the cell is on this rank. */
  pressureReference(pressure: VolField): { readonly cell: number; readonly value: number } | undefined {
    if (!needsReference(pressure)) return undefined;
    const { poly, nCells, runtime } = this.mesh;
    const { pRefCell, pRefPoint, pRefValue: value } = this.settings;
    const file = runtime.dictionary("system/fvSolution");
    const section = file.findDict(this.#section) ?? file;
    if ((pRefCell === undefined && !pRefPoint) || value === undefined) {
      throw new SpumeError({
        code: "missing-reference",
        message: `No boundary fixes the level of ${pressure.name}, so it needs a reference cell or point, and a value.`,
        fix: `Give ${this.#section} the entries "pRefCell 0; pRefValue 0;".`,
        place: section.place,
      });
    }
    const masterCell = runtime.communicator.isMaster && pRefCell !== undefined && pRefCell < nCells ? pRefCell : -1;
    const cell = pRefCell === undefined && pRefPoint ? poly.findCell(pRefPoint) : masterCell;
    if (runtime.communicator.any(cell >= 0)) return cell >= 0 ? { cell, value } : undefined;
    const keyword = pRefCell === undefined ? "pRefPoint" : "pRefCell";
    const fix = pRefCell === undefined ? "Move it inside." : `Cells are numbered from 0 to ${nCells - 1}.`;
    const message = `${keyword} is outside the mesh.`;
    throw new SpumeError({ code: "out-of-range", message, fix, place: section.entry(keyword).place });
  }
}

const pisoParams = { nCorrectors: param.integer({ min: 0, default: 1 }) };

/** The `PISO` section of fvSolution. */
export class PisoControl extends SolutionControl<typeof pisoParams> {
  constructor(mesh: FvMesh) {
    super(mesh, "PISO", pisoParams);
  }

  /** The pressure corrections of one time step. */
  correctors(): Iterable<Pass> {
    return passes(this.settings.nCorrectors);
  }
}

const simpleParams = { residualControl: param.dictionary({ optional: true }) };

/** The `SIMPLE` section of fvSolution. */
export class SimpleControl extends SolutionControl<typeof simpleParams> {
  constructor(mesh: FvMesh) {
    super(mesh, "SIMPLE", simpleParams);
  }

  /** Ends the run after this step if every field in `residualControl` began it below its limit. */
  endIfConverged(): void {
    const { time, log } = this.mesh.runtime;
    const history = SolveHistory.of(this.mesh);
    const verdicts = history.fields.flatMap((field) => {
      const limit = this.settings.residualControl?.find(field)?.read(read.scalar);
      return limit === undefined
        ? []
        : history.solves(field)[0].every(({ initialResidual }) => initialResidual < limit);
    });
    if (verdicts.length === 0 || verdicts.includes(false)) return;
    log.info(`\nSIMPLE solution converged in ${time.name} iterations\n`);
    time.writeAndEnd();
  }
}
