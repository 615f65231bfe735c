import { param, readParams, type FvMesh, type MeshContext, type Model, type Param } from "@spume/core";
import { Entry, read, SpumeError, type Dictionary } from "@spume/dictionary";
import { Dimensions, getDimensioned, Shape } from "@spume/fields";
import { Interpolation } from "@spume/finite-volume";
import { Injection } from "../injection/injection.js";
import { ParticleForce } from "../models/forces.js";
import { IntegrationScheme } from "../models/integration.js";
import { PatchInteraction } from "../models/patch-interaction.js";
import { SurfaceFilm } from "../models/surface-film.js";
import type { CloudContext } from "../parcel.js";

/** A switch that Spume has only one position of. */
const always = (wanted: boolean, lack: string): Param<boolean> =>
  param.custom<boolean>(
    {
      kind: "switch",
      read(tokens) {
        const { place, keyword } = tokens;
        if (tokens.boolean() === wanted) return wanted;
        return tokens.fail("unsupported", lack, { fix: `Write "${keyword} ${wanted};".`, place });
      },
      write: (out, value) => out.value(value),
    },
    { default: wanted },
  );

/** The keyword of a kind of model that Spume lacks. */
const noneOnly = param.custom<string>(
  {
    kind: "word",
    read(tokens) {
      const { place, keyword } = tokens;
      const name = tokens.word();
      if (name === "none") return name;
      const message = `Spume's clouds have no ${keyword}, so "${name}" is not supported.`;
      return tokens.fail("unsupported", message, { fix: `Write "${keyword} none;" to do without.`, place });
    },
    write: (out, value) => out.word(value),
  },
  { default: "none" },
);

const interpolation = param.model(Interpolation, { default: "cell" });

const solutionParams = {
  coupled: always(false, "Two-way coupling is not supported: Spume's parcels do not act on the flow."),
  transient: always(true, "Steady tracking is not supported: Spume's parcels advance with the time steps."),
  maxCo: param.scalar({ min: 1e-4, default: 0.3 }),
  deltaTMax: param.scalar({ units: "s", above: 0, default: Infinity }),
  randomSeed: param.integer({ min: 0, default: 0 }),
  interpolationSchemes: param.dictionary(),
  integrationSchemes: param.dictionary(),
  // These concern only coupled or steady clouds.
  cellValueSourceCorrection: param.boolean({ default: false }),
  sourceTerms: param.dictionary({ optional: true }),
  calcFrequency: param.scalar({ optional: true }),
  maxTrackTime: param.scalar({ optional: true }),
  logFrequency: param.integer({ min: 0, default: 1 }),
};

const constantParams = {
  rho0: param.scalar({ units: "kg/m^3", above: 0, example: "1000", description: "The density of the particles." }),
  parcelTypeId: param.integer({ default: -1 }),
};

const lackingModels = [
  "dispersion",
  "collision",
  "stochasticCollision",
  "heatTransfer",
  "packing",
  "damping",
  "isotropy",
];

const subModelParams = {
  ...Object.fromEntries(lackingModels.map((kind) => [`${kind}Model`, noneOnly])),
  radiation: always(false, "Spume's parcels have no temperature, so radiation is not supported."),
  particleForces: param.dictionary(),
  injectionModels: param.dictionary(),
};

/** What a cloud's properties file selects. */
export interface CloudProperties {
  readonly maxCo: number;
  readonly deltaTMax: number;
  readonly randomSeed: number;
  readonly logFrequency: number;
  readonly rho0: number;
  readonly parcelTypeId: number;
  readonly interpolation: Readonly<Record<"U" | "mu", Interpolation>>;
  readonly integration: IntegrationScheme;
  readonly forces: readonly ParticleForce[];
  readonly injections: ReadonlyMap<string, Injection>;
  readonly patchInteraction: PatchInteraction;
  readonly surfaceFilm: SurfaceFilm;
}

