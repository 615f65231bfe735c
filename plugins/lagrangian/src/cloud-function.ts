import { FunctionObject, param, type FunctionObjectContext, type FvMesh, type ModelInput } from "@spume/core";
import { SpumeError } from "@spume/dictionary";
import { getDimensioned, Shape } from "@spume/fields";
import { FlowProperties } from "@spume/finite-volume";
import { Cloud } from "./cloud/cloud.js";
import { readProperties } from "./cloud/properties.js";
import { describe, summarise, type Summary } from "./cloud/summary.js";

/** The clouds that have run on a mesh. An edit to controlDict builds its objects afresh, and must not lose parcels. */
const cloudsOf = (): Map<string, Cloud> => new Map();

/** The solver calls the fluid's density rhoInf, and the function object rho. */
function readDensity(mesh: FvMesh): number {
  const { runtime } = mesh;
  const [usual, other] = ["transportProperties", "physicalProperties"].map((name) => mesh.path(`constant/${name}`));
  const properties = runtime.dictionary(!runtime.files.exists(usual) && runtime.files.exists(other) ? other : usual);
  const keyword = ["rhoInf", "rho"].find((name) => properties.has(name));
  const rho =
    keyword === undefined ? 0 : getDimensioned(properties, keyword, Shape.scalar, { units: "kg/m^3" }).data[0];
  if (rho > 0) return rho;
  throw new SpumeError({
    code: keyword ? "out-of-range" : "missing-keyword",
    message: "A cloud needs the density of the fluid, which must be above 0.",
    fix: 'Write "rhoInf 1.2;", in kg/m^3.',
    place: (keyword ? properties.entry(keyword) : properties).place,
  });
}

export class CloudFunction extends FunctionObject.define({
  typeName: "icoUncoupledKinematicCloud",
  description: "Carries a cloud of parcels with the flow, which they do not affect.",
  params: {
    kinematicCloud: param.word({
      default: "kinematicCloud",
      aliases: [{ name: "cloud" }, { name: "kinematicCloudName" }],
      description: "The cloud's name. Its models are in constant/<name>Properties.",
    }),
    U: param.word({ default: "U", aliases: [{ name: "UName" }], description: "The velocity that carries it." }),
  },
}) {
  /** Whether the velocity never changes, so that it is prepared for interpolation only once. */
  isFrozen = false;
  readonly #table = this.createTable([], { title: "Mass balance (kg)", file: "massBalance" });
  readonly #cloud: Cloud | undefined;
  readonly #rho: number = 0;
  #summary: Summary | undefined;

  constructor(input: ModelInput, context: FunctionObjectContext) {
    super(input, context);
    const { kinematicCloud: name, U, executeControl, executeInterval = 1 } = this.params;
    if (!/^\w[^/\\]*$/.test(name)) this.fail(`"${name}" cannot name a cloud.`, "Use letters and digits.");
    if (!["timeStep", "always"].includes(executeControl) || executeInterval > 1) {
      this.fail("A cloud must move in every step.", "Remove executeControl and executeInterval.");
    }
    if (this.time.isSaved) return;
    this.#rho = this.runtime.recover(
      () => readDensity(this.mesh),
      () => 1,
    );
    this.#cloud = this.mesh.cached(cloudsOf).get(name);
    const properties = this.#cloud ? undefined : readProperties(this.mesh, name, U);
    if (properties) this.#cloud = new Cloud(this.mesh, name, properties);
  }

  override start(): void {
    const cloud = this.#cloud;
    if (this.time.isSaved) this.info(`${this.name}: a cloud moves only during a run, so it is left as it is.`);
    if (!cloud) return;
    if (this.mesh.objects.find(cloud.name, Cloud)) {
      this.fail(
        `The cloud "${cloud.name}" is already being moved.`,
        'Give this one another name, as in "kinematicCloud dust;".',
      );
    }
    // Registered without `write`, since the step's fields are written before it has moved.
    this.mesh.objects.add(cloud);
    this.mesh.cached(cloudsOf).set(cloud.name, cloud);
  }

  override execute(): void {
    const cloud = this.#cloud;
    if (!cloud) return;
    const flow = FlowProperties.of(this.mesh, { U: this.params.U, place: this.place });
    if (cloud.initialMass === undefined) summarise(cloud);
    const added = cloud.evolve({ U: flow.U, nu: flow.nu(), rho: this.#rho, isFrozen: this.isFrozen });
    this.#summary = summarise(cloud);
    const { logFrequency } = cloud.properties;
    if (this.time.index % logFrequency !== 0) return;
    this.info(`\nSolving ${cloud.space.midPlane.dimensions}-D cloud ${cloud.name}`);
    cloud.injectors.forEach(({ name }, at) => {
      if (added[at] > 0) this.info(`\nCloud: ${cloud.name} injector: ${name}\n    Added ${added[at]} new parcels\n`);
    });
    this.info(`${describe(cloud, this.#summary, this.runtime.log).join("\n")}\n`);
  }

  override write(): void {
    if (!this.#summary) return;
    const { balance } = this.#summary;
    this.#table.columns = Object.keys(balance);
    this.#table.row(...Object.values(balance));
    for (const [name, value] of Object.entries(balance)) this.publish(name, value);
  }

  /** The cloud has files of its own, which every write time must have, whatever `writeControl` says of the table. */
  override writeState(): void {
    this.#cloud?.write();
  }

  override end(): void {
    if (this.#cloud) this.mesh.objects.remove(this.#cloud.name);
  }
}
