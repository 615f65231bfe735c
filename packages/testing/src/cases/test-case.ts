import os from "node:os";
import path from "node:path";
import {
  Application,
  FieldType,
  FileHandler,
  Logger,
  MeshField,
  provide,
  Runtime,
  services,
  VolField,
  type FvMesh,
  type Plugin,
} from "@spume/core";
import { FoamWriter, formatDiagnostic, type Diagnostic } from "@spume/dictionary";
import { Dimensions, Field, Shape } from "@spume/fields";
import { polyMeshFiles, type PolyMesh } from "@spume/mesh";
import { boxMesh, type Point } from "./box-mesh.js";
import { beyondDefaults } from "./plugins.js";
import { TwinRanks } from "./twin-ranks.js";

/** What a case holds at the start. */
export interface CaseOptions {
  readonly mesh?: PolyMesh;
  /** Whole files, by their paths in the case. Dictionaries need no header. */
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  /** Entries to add to the end of files. They replace earlier ones, and sub-dictionaries merge. */
  readonly entries?: Readonly<Record<string, string>>;
  /** Plugins besides those that come with Spume. */
  readonly plugins?: readonly Plugin[];
  /** Where the case claims to lie, for a model that turns to the disk. The case itself writes nothing there. */
  readonly directory?: string;
}

/** A field's value as a function of position. */
export type Profile = (point: Point) => number | readonly number[];

/** What a field's file says besides its values. */
export interface FieldOptions {
  /** The name of its field type. Default: scalar, vector, symmTensor or tensor, by the number of components. */
  readonly type?: string;
  /** As in "m/s". Default: none. */
  readonly units?: string;
  /** Entries by patch name: `{ inlet: "type zeroGradient;" }`. Other patches hold the profile's values. */
  readonly conditions?: Readonly<Record<string, string>>;
}

const controlDict = `
startFrom latestTime; stopAt endTime; endTime 0.04; deltaT 0.01;
writeControl timeStep; writeInterval 2; writePrecision 17;
`;

const shapes = [Shape.scalar, Shape.vector, Shape.symmTensor, Shape.tensor];

/** Keeps diagnostics as values, as well as the text of the log. */
class CapturingLogger extends Logger {
  readonly diagnostics: Diagnostic[] = [];

  override report(diagnostic: Diagnostic): void {
    this.diagnostics.push(diagnostic);
  }
}

function* meshFiles(mesh: PolyMesh): Generator<[string, Uint8Array]> {
  for (const file of polyMeshFiles(mesh, "binary").files) {
    const out = new FoamWriter({ format: "binary" });
    file.write(out.header({ className: file.className, object: file.name, note: file.note }));
    yield [`constant/polyMesh/${file.name}`, out.bytes()];
  }
}

function* contentsOf(files: FileHandler, file: string): Generator<[string, Uint8Array]> {
  const bytes = files.readBytes(file);
  if (bytes) yield [file, bytes];
  else for (const name of files.list(file) ?? []) yield* contentsOf(files, path.posix.join(file, name));
}

/** A case that lives in memory: a real Runtime, with a small mesh, four time steps to run, and a captured log. */
export class TestCase {
  readonly runtime: Runtime;
  readonly #options: CaseOptions;
  readonly #lines: string[] = [];
  readonly #logger = new CapturingLogger({ out: { write: (text) => this.#lines.push(text) } });

