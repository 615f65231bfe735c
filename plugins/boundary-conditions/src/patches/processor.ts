import { CoupledPatch, param, type FvMesh } from "@spume/core";
import { Field, Shape } from "@spume/fields";
import { CyclicPatch, type Side } from "./cyclic.js";

const bytesOf = (values: Float64Array): Uint8Array =>
  new Uint8Array(values.buffer, values.byteOffset, values.byteLength);

/** Faces that this rank shares with another, which lists them in the same order. */
abstract class SharedPatch extends CoupledPatch.withParams({
  myProcNo: param.integer({ min: 0, description: "The rank that has this side." }),
  neighbProcNo: param.integer({ min: 0, description: "The rank that has the other side." }),
  transform: param.word({ optional: true, description: "Carried for OpenFOAM: the faces decide the transformation." }),
  matchTolerance: param.scalar({ min: 0, default: 1e-4, description: "How far the two sides may differ, relatively." }),
  rotationAxis: param.vector({ optional: true }),
  rotationCentre: param.vector({ units: "m", optional: true }),
  separationVector: param.vector({ units: "m", optional: true }),
}) {
  readonly #communicator = this.context.runtime.communicator;
  #knownTags: readonly [number, number] | undefined;

  /** Of the messages sent and received. They tell apart the patches that join the same two ranks. */
  protected abstract tags(): readonly [number, number];

  /** Takes in the far side's faces, which are as many as these. */
  protected abstract meet(far: Side): void;

  send(own: Float64Array): void {
    this.#communicator.send(this.params.neighbProcNo, (this.#knownTags ??= this.tags())[0], bytesOf(own));
  }

  receive(out: Float64Array): void {
    this.#communicator.receiveInto(this.params.neighbProcNo, (this.#knownTags ??= this.tags())[1], bytesOf(out));
  }

  override validate(): void {
    this.mesh.cached(SharedPatch.#sendFaces);
    const { myProcNo, neighbProcNo } = this.params;
    const bytes = this.#communicator.receive(neighbProcNo, this.tags()[1]);
    const values = new Float64Array(new Uint8Array(bytes).buffer);
    const size = values.length / 7;
    if (size !== this.size) {
      const message = `The patch "${this.name}" has ${this.size} faces on rank ${myProcNo}, but ${size} on rank ${neighbProcNo}.`;
      this.fail(message, "Decompose the case again.");
    }
    this.meet({
      name: `rank ${neighbProcNo}`,
      size,
      magAreas: new Field({ name: "magSf", shape: Shape.scalar, data: values.subarray(0, size) }),
      centres: new Field({ name: "Cf", shape: Shape.vector, data: values.subarray(size, 4 * size) }),
      normals: new Field({ name: "n", shape: Shape.vector, data: values.subarray(4 * size) }),
    });
  }

  /** All of a mesh's patches send before any receives, so their order on each rank does not matter. */
  static readonly #sendFaces = ({ patches }: FvMesh): void => {
    for (const patch of patches.filter((each) => each instanceof SharedPatch)) {
      patch.#checkRanks();
      const values = new Float64Array(7 * patch.size);
      values.set(patch.magAreas.data);
      values.set(patch.centres.data, patch.size);
      values.set(patch.normals.data, 4 * patch.size);
      patch.send(values);
    }
  };

  #checkRanks(): void {
    const { rank, size } = this.#communicator;
    const { myProcNo, neighbProcNo } = this.params;
    if (myProcNo === rank && neighbProcNo < size) return;
    this.fail(
      `The patch "${this.name}" joins ranks ${myProcNo} and ${neighbProcNo}, but this is rank ${rank} of ${size}.`,
      "Run the whole case, with as many ranks as it was decomposed for.",
    );
  }
}

export class ProcessorPatch extends SharedPatch.define({
  typeName: "processor",
  description: "Internal faces of the whole mesh that lie between two ranks' cells.",
  constraint: true,
  group: "processor",
}) {
  override readonly isInterior = true;

  protected tags(): readonly [number, number] {
    return [firstTag, firstTag];
  }

  protected meet({ magAreas, name }: Side): void {
    const { matchTolerance } = this.params;
    const face = this.magAreas.data.findIndex(
      (area, at) => Math.abs(area - magAreas.data[at]) > 2 * matchTolerance * area,
    );
    if (face < 0) return;
    const fix = "Decompose the case again, with a higher writePrecision or in binary.";
    this.fail(`Face ${face} of the patch "${this.name}" differs in area from that on ${name}.`, fix);
  }
}

/** Patches use the upper half of a communicator's tags, and leave the lower to other models. */
const firstTag = 0x8000;

export class ProcessorCyclicPatch extends SharedPatch.define({
  typeName: "processorCyclic",
  description: "Faces of a cyclic patch whose far cells another rank has.",
  constraint: true,
  group: "processorCyclic",
  params: { referPatch: param.word({ description: "The cyclic that the faces belong to." }) },
}) {
  #rotation: Float64Array | undefined;

  override get rotation(): Float64Array | undefined {
    return this.#rotation;
  }

  protected tags(): readonly [number, number] {
    // Every rank has the same cyclics in the same order.
    const cyclics = this.mesh.patches.filter((patch) => patch instanceof CyclicPatch);
    return [firstTag + 1 + cyclics.indexOf(this.#cyclic), firstTag + 1 + cyclics.indexOf(this.#cyclic.partner)];
  }

  protected meet(far: Side): void {
    this.#rotation = this.#cyclic.match(this, far);
  }

  get #cyclic(): CyclicPatch {
    const cyclic = this.mesh.patch(this.params.referPatch, this.place);
    if (cyclic instanceof CyclicPatch) return cyclic;
    return this.fail(`The referPatch "${cyclic.name}" of "${this.name}" is not a cyclic.`, "Decompose the case again.");
  }
}
