import { CoupledPatch, param } from "@spume/core";
import { cross, dot, length, minus, rotationAbout, scaled, turnBetween, unit, type Vector } from "./vectors.js";

/** The faces on one side of a cyclic, or the part of them that two ranks share. */
export type Side = Pick<CoupledPatch, "name" | "size" | "magAreas" | "centres" | "normals">;

export class CyclicPatch extends CoupledPatch.define({
  typeName: "cyclic",
  description: "One of two patches that are joined face by face, after a translation or rotation.",
  constraint: true,
  group: "cyclic",
  params: {
    neighbourPatch: param.word({ description: "The other patch of the pair." }),
    coupleGroup: param.word({ optional: true, description: "Written by createBaffles. neighbourPatch prevails." }),
    transform: param.choice(["unknown", "rotational", "translational", "noOrdering", "coincidentFullMatch"], {
      default: "unknown",
      description: "With unknown, it is worked out from the faces' normals.",
    }),
    rotationAxis: param.vector({ optional: true }),
    rotationCentre: param.vector({ units: "m", optional: true }),
    separationVector: param.vector({ units: "m", optional: true, description: "The faces' own positions prevail." }),
    matchTolerance: param.scalar({
      min: 0,
      default: 1e-4,
      description: "How far the two sides may differ, relatively.",
    }),
  },
}) {
  #outgoing: Float64Array = new Float64Array();
  #partner: CyclicPatch | undefined;
  #rotation: Float64Array | undefined;

  override get rotation(): Float64Array | undefined {
    return this.#rotation;
  }

  send(own: Float64Array): void {
    this.#outgoing = own;
  }

  receive(out: Float64Array): void {
    out.set(this.partner.#outgoing);
  }

  override validate(): void {
    const { partner, size } = this;
    if (partner.size !== size) {
      this.fail(
        `The cyclic "${this.name}" has ${size} faces, but its neighbour "${partner.name}" has ${partner.size}.`,
      );
    }
    this.#rotation = this.match(this, partner);
  }

  /** Checks that two sides' faces match, and returns the tensor that turns the far side's vectors, if they differ. */
  match(own: Side, far: Side): Float64Array | undefined {
    if (own.size === 0) return undefined;
    const { transform, matchTolerance } = this.params;
    const farAreas = far.magAreas.data;
    const unequal = own.magAreas.data.findIndex(
      (area, face) => Math.abs(area - farAreas[face]) > 2 * matchTolerance * area,
    );
    if (unequal >= 0) {
      const message = `Face ${unequal} of the cyclic "${own.name}" differs in area from that of "${far.name}".`;
      this.fail(message, "List the faces of both patches in matching order, or raise matchTolerance.");
    }
    return transform === "rotational" ? this.#declaredRotation(own, far) : this.#rotationOfNormals(own, far);
  }

  /** The other patch of the pair. */
  get partner(): CyclicPatch {
    if (this.#partner) return this.#partner;
    const partner = this.mesh.patch(this.params.neighbourPatch, this.place);
    if (partner instanceof CyclicPatch && partner !== this && partner.params.neighbourPatch === this.name) {
      return (this.#partner = partner);
    }
    const fix = `"${partner.name}" must be another cyclic, with "neighbourPatch ${this.name};".`;
    return this.fail(`The cyclic "${this.name}" and "${partner.name}" are not a pair.`, fix);
  }

  /** The turn about the given axis, measured at the face furthest from it, where it is most accurate. */
  #declaredRotation(own: Side, far: Side): Float64Array {
    const { rotationAxis, rotationCentre } = this.params;
    if (!rotationAxis || !rotationCentre || length(rotationAxis) === 0) {
      this.fail(`The rotational cyclic "${this.name}" needs a rotationAxis of some length, and a rotationCentre.`);
    }
    const axis = unit(rotationAxis);
    const tangent = (patch: Side, face: number): Vector => cross(axis, minus(patch.centres.at(face), rotationCentre));
    let furthest = 0;
    for (let face = 1; face < own.size; face++) {
      if (length(tangent(own, face)) > length(tangent(own, furthest))) furthest = face;
    }
    const [from, to] = [tangent(far, furthest), tangent(own, furthest)];
    return rotationAbout(axis, Math.atan2(dot(cross(from, to), axis), dot(from, to)));
  }

  /** The turn that makes the far side's normals oppose this side's, if they are not parallel already. */
  #rotationOfNormals({ size, normals }: Side, other: Side): Float64Array | undefined {
    const { transform, matchTolerance } = this.params;
    if (transform === "translational" || transform === "coincidentFullMatch") return undefined;
    const pairs = Array.from({ length: size }, (_, face) => [scaled(other.normals.at(face), -1), normals.at(face)]);
    const alignment = pairs.reduce((sum, [far, own]) => sum + Math.abs(dot(far, own)), 0);
    if (alignment >= size - matchTolerance * Math.sqrt(size)) return undefined;
    const [first, ...others] = pairs.map(([far, own]) => {
      const { axis, angle } = turnBetween(far, own);
      return rotationAbout(axis, angle);
    });
    if (others.every((turn) => turn.every((part, at) => Math.abs(part - first[at]) <= matchTolerance))) return first;
    const fix = 'Give "transform rotational;" with rotationAxis and rotationCentre.';
    return this.fail(`No one rotation can be worked out from the faces of the cyclic "${this.name}".`, fix);
  }
}
