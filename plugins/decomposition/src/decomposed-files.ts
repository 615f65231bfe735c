import type { FileHandler } from "@spume/core";
import { parseFile, SpumeError, type Dictionary, type FoamFile } from "@spume/dictionary";
import { readPatches, readPolyMesh } from "@spume/mesh";
import { once } from "./arrays.js";
import type { FieldClass } from "./fields/field-class.js";
import { joinField } from "./fields/join-field.js";
import { JoinedMesh, mismatch } from "./mesh/joined-mesh.js";
import { join, joinAttachment, meshInstance, type Written } from "./mesh/mesh-files.js";
import type { MeshPart } from "./mesh/part.js";
import { Dividers, type Claim } from "./objects/dividers.js";

/** The processor directories of a case, read as one. */
export class DecomposedFiles {
  readonly ranks: readonly FileHandler[];
  readonly #files: FileHandler;
  readonly #meshes = new Map<string, JoinedMesh>();
  readonly #lastAsked = new Map<string, { readonly time: number; readonly instance: string }>();
  readonly #times = once(() => this.ranks[0].times());
  readonly #dividers = new Map<JoinedMesh, Dividers>();

  /** It is an error if the case is not decomposed. */
  constructor(files: FileHandler) {
    const count = files.decomposition();
    if (count === undefined) {
      const fix = 'Run "spume decompose" first. A run with --np on an undecomposed case writes ordinary times.';
      throw new SpumeError({ code: "not-decomposed", message: "The case has no processor directories.", fix });
    }
    this.#files = files;
    this.ranks = files.forRanks(count);
  }

  /** Where the ranks have a region's faces at a time. */
  instanceAt(region: string, time: number): string {
    const instance = this.#sinceLastAsked(region, time) ?? meshInstance(this.ranks[0], region, time);
    if (instance !== undefined) {
      this.#lastAsked.set(region, { time, instance });
      return instance;
    }
    const message = `The processor directories have no mesh${region && ` for the region "${region}"`}.`;
    throw new SpumeError({ code: "missing-file", message, fix: 'Check --region, or run "spume decompose --force".' });
  }

  meshAt(region: string, time: number): JoinedMesh {
    const directory = join(this.instanceAt(region, time), region, "polyMesh");
    const mesh =
      this.#meshes.get(directory) ?? new JoinedMesh(this.ranks.map((_, rank) => this.#part(rank, directory)));
    this.#meshes.set(directory, mesh);
    return mesh;
  }

  field(file: string, fieldClass: FieldClass, whole: JoinedMesh): Dictionary {
    const shares = this.#shares(file).map((share) => share.dictionary());
    return joinField(whole, whole.parts, shares, fieldClass);
  }

  attachment(directory: string, name: string, whole: JoinedMesh): Written {
    return joinAttachment(name, this.#shares(`${directory}/${name}`), whole);
  }

  /** The dividers for the mesh that a claimed file lies on. */
  dividers({ region, time }: Claim): Dividers {
    const whole = this.meshAt(region, time);
    const dividers =
      this.#dividers.get(whole) ??
      new Dividers({
        runtime: this.#files.context.runtime,
        region,
        wholeMesh: whole.mesh,
        parts: () => whole.parts,
        findWhole: (file) => this.#files.find(file),
        findShare: (rank, file) => this.#find(rank, file),
      });
    this.#dividers.set(whole, dividers);
    return dividers;
  }

  /** Each rank's file, if it has one. */
  sharesOf(file: string): (FoamFile | undefined)[] {
    return this.ranks.map((_, rank) => this.#find(rank, file));
  }

  /** On a walk forwards through the times, only those passed over are looked into. */
  #sinceLastAsked(region: string, time: number): string | undefined {
    const last = this.#lastAsked.get(region);
    if (!last || last.time > time) return undefined;
    const passed = last.time === time ? [] : this.#times().filter(({ value }) => value > last.time && value <= time);
    const hasFaces = ({ name }: { name: string }): boolean =>
      this.ranks[0].exists(join(name, region, "polyMesh/faces"));
    return passed.findLast(hasFaces)?.name ?? last.instance;
  }

  #shares(file: string): FoamFile[] {
    return this.ranks.map((_, rank) =>
      this.#require(rank, file, "Other ranks have it. The run may have been cut short."),
    );
  }

  /** Messages name the file as it is in the uncollated layout, so that they show its rank. */
  #find(rank: number, file: string): FoamFile | undefined {
    const files = this.ranks[rank];
    const bytes = files.readBytes(file) ?? files.readBytes(`${file}.gz`);
    const options = this.#files.context.runtime.readOptions(file, files);
    return bytes && parseFile(bytes, { ...options, name: `processor${rank}/${file}` });
  }

  #require(rank: number, file: string, fix: string): FoamFile {
    const found = this.#find(rank, file);
    if (found) return found;
    throw new SpumeError({
      code: "missing-file",
      message: "This file is missing.",
      fix,
      file: `processor${rank}/${file}`,
    });
  }

  #part(rank: number, directory: string): MeshPart {
    const shown = `processor${rank}/${directory}`;
    const fix =
      "A mesh that was made or changed in parallel has no addressing. OpenFOAM's reconstructParMesh makes it.";
    const labels = (kind: string): Int32Array =>
      this.#require(rank, `${directory}/${kind}ProcAddressing`, fix).tokens().labels();
    const patches = readPatches(this.#require(rank, `${directory}/boundary`, "Decompose the case again.").tokens());
    const [cells, faces, points] = [labels("cell"), labels("face"), once(() => labels("point"))];
    const last = patches.at(-1);
    if (last && last.start + last.size !== faces.length) {
      throw mismatch(
        `This lists ${faces.length} faces, but the mesh has ${last.start + last.size}.`,
        `${shown}/faceProcAddressing`,
      );
    }
    const mesh = once(() => {
      const found = readPolyMesh((name) => this.#find(rank, `${directory}/${name}`), shown);
      if (found.nCells === cells.length && found.nPoints === points().length) return found;
      throw mismatch("This mesh and its addressing have different numbers of cells or points.", shown);
    });
    return { cells, faces, patches, points, mesh };
  }
}
