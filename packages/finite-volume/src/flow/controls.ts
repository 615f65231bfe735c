import { param, readParams, type FvMesh, type Param, type Params, type ParamValues, type VolField } from "@spume/core";
import { SpumeError } from "@spume/dictionary";
import { pool } from "@spume/fields";
import { algorithmSettings } from "../settings/fv-solution.js";
import { needsReference } from "./pressure-velocity.js";
import { endIfConverged, residualLimits } from "./residual-limits.js";

/** One pass of a corrector loop. */
export interface Pass {
  /** Whether no pass of this loop follows. */
  readonly isLast: boolean;
}

/** Each pass has its own scope, so its temporaries are released before the next. */
export function* passes(count: number): Generator<Pass> {
  for (let index = 1; index <= count; index++) {
    const close = pool.open();
    try {
      yield { isLast: index === count };
    } finally {
      close();
    }
  }
}

function referenceParams(field: string): Params {
  return {
    [`${field}RefCell`]: param.integer({ min: 0, optional: true }),
    [`${field}RefPoint`]: param.vector({ units: "m", optional: true }),
    [`${field}RefValue`]: param.scalar({ optional: true }),
  };
}

const commonParams = {
  nNonOrthogonalCorrectors: param.integer({ min: 0, default: 0 }),
  momentumPredictor: param.boolean({ default: true }),
  ...referenceParams("p"),
};

type CommonSettings = ParamValues<typeof commonParams>;
/** @internal */
export type SettingsOf<P> = CommonSettings & ParamValues<P>;

/** A switch that OpenFOAM reads for every flow solver, though only others than ours heed it. */
const unheeded = param.boolean({ optional: true, description: "No effect on incompressible flow." });

const alwaysOn: Param<boolean> = {
  ...param.boolean({ default: true }),
  range: "on, since the flow cannot be frozen",
  allows: Boolean,
};

/** What SIMPLE, PISO and PIMPLE all accept. */
export const flowParams = {
  consistent: param.boolean({ default: false }),
  transonic: unheeded,
  frozenFlow: unheeded,
  solveFlow: unheeded,
  SIMPLErho: unheeded,
  simpleRho: unheeded,
  flow: alwaysOn,
};

/** The loops of an algorithm, as its section of fvSolution sets them. */
export abstract class SolutionControl {
  protected readonly mesh: FvMesh;
  readonly #section: string;
  readonly #params: typeof commonParams;

  protected constructor(mesh: FvMesh, section: string, params: Params) {
    this.mesh = mesh;
    this.#section = section;
    this.#params = { ...commonParams, ...params };
    void this.settings;
  }

  /** @internal With the values of the parameters given to the constructor too. */
  protected get settings(): CommonSettings {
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
    return this.mesh.runtime.recover(
      () => this.#readReference(pressure),
      () => ({ cell: 0, value: 0 }),
    );
  }

  #readReference(pressure: VolField): { readonly cell: number; readonly value: number } | undefined {
    const { nCells, labelLimit, runtime, wholeMeshCells } = this.mesh;
    const { communicator } = runtime;
    const file = runtime.dictionary("system/fvSolution");
    const section = file.findDict(this.#section) ?? file;
    const [cellKeyword, pointKeyword, valueKeyword] = ["Cell", "Point", "Value"].map(
      (end) => `${pressure.name}Ref${end}`,
    );
    const given = readParams(referenceParams(pressure.name), section, { runtime }, { shared: true });
    const [refCell, value] = [given[cellKeyword], given[valueKeyword]] as (number | undefined)[];
    const refPoint = given[pointKeyword] as number[] | undefined;
    if ((refCell === undefined && !refPoint) || value === undefined) {
      throw new SpumeError({
        code: "missing-reference",
        message: `No boundary fixes the level of ${pressure.name}, so it needs a reference cell or point, and a value.`,
        fix: `Give ${this.#section} the entries "${cellKeyword} 0; ${valueKeyword} 0;".`,
        place: section.place,
      });
    }
    // In a decomposed case the number is that of one of the master's cells, as in OpenFOAM.
    const numbered = (label: number): number =>
      wholeMeshCells?.indexOf(label) ?? (communicator.isMaster && label < labelLimit ? label % nCells : -1);
    const cell = refCell === undefined ? this.mesh.findCells([refPoint ?? []]).cells[0] : numbered(refCell);
    if (communicator.any(cell >= 0)) return cell >= 0 ? { cell, value } : undefined;
    const limit = wholeMeshCells ? communicator.sum(nCells) : communicator.broadcast(labelLimit);
    const keyword = refCell === undefined ? pointKeyword : cellKeyword;
    const fix = refCell === undefined ? "Move it inside." : `Cells are numbered from 0 to ${limit - 1}.`;
    const message = `${keyword} is outside the mesh.`;
    throw new SpumeError({ code: "out-of-range", message, fix, place: section.entry(keyword).place });
  }
}

const pisoParams = { ...flowParams, nCorrectors: param.integer({ min: 0, default: 1 }) };

/** The `PISO` section of fvSolution. */
export class PisoControl extends SolutionControl {
  constructor(mesh: FvMesh) {
    super(mesh, "PISO", pisoParams);
  }

  /** The pressure corrections of one time step. */
  correctors(): Iterable<Pass> {
    return passes(this.#settings.nCorrectors);
  }

  get #settings(): SettingsOf<typeof pisoParams> {
    return this.settings as SettingsOf<typeof pisoParams>;
  }
}

const simpleParams = { ...flowParams, residualControl: residualLimits() };

/** The `SIMPLE` section of fvSolution. */
export class SimpleControl extends SolutionControl {
  constructor(mesh: FvMesh) {
    super(mesh, "SIMPLE", simpleParams);
  }

  /** Whether the pressure equation allows for the neighbours' velocity corrections: SIMPLEC. */
  get consistent(): boolean {
    return this.#settings.consistent;
  }

  /** Ends the run after this step if every field in `residualControl` began it below its limit. */
  endIfConverged(): void {
    endIfConverged(this.mesh, "SIMPLE", this.#settings.residualControl);
  }

  get #settings(): SettingsOf<typeof simpleParams> {
    return this.settings as SettingsOf<typeof simpleParams>;
  }
}

/** The `potentialFlow` section of fvSolution. `pressureName` is the field whose reference it may hold beside Phi's. */
export class PotentialControl extends SolutionControl {
  constructor(mesh: FvMesh, pressureName = "p") {
    const nCorrectors = param.integer({ optional: true, description: "No effect." });
    super(mesh, "potentialFlow", { nCorrectors, ...referenceParams("Phi"), ...referenceParams(pressureName) });
  }
}
