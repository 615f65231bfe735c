import { singles } from "../bytes.js";
import type { Dataset } from "../export-source.js";
import { range } from "../geometry/parts.js";
import { fileName, UniqueNames } from "../names.js";
import type { CaseEntry, Step } from "./case-file.js";
import { EnsightFile } from "./file.js";
import { variableName, variablesOf, type Variable } from "./variables.js";

interface Cloud {
  readonly name: string;
  readonly names: UniqueNames;
  readonly sizes: Map<Step, number>;
  readonly variables: Map<string, Variable & { readonly written: Set<Step> }>;
}

interface StepFolders {
  label(step: Step): string;
  write(step: Step, file: string, chunks: Iterable<Uint8Array>): void;
}

/** The clouds of a case, as EnSight's measured data. */
export class Clouds {
  readonly #ascii: boolean;
  readonly #folders: StepFolders;
  readonly #clouds = new Map<string, Cloud>();

  constructor(ascii: boolean, folders: StepFolders) {
    this.#ascii = ascii;
    this.#folders = folders;
  }

  write(step: Step, source: string, { name, points, fields }: Dataset): void {
    const folder = [source, name].map((each) => fileName(each).replace(/[\s*]/g, "_")).join("/");
    const names = new UniqueNames(variableName, ["positions"]);
    const cloud: Cloud = this.#clouds.get(folder) ?? { name, names, sizes: new Map(), variables: new Map() };
    this.#clouds.set(folder, cloud);
    cloud.sizes.set(step, points.length / 3);
    this.#writePositions(step, folder, points);
    for (const field of fields) {
      const { shape, data } = field.read();
      for (const variable of variablesOf(field.name, shape, true)) {
        const key = cloud.names.of(variable.name);
        const known = cloud.variables.get(key) ?? { ...variable, name: key, written: new Set<Step>() };
        cloud.variables.set(key, known);
        known.written.add(step);
        this.#writeValues(step, folder, known, singles(data, shape.width, variable.components));
      }
    }
  }

  /** Fills in the times that lack a cloud, or one of its fields, and gives the lines for the case file. */
  finish(steps: readonly Step[], mask: string): { geometry: CaseEntry[]; variables: CaseEntry[] } {
    const geometry: CaseEntry[] = [];
    const variables: CaseEntry[] = [];
    for (const [folder, cloud] of [...this.#clouds].sort(([a], [b]) => (a < b ? -1 : 1))) {
      for (const step of steps) if (!cloud.sizes.has(step)) this.#writePositions(step, folder, new Float64Array());
      for (const [name, variable] of [...cloud.variables].sort(([a], [b]) => (a < b ? -1 : 1))) {
        for (const step of steps.filter((each) => !variable.written.has(each))) {
          const zeros = new Float32Array((cloud.sizes.get(step) ?? 0) * variable.components.length);
          this.#writeValues(step, folder, variable, zeros);
        }
        const keyword = `${variable.type} per measured node`;
        variables.push({ keyword, name: `c${geometry.length}${name}`, file: `${mask}/${folder}/${name}`, steps });
      }
      geometry.push({ keyword: "measured", file: `${mask}/${folder}/positions`, steps });
    }
    return { geometry, variables };
  }

  #writePositions(step: Step, folder: string, points: Float64Array): void {
    const count = points.length / 3;
    const out = new EnsightFile(this.#ascii).format().line(folder).line("particle coordinates").integer(count, 8);
    if (!this.#ascii) out.integers(range(1, count));
    this.#folders.write(step, `${folder}/positions`, out.reals(singles(points, 3, [0, 1, 2]), 3, true).chunks);
  }

  #writeValues(step: Step, folder: string, { name, type }: Variable, values: Float32Array): void {
    const description = `${this.#folders.label(step)}/${this.#clouds.get(folder)?.name}/${name} <${type}>`;
    const out = new EnsightFile(this.#ascii).line(description).reals(values, 6);
    // VTK's reader refuses a binary file that is too short to tell from Fortran's.
    if (!this.#ascii && values.length < 2) out.reals(new Float32Array(2));
    this.#folders.write(step, `${folder}/${name}`, out.chunks);
  }
}