  constructor(options: CaseOptions = {}) {
    const { mesh = boxMesh(), files, entries = {}, plugins = [] } = (this.#options = options);
    const makeFiles = (runtime: Runtime): FileHandler => {
      const store = FileHandler.New("memory", { runtime, inner: FileHandler.New("dummy", { runtime }) });
      for (const [name, content] of [
        ...meshFiles(mesh),
        ...Object.entries({ "system/controlDict": controlDict, ...files }),
      ]) {
        store.writeBytes(name, [Buffer.from(content)]);
      }
      for (const [name, text] of Object.entries(entries)) store.appendBytes(name, Buffer.from(`\n${text}\n`));
      return store;
    };
    this.runtime = new Runtime({
      case: options.directory ?? path.join(os.tmpdir(), "spume-case-in-memory"),
      env: {},
      log: this.#logger,
      communicator: mesh.patches.some(({ settings }) => settings?.has("neighbProcNo"))
        ? new TwinRanks({}, {})
        : undefined,
      plugins: beyondDefaults(plugins),
      services: [provide(services.files, makeFiles)],
    });
  }

  get mesh(): FvMesh {
    return this.runtime.mesh;
  }

  /** What has been logged so far, without warnings. */
  get log(): string {
    return this.#lines.join("");
  }

  /** The warnings so far, as a user would see them. */
  get warnings(): string[] {
    return this.#logger.diagnostics.filter(({ severity }) => severity !== "note").map((each) => formatDiagnostic(each));
  }

  /** Every file as it now is, by its path in the case. */
  get files(): Record<string, Uint8Array> {
    return Object.fromEntries(contentsOf(this.runtime.files, ""));
  }

  /** The text of a file. Absence is an error that lists the files there are. */
  text(file: string): string {
    const bytes = this.runtime.files.readBytes(file);
    if (bytes) return new TextDecoder().decode(bytes);
    throw new Error(`The case has no file "${file}". Its files: ${Object.keys(this.files).sort().join(", ")}.`);
  }

  /** Writes a volume field's file into the start time, for `VolField.read` or an application to find. */
  writeField(name: string, profile: Profile, { type, units = "", conditions = {} }: FieldOptions = {}): void {
    const { runtime, mesh } = this;
    const sample = ({ size, data }: Field): number[] =>
      Array.from({ length: size }, (_, at) => profile([...data.subarray(3 * at, 3 * at + 3)])).flat();
    const width = sample(mesh.centres.slice(0, 1)).length;
    const typeName = type ?? (shapes.find((shape) => shape.width === width) ?? Shape.scalar).name;
    const fieldType = FieldType.New(typeName, { runtime });
    const entry = (keyword: string, centres: Field): string => {
      const values = new Field({ name, shape: fieldType.shape, data: Float64Array.from(sample(centres)) });
      return new FoamWriter().entry(keyword, (out) => fieldType.writeValues(out, values)).toString();
    };
    for (const patchName of Object.keys(conditions)) mesh.patch(patchName);
    const patches = mesh.patches.map((patch) => {
      const usual = patch.isConstraint
        ? `type ${patch.typeName};`
        : `type fixedValue; ${entry("value", patch.centres)}`;
      return `${patch.name}\n{\n${conditions[patch.name] ?? usual}\n}\n`;
    });
    const className = `vol${typeName[0].toUpperCase()}${typeName.slice(1)}Field`;
    const body = `dimensions ${Dimensions.of(units).toString()};\n${entry("internalField", mesh.centres.internal)}`;
    const header = new FoamWriter().header({ className, object: name }).bytes();
    const text = Buffer.from(`${body}boundaryField\n{\n${patches.join("")}}\n`);
    runtime.files.writeBytes(`${runtime.time.startDirectory}/${name}`, [header, text]);
  }

  /** Makes and registers a volume field, by way of its file. */
  field<S extends string = string>(name: string, profile: Profile, options?: FieldOptions): VolField<S> {
    this.writeField(name, profile, options);
    return VolField.read<S>(this.mesh, name);
  }

  /** Moves on by one time step, and corrects the boundaries of some fields. */
  advance(...fields: VolField[]): void {
    this.runtime.time.advance();
    for (const field of fields) field.correctBoundaryConditions();
  }

  /** Writes every registered field into the current time's directory. */
  write(): void {
    const { objects } = this.mesh;
    for (const name of objects.names(MeshField)) objects.get(name, MeshField).write();
  }

  /** Runs controlDict's application, with its function objects, to the end time. */
  async run(): Promise<void> {
    await Application.forCase(this.runtime).run();
  }

  /** A new case over a copy of the files as they now are. It starts from the latest time. */
  restart(entries?: CaseOptions["entries"]): this {
    const Same = this.constructor as new (options: CaseOptions) => this;
    return new Same({ ...this.#options, files: this.files, entries });
  }

  /** Disposes of the Runtime's services. */
  dispose(): void {
    this.runtime.dispose();
  }
}
