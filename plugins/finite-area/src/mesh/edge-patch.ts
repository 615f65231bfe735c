import { defineFamily, type Link, type RuntimeContext } from "@spume/core";
import type { AreaMesh } from "./area-mesh.js";
import type { PatchLayout } from "./layout.js";
import { unit, vectorAt, type Vector } from "./vectors.js";

/** What a patch of edges receives. */
export interface EdgePatchContext extends RuntimeContext {
  /** Still under construction while a patch's constructor runs. */
  readonly areaMesh: AreaMesh;
  /** @internal */
  readonly layout: PatchLayout;
}

/** Some outer edges of an area mesh, as the `type` in faBoundary selects them. */
export abstract class EdgePatch extends defineFamily({
  name: "faPatchType",
  description: "The kind of a part of an area mesh's rim.",
  tables: ["word"],
})<EdgePatchContext> {
  static override readonly traits: {
    /** Every field has the condition of the same name here. */
    readonly constraint: boolean;
    readonly holdsValues: boolean;
    /** Whether it has faces on its far side. It must then be a Link. */
    readonly coupled: boolean;
  } = { constraint: false, holdsValues: true, coupled: false };

  /** @internal */
  readonly traits = (this.constructor as typeof EdgePatch).traits;
  readonly name: string = this.context.layout.name;
  /** The number of edges that hold values. */
  readonly size: number = this.traits.holdsValues ? this.context.layout.edgeLabels.length : 0;

  /** Its first edge in the AreaMesh's numbering. */
  get start(): number {
    return this.context.areaMesh.startOf(this);
  }

  /** The face behind each edge. */
  get faces(): Int32Array {
    return this.context.areaMesh.owner.subarray(this.start, this.start + this.size);
  }

  /** @internal The normal of a plane that the surface is known to cross at a right angle here. */
  get plane(): Vector | undefined {
    return undefined;
  }
}

class Plain extends EdgePatch.define({
  typeName: "patch",
  description: "Edges that take any condition.",
  aliases: [{ name: "wall" }],
}) {}

class Symmetry extends EdgePatch.define({
  typeName: "symmetry",
  description: "A line of symmetry.",
  constraint: true,
}) {}

class Empty extends EdgePatch.define({
  typeName: "empty",
  description: "The sides of a strip, on which fields have no values.",
  constraint: true,
  holdsValues: false,
}) {}

class Wedge extends EdgePatch.define({
  typeName: "wedge",
  description: "A side of an axisymmetric strip.",
  constraint: true,
}) {
  override get plane(): Vector | undefined {
    const { areaMesh, layout } = this.context;
    const { patches, faceAreas } = areaMesh.volumeMesh.poly;
    const beside = layout.ngbPolyPatchIndex < 0 ? undefined : patches.at(layout.ngbPolyPatchIndex);
    if (beside?.type === "wedge") return beside.size > 0 ? unit(vectorAt(faceAreas, beside.start)) : undefined;
    return this.fail(
      `The wedge "${this.name}" does not lie beside a wedge of the volume mesh.`,
      "Name one as its neighbourPolyPatch.",
    );
  }
}

/** Apart from the tags of the volume mesh's patches, which count up from 0. */
const tag = 0xfa00;

const bytesOf = (values: Float64Array): Uint8Array =>
  new Uint8Array(values.buffer, values.byteOffset, values.byteLength);

class Processor
  extends EdgePatch.define({
    typeName: "processor",
    description: "Edges between two ranks.",
    constraint: true,
    coupled: true,
  })
  implements Link
{
  send(own: Float64Array): void {
    this.context.runtime.communicator.send(this.#other, tag, bytesOf(own));
  }

  receive(out: Float64Array): void {
    this.context.runtime.communicator.receiveInto(this.#other, tag, bytesOf(out));
  }

  get #other(): number {
    const { layout, runtime } = this.context;
    const { rank, size } = runtime.communicator;
    if (layout.ranks?.[0] === rank && layout.ranks[1] < size) return layout.ranks[1];
    return this.fail(
      `The patch "${this.name}" is not one of rank ${rank} of ${size}.`,
      'Run "spume decompose --force".',
    );
  }
}

export const edgePatches = [Plain, Symmetry, Empty, Wedge, Processor];
