// Reading and writing fields that the solver does not.
import { FunctionObject, MeshField, param, SurfaceField, VolField, type FvMesh, type NamePattern } from "@spume/core";
import { FlowProperties } from "@spume/finite-volume";

/** Reads and registers a field of the time that the run starts from, if that has it. No write time writes it. */
export function readAtStart(mesh: FvMesh, name: string): MeshField | undefined {
  const { files, time } = mesh.runtime;
  const className = files.find(mesh.path(`${time.startDirectory}/${name}`))?.header?.className ?? "";
  if (className.startsWith("vol")) return VolField.read(mesh, name, { write: false });
  return className.startsWith("surface") ? SurfaceField.read(mesh, name, { write: false }) : undefined;
}

export class ReadFields extends FunctionObject.define({
  typeName: "readFields",
  description: "Reads fields that the solver does not, for other objects to use.",
  params: {
    fields: param.names({ example: "(omega)", description: "Fields of the time that the run starts from." }),
    readOnStart: param.boolean({ default: true, description: "Whether they are read before the first step." }),
  },
}) {
  #hasRead = false;

  override start(): void {
    if (this.params.readOnStart) this.#read();
  }

  override execute(): void {
    this.#read();
    this.matchFields(this.params.fields, this.mesh.objects.names(MeshField));
  }

  /** A saved time's fields are read by whichever object asks for them. */
  #read(): void {
    const { mesh, time } = this;
    if (time.isSaved || this.#hasRead) return;
    this.#hasRead = true;
    const files = this.runtime.files.list(mesh.path(time.startDirectory)) ?? [];
    for (const name of new Set(files.map((file) => file.replace(/\.gz$/, "")).sort())) {
      if (!this.params.fields.some((wanted) => wanted.matches(name)) || mesh.objects.find(name, MeshField)) continue;
      if (name !== "uniform" && name !== "polyMesh") readAtStart(mesh, name);
    }
  }
}

/** What a solver has at hand while it runs, but does not save. */
const unsaved: Readonly<Record<string, (flow: FlowProperties) => MeshField | undefined>> = {
  nu: (flow) => flow.nu(),
  phi: (flow) => flow.phi,
  rho: (flow) => flow.rho(),
};

export class WriteObjects extends FunctionObject.define({
  typeName: "writeObjects",
  description: "Writes fields that the solver holds, at times of your choosing.",
  aliases: [{ name: "writeRegisteredObject", version: 240 }],
  params: {
    objects: param.names({
      example: "(U)",
      aliases: [{ name: "objectNames" }],
      optional: true,
      description: "Names and patterns.",
    }),
    fields: param.names({ optional: true, description: "In place of objects, as a template's arguments give them." }),
    field: param.word({ optional: true, description: "One name, in place of objects." }),
    writeOption: param.choice(["anyWrite", "autoWrite", "noWrite", "log"], {
      default: "anyWrite",
      description: "All matches; only those that write times write; only the others; or none, but list what there is.",
    }),
    regExp: param.boolean({ default: true, description: "Whether quoted names are patterns." }),
    exclusiveWriting: param.unsupported("Remove it: write times always write the solver's own fields."),
  },
  example: "objects (U);",
}) {
  readonly #wanted = this.#readNames();

  override write(): void {
    const { mesh, time } = this;
    const { writeOption } = this.params;
    this.info(`${this.typeName} ${this.name} write:`);
    const held = mesh.objects.names(MeshField);
    if (writeOption === "log") return this.info(held.map((name) => `    ${name}\n`).join(""));
    const automatic = new Set(mesh.objects.autoWritten().map(({ name }) => name));
    const made = this.#unsavedFields(held);
    for (const name of this.matchFields(this.#wanted, [...held, ...made.keys()])) {
      // Writing a saved field again could only lose its digits and its macros.
      const isSaved = time.isSaved && this.runtime.files.exists(mesh.path(`${time.name}/${name}`));
      const isAutomatic = isSaved || automatic.has(name);
      if (writeOption === (isAutomatic ? "noWrite" : "autoWrite")) continue;
      if (isAutomatic && time.isWriteTime) {
        this.info(`    automatically written object ${name}`);
      } else {
        this.info(`    writing object ${name}`);
        (made.get(name) ?? mesh.objects.get(name, MeshField)).write();
      }
    }
    this.info();
  }

  #unsavedFields(held: readonly string[]): Map<string, MeshField> {
    const flow = FlowProperties.of(this.mesh, { place: this.place });
    const names = this.#wanted.map(({ text }) => text).filter((name) => Object.hasOwn(unsaved, name));
    const fields = names.flatMap((name) => (held.includes(name) ? [] : (unsaved[name](flow) ?? [])));
    return new Map(fields.map((field) => [field.name, field]));
  }

  #readNames(): readonly NamePattern[] {
    const { field, regExp, writeOption } = this.params;
    const objects = this.params.fields ?? this.params.objects;
    const literal = (text: string): NamePattern => ({ text, isPattern: false, matches: (name) => name === text });
    if (objects) return regExp ? objects : objects.map(({ text }) => literal(text));
    if (field !== undefined) return [literal(field)];
    return writeOption === "log" ? [] : this.fail(`"${this.name}" has no "objects".`, 'Add "objects (NAME ...);".');
  }
}
