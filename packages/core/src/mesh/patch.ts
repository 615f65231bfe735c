import type { TokenStream } from "@spume/dictionary";
import { Field, rotate, type Shape } from "@spume/fields";
import type { PolyPatch } from "@spume/mesh";
import type { RuntimeContext } from "../runtime/runtime.js";
import { defineFamily } from "../selection/model.js";
import type { FvMesh } from "./fv-mesh.js";
import { patchDeltaCoefficients, patchGeometry, type PatchGeometry } from "./geometry.js";

/** What a patch receives. */
export interface PatchContext extends RuntimeContext {
  /** Still under construction while a patch's constructor runs: only its `poly` is ready. */
  readonly mesh: FvMesh;
  readonly poly: PolyPatch;
}

/** A part of the boundary, as the `type` in the mesh's `boundary` file selects it. */
export abstract class Patch extends defineFamily({
  name: "patchType",
  description: "The kind of a part of the mesh's boundary.",
  toleratedKeywords: ["nFaces", "startFace", "inGroups", "physicalType", "faces"],
})<PatchContext> {
  static override readonly traits: {
    /** Every field must have the boundary condition of the same name here. */
    readonly constraint: boolean;
    /** A group that all patches of this type belong to. */
    readonly group: string | undefined;
    /** False for the patches that close an unsolved direction, on which fields have no values. */
    readonly holdsValues: boolean;
  } = { constraint: false, group: undefined, holdsValues: true };

  readonly #traits = (this.constructor as typeof Patch).traits;
  #normals: Field<"vector"> | undefined;
  #geometry: PatchGeometry | undefined;
  #deltas: Field<"scalar"> | undefined;

  readonly mesh = this.context.mesh;
  readonly name = this.context.poly.name;
  readonly isConstraint = this.#traits.constraint;
  readonly groups: readonly string[] = [...new Set([...this.context.poly.groups, this.#traits.group ?? []].flat())];
  /** The number of faces that hold values. */
  readonly size = this.#traits.holdsValues ? this.context.poly.size : 0;
  /** The cell behind each face. */
  readonly faceCells = this.mesh.poly.owner.subarray(this.context.poly.start, this.context.poly.start + this.size);

  /** Its first face in the FvMesh's numbering. */
  get start(): number {
    return this.mesh.startOf(this);
  }

  /** Outward vectors as long as the faces' areas. */
  get areas(): Field<"vector"> {
    return this.#alone?.areas.slice(0) ?? this.mesh.areas.onPatch(this);
  }

  get magAreas(): Field<"scalar"> {
    return this.#alone?.magAreas.slice(0) ?? this.mesh.magAreas.onPatch(this);
  }

  get centres(): Field<"vector"> {
    return this.#alone?.centres.slice(0) ?? this.mesh.faceCentres.onPatch(this);
  }

  /** One over the distance from each face to its cell's centre. */
  get deltaCoefficients(): Field<"scalar"> {
    if (!this.context.runtime.time.isSaved || this instanceof CoupledPatch)
      return this.mesh.deltaCoefficients.onPatch(this);
    return (this.#deltas ??= patchDeltaCoefficients(this)).slice(0);
  }

  /** Outward unit vectors. */
  get normals(): Field<"vector"> {
    return (this.#normals ??= this.areas.dividedBy(this.magAreas).copy().named("n"));
  }

  /** Reads a list with a value for each face. During a check, those are the faces of the case's own mesh. */
  readList<S extends string>(tokens: TokenStream, shape: Shape<S>): Field<S> {
    const { recovery } = this.context.runtime;
    const size = recovery ? recovery.realSize(this) : this.size;
    const values = tokens.scalars({ width: shape.bare ? undefined : shape.width, size });
    const data = new Float64Array(this.size * shape.width).map((_, at) => values[at % values.length] ?? 0);
    return new Field({ shape, data });
  }

  /** Called once the mesh is whole. Override it to reject a geometry that the type cannot have. */
  validate(): void {
    // Any geometry suits an ordinary patch.
  }

  /** A saved time may need no other geometry than that of a few patches, so there each is measured alone. */
  get #alone(): PatchGeometry | undefined {
    return this.context.runtime.time.isSaved ? (this.#geometry ??= patchGeometry(this)) : undefined;
  }
}

/** A two-way channel between the sides of a coupled patch. Every link sends before any receives. */
export interface Link {
  /** `own` must stay untouched until all links have received. */
  send(own: Float64Array): void;
  /** Fills `out` with what the other side sent. */
  receive(out: Float64Array): void;
}

/**
 * A patch with cells on its far side, in this mesh or another rank's. Its faces take part in operators as internal
 * faces do, and a volume field's values on it are those of the far cells.
 */
export abstract class CoupledPatch extends Patch implements Link {
  /** Whether its faces are internal ones of the whole mesh, which only a decomposition has cut. */
  readonly isInterior: boolean = false;

  abstract send(own: Float64Array): void;
  abstract receive(out: Float64Array): void;

  /** The tensor that turns the far side's vectors into this side's frame, if they differ. */
  get rotation(): Float64Array | undefined {
    return undefined;
  }

  /** Receives values of a shape and turns them into this side's frame. */
  receiveTurned(shape: Shape, out: Float64Array): void {
    this.receive(out);
    if (this.rotation && shape.rank > 0) rotate(shape, out, this.rotation);
  }
}
