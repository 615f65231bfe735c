import { CoupledPatch, param } from "@spume/core";
import { cross, dot, length, minus, rotationAbout, scaled, turnBetween, unit, type Vector } from "./vectors.js";

export class CyclicPatch extends CoupledPatch.define({
  typeName: "cyclic",
  description: "One of two patches that are joined face by face, after a translation or rotation.",
  constraint: true,
  group: "cyclic",
  params: {
    neighbourPatch: param.word({ description: "The other patch of the pair." }),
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
    if (size === 0) return;
    const [own, far] = [this.magAreas.data, partner.magAreas.data];
    const unequal = own.findIndex((area, face) => Math.abs(area - far[face]) > 2 * this.params.matchTolerance * area);
    if (unequal >= 0) {
      const message = `Face ${unequal} of the cyclic "${this.name}" differs in area from that of "${partner.name}".`;
      this.fail(message, "List the faces of both patches in matching order, or raise matchTolerance.");
    }
    this.#rotation = this.params.transform === "rotational" ? this.#declaredRotation() : this.#rotationOfNormals();
  }

  private get partner(): CyclicPatch {
    if (this.#partner) return this.#partner;
    const partner = this.mesh.patch(this.params.neighbourPatch, this.place);
    if (partner instanceof CyclicPatch && partner !== this && partner.params.neighbourPatch === this.name) {
      return (this.#partner = partner);
    }
    const fix = `"${partner.name}" must be another cyclic, with "neighbourPatch ${this.name};".`;
    return this.fail(`The cyclic "${this.name}" and "${partner.name}" are not a pair.`, fix);
  }

  /** The turn about the given axis, measured at the face furthest from it, where it is most accurate. */
  #declaredRotation(): Float64Array {
    const { rotationAxis, rotationCentre } = this.params;
    if (!rotationAxis || !rotationCentre || length(rotationAxis) === 0) {
      this.fail(`The rotational cyclic "${this.name}" needs a rotationAxis of some length, and a rotationCentre.`);
    }
    const axis = unit(rotationAxis);
    const tangent = (patch: CyclicPatch, face: number): Vector =>
      cross(axis, minus(patch.centres.at(face), rotationCentre));
    let furthest = 0;
    for (let face = 1; face < this.size; face++) {
      if (length(tangent(this, face)) > length(tangent(this, furthest))) furthest = face;
    }
    const [from, to] = [tangent(this.partner, furthest), tangent(this, furthest)];
    return rotationAbout(axis, Math.atan2(dot(cross(from, to), axis), dot(from, to)));
  }

  /** The turn that makes the far side's normals oppose this side's, if they are not parallel already. */
  #rotationOfNormals(): Float64Array | undefined {
    const { transform, matchTolerance } = this.params;
    if (transform === "translational" || transform === "coincidentFullMatch") return undefined;
    const pairs = Array.from({ length: this.size }, (_, face) => [
      scaled(this.partner.normals.at(face), -1),
      this.normals.at(face),
    ]);
    const alignment = pairs.reduce((sum, [far, own]) => sum + Math.abs(dot(far, own)), 0);
    if (alignment >= this.size - matchTolerance * Math.sqrt(this.size)) return undefined;
    const [first, ...others] = pairs.map(([far, own]) => {
      const { axis, angle } = turnBetween(far, own);
      return rotationAbout(axis, angle);
    });
    if (others.every((other) => other.every((part, at) => Math.abs(part - first[at]) <= matchTolerance))) return first;
    const fix = 'Give "transform rotational;" with rotationAxis and rotationCentre.';
    return this.fail(`No one rotation can be worked out from the faces of the cyclic "${this.name}".`, fix);
  }
}