function readGravity(mesh: FvMesh): readonly number[] {
  const { runtime } = mesh;
  const file = [mesh.path("constant/g"), "constant/g"].find((path) => runtime.files.exists(path));
  if (file === undefined) {
    const fix = 'Write it with "dimensions [0 1 -2 0 0 0 0]; value (0 -9.81 0);".';
    throw new SpumeError({
      code: "missing-file",
      message: "A cloud needs gravity, from this file.",
      fix,
      file: "constant/g",
    });
  }
  const dictionary = runtime.dictionary(file);
  const units = dictionary.find("dimensions");
  if (units?.read(Dimensions.read).equals(Dimensions.of("m/s^2")) === false) {
    const fix = "Write [0 1 -2 0 0 0 0].";
    throw new SpumeError({ code: "wrong-dimensions", message: "Gravity is an acceleration.", fix, place: units.place });
  }
  return [...getDimensioned(dictionary, "value", Shape.vector, { units: "m/s^2" }).data];
}

/** A force is named by its keyword, alone or before its settings. */
function forceOf(entry: Entry, context: CloudContext): ParticleForce {
  const { keyword, dictionary, place } = entry;
  if (!dictionary) {
    entry.tokens().expectEnd();
    return ParticleForce.New({ name: keyword, place }, context);
  }
  const type = Entry.of("type", [{ kind: "word", value: keyword, place }], place);
  return ParticleForce.New(
    dictionary.has("type") ? dictionary : dictionary.withEntries([type, ...dictionary]),
    context,
  );
}

function refuseFunctions(file: Dictionary): void {
  for (const { keyword, place } of file.findDict("cloudFunctions") ?? []) {
    const fix = "Remove it. The cloud's table in postProcessing has the mass that each patch has taken.";
    throw new SpumeError({
      code: "unsupported",
      message: `The cloud function "${keyword}" is not supported.`,
      fix,
      place,
    });
  }
}

/** Builds a cloud's models, or gives nothing if it is not `active`. `velocity` names the flow's field. */
export function readProperties(mesh: FvMesh, cloud: string, velocity: string): CloudProperties | undefined {
  const { runtime } = mesh;
  const file = runtime.dictionary(mesh.path(`constant/${cloud}Properties`));
  const bare: MeshContext = { runtime, mesh };
  if (!file.subDict("solution").getOrDefault("active", read.boolean, true)) return undefined;
  const context = {
    ...bare,
    gravity: runtime.recover(
      () => readGravity(mesh),
      () => [0, 0, 0],
    ),
  };
  const shared = { shared: true };
  const solution = readParams(solutionParams, file.subDict("solution"), context);
  const constants = readParams(constantParams, file.subDict("constantProperties"), context, shared);
  const subModels = file.subDict("subModels");
  const { particleForces, injectionModels } = readParams(subModelParams, subModels, context, shared);
  runtime.recover(() => refuseFunctions(file));

  const U = solution.interpolationSchemes.has(velocity) ? velocity : "U";
  const schemes = { [U]: param.model(Interpolation, { example: "cell" }), rho: interpolation, mu: interpolation };
  const interpolations = readParams(schemes, solution.interpolationSchemes, context, shared);
  const integration = { U: param.model(IntegrationScheme, { example: "Euler" }) };
  const orNone = <M extends Model>(family: { family: { keyword: string } }, make: (from: Dictionary) => M): M => {
    const { keyword } = family.family;
    const { place } = subModels;
    const none = subModels.withEntries([Entry.of(keyword, [{ kind: "word", value: "none", place }], place)]);
    return runtime.recover(
      () => make(subModels),
      () => make(none),
    );
  };
  const injectionOf = (entry: Entry): [string, Injection][] =>
    runtime.recover(() => [[entry.keyword, Injection.New(injectionModels.subDict(entry.keyword), context)]]) ?? [];
  return {
    ...solution,
    ...constants,
    interpolation: { U: interpolations[U], mu: interpolations.mu },
    integration: readParams(integration, solution.integrationSchemes, context, shared).U,
    forces: [...particleForces].flatMap((entry) => runtime.recover(() => forceOf(entry, context)) ?? []),
    injections: new Map([...injectionModels].flatMap(injectionOf)),
    patchInteraction: orNone(PatchInteraction, (from) => PatchInteraction.New(from, context)),
    surfaceFilm: orNone(SurfaceFilm, (from) => SurfaceFilm.New(from, context)),
  };
}
