import type { FileHandler } from "@spume/core";
import { FoamWriter, parseFile, SpumeError, type FoamFile } from "@spume/dictionary";
import type { PolyMesh } from "@spume/mesh";
import { once } from "../arrays.js";
import { fieldClassOf, writeEntries } from "../fields/field-class.js";
import { joinField } from "../fields/join-field.js";
import { FieldSplitter } from "../fields/split-field.js";
import { addressingFiles, isAttachment, readWholeMesh, splitAttachment } from "../mesh/mesh-files.js";
import type { MeshPart } from "../mesh/part.js";
import { MeshSplitter } from "../mesh/split-mesh.js";
import { assignCells, findDictionary } from "../methods/assignment.js";
import { isMeshProper, objectPath, served, servedMesh, View } from "./view.js";

/** A region's mesh and its division. */
interface Division {
  readonly whole: PolyMesh;
  readonly own: MeshPart;
  /** Only the master, which joins what is written, asks for them. */
  readonly parts: () => MeshPart[];
}

const addressing = /(cell|face|point|boundary)ProcAddressing$/;

/** All ranks must open a mesh together, and write each field together, as they do in any parallel run. */
export class Distributing extends View.define({
  typeName: "distributing",
  description: "A view that gives each rank its part of an undecomposed case, and gathers what they write.",
}) {
  readonly #divisions = new Map<string, Division>();

  override exists(file: string): boolean {
    return super.exists(objectPath(file)?.inMesh ? file.replace(addressing, "faces") : file);
  }

  override find(file: string): FoamFile | undefined {
    const path = objectPath(file);
    if (!path) return super.find(file);
    const { region, name } = path;
    if (path.inMesh) return this.exists(file) ? this.#findInMesh(file, region, name) : undefined;
    const found = super.find(file);
    const { runtime } = this.context;
    const fieldClass = fieldClassOf(found?.header?.className, this.context);
    if (!found || !fieldClass) return found;
    const { whole, own } = this.#division(region);
    const dictionary = once(() =>
      new FieldSplitter(whole, found.dictionary(), fieldClass).share(own, (warning) =>
        runtime.catalog.warnOnce(warning),
      ),
    );
    return { ...found, dictionary };
  }

  override write(file: string, options: Parameters<FileHandler["write"]>[1], body: (out: FoamWriter) => void): void {
    const path = objectPath(file);
    const { className } = options;
    const fieldClass = fieldClassOf(className, this.context);
    if (path?.inMesh && this.#divisions.has(path.region)) {
      const message = "A parallel run on an undecomposed case cannot write a mesh or a set.";
      throw new SpumeError({ code: "unsupported", message, fix: 'Run "spume decompose" first.', file });
    }
    if (!path || !fieldClass) return super.write(file, options, body);

    const { runtime } = this.context;
    const { whole, parts } = this.#division(path.region);
    // Shares travel with every digit, so that each number is rounded once, as in a serial run.
    const share = new FoamWriter({ format: "binary" });
    body(share.header({ className, object: path.name }));
    const shares = runtime.communicator.gatherBytes(share.bytes());
    if (!runtime.communicator.isMaster) return;
    const fields = shares.map((bytes) => parseFile(bytes, runtime.readOptions(file, this)).dictionary());
    const joined = joinField(whole, parts(), fields, fieldClass);
    super.write(file, options, (out) => writeEntries(out, joined, false));
  }

  #findInMesh(file: string, region: string, name: string): FoamFile | undefined {
    if (!isMeshProper(name) && !isAttachment(name) && !addressing.test(name)) return super.find(file);
    const { whole, own } = this.#division(region);
    if (isMeshProper(name)) return servedMesh(file, name, own.mesh());
    const labels = addressingFiles(own).find((each) => each.name === name);
    if (labels) return served(file, labels);
    const original = super.find(file);
    return original && served(file, splitAttachment(name, original, whole)(own));
  }

  #division(region: string): Division {
    const known = this.#divisions.get(region);
    if (known) return known;
    const { runtime } = this.context;
    const { communicator } = runtime;
    const located = readWholeMesh(this, region, runtime.time.value, (file) => super.find(file));
    const assign = (): Int32Array => {
      const file = findDictionary(runtime, region);
      return assignCells(
        runtime,
        located,
        communicator.size,
        file === undefined ? undefined : runtime.dictionary(file),
      );
    };
    const ranks = communicator.broadcast(communicator.isMaster ? assign() : undefined);
    const splitter = new MeshSplitter(located.mesh, ranks, communicator.size);
    const division = {
      whole: located.mesh,
      own: splitter.part(communicator.rank),
      parts: once(() => Array.from({ length: communicator.size }, (_, rank) => splitter.part(rank))),
    };
    this.#divisions.set(region, division);
    return division;
  }
}
