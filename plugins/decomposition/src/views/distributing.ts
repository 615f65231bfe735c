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
import { claimOn, Dividers, writtenAs } from "../objects/dividers.js";
import { isMeshProper, objectPath, served, servedMesh, View } from "./view.js";

/** A region's mesh and its division. */
interface Division {
  readonly whole: PolyMesh;
  readonly own: MeshPart;
  /** Only dividers and the master, which joins what is written, ask for them. */
  readonly parts: () => MeshPart[];
  readonly dividers: Dividers;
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
    const original = once(() => super.find(file));
    const claim = claimOn(file, this.context, () => original()?.header?.className);
    if (claim) {
      const whole = original();
      const divider = whole && this.#division(claim.region).dividers.of(claim);
      if (!divider) return whole;
      const share = divider.split(file, whole)(this.context.runtime.communicator.rank);
      return share && served(file, writtenAs(file, share));
    }
    const path = objectPath(file);
    if (!path) return original();
    const { region, name } = path;
    if (path.inMesh) return this.exists(file) ? this.#findInMesh(file, region, name) : undefined;
    const found = original();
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
    const claim = claimOn(file, this.context, () => className);
    const divider = claim && this.#division(claim.region).dividers.of(claim);
    if (divider) {
      const shares = this.#gather(file, className, body);
      const joined = shares.length > 0 ? divider.join(file, shares) : undefined;
      if (joined) super.write(file, { ...options, className: joined.className }, (out) => joined.write(out));
      return;
    }
    if (!path || !fieldClass) return super.write(file, options, body);

    const { whole, parts } = this.#division(path.region);
    const fields = this.#gather(file, className, body).map((share) => share.dictionary());
    if (fields.length === 0) return;
    const joined = joinField(whole, parts(), fields, fieldClass);
    super.write(file, options, (out) => writeEntries(out, joined, false));
  }

  /** What each rank writes, on the master. The others get nothing. */
  #gather(file: string, className: string, body: (out: FoamWriter) => void): FoamFile[] {
    const { runtime } = this.context;
    // Shares travel with every digit, so that each number is rounded once, as in a serial run.
    const share = new FoamWriter({ format: "binary" });
    body(share.header({ className, object: file.slice(file.lastIndexOf("/") + 1) }));
    const shares = runtime.communicator.gatherBytes(share.bytes());
    return shares.map((bytes) => parseFile(bytes, runtime.readOptions(file, this)));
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
    const own = splitter.part(communicator.rank);
    const parts = once(() =>
      Array.from({ length: communicator.size }, (_, rank) => (rank === communicator.rank ? own : splitter.part(rank))),
    );
    const dividers = new Dividers({
      runtime,
      region,
      wholeMesh: () => located.mesh,
      parts,
      findWhole: (file) => super.find(file),
      findShare: () => undefined,
    });
    const division = { whole: located.mesh, own, parts, dividers };
    this.#divisions.set(region, division);
    return division;
  }
}
