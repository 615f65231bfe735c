import { param, type Declared } from "@spume/core";
import { CoordinateRotation } from "@spume/finite-volume";
import { cross, fromColumns, globalAxes, product, turn, unit, unitAcross } from "./vectors.js";

const degrees = param.boolean({ default: true, description: "Off, angles are in radians." });
const radians = (angle: number, inDegrees: boolean): number => (inDegrees ? (angle * Math.PI) / 180 : angle);
const angles = (description: string): Declared<readonly number[], false> =>
  param.vector({ aliases: [{ name: "rotation", version: 1806 }], example: "(30 45 0)", description });

/** Turns about each of the local axes that `order` names, in turn. */
function successiveTurns(order: string, sizes: readonly number[], inDegrees: boolean): Float64Array {
  return sizes
    .map((size, index) => turn(globalAxes["xyz".indexOf(order[index])], radians(size, inDegrees)))
    .reduce(product);
}

export class NoRotation extends CoordinateRotation.define({ typeName: "none", description: "The global axes." }) {
  tensor(): Float64Array {
    return fromColumns(globalAxes);
  }
}

export class Axes extends CoordinateRotation.define({
  typeName: "axes",
  description: "Two of the local axes. Of e1 and e2, e2 and e3, or e3 and e1, the second is squared to the first.",
  aliases: [{ name: "axesRotation", version: 1806 }],
  example: "e1 (1 1 0);\ne2 (0 1 0);",
  params: {
    e1: param.vector({ optional: true, aliases: [{ name: "direction" }], description: "The local x axis." }),
    e2: param.vector({ optional: true, description: "The local y axis." }),
    e3: param.vector({ optional: true, aliases: [{ name: "axis" }], description: "The local z axis." }),
  },
}) {
  readonly #tensor = this.#fromPair();

  tensor(): Float64Array {
    return this.#tensor;
  }

  #fromPair(): Float64Array {
    const given = [this.params.e1, this.params.e2, this.params.e3];
    for (let first = 0; first < 3; first++) {
      const second = (first + 1) % 3;
      const [exact, rough] = [given[first], given[second]];
      if (!exact || !rough) continue;
      const along = unit(exact) ?? this.fail(`The axis e${first + 1} has no length.`, "Give it a direction.");
      const across =
        unitAcross(rough, along) ??
        this.fail(`The axes e${first + 1} and e${second + 1} span no plane.`, "Give them different directions.");
      const found = [along, across, cross(along, across)];
      return fromColumns(found.map((_, axis) => found[(axis - first + 3) % 3]));
    }
    return this.fail(
      "Two of the axes e1, e2 and e3 are needed.",
      'For the global axes, write "e1 (1 0 0); e2 (0 1 0);".',
    );
  }
}

export class AxisAngle extends CoordinateRotation.define({
  typeName: "axisAngle",
  description: "A turn about one axis, by the right-hand rule.",
  params: {
    axis: param.vector({ description: "The direction that it turns about." }),
    angle: param.scalar({ example: "30", description: "How far it turns." }),
    degrees,
  },
}) {
  readonly #axis = unit(this.params.axis) ?? this.fail("The axis has no length.", "Give it a direction.");

  tensor(): Float64Array {
    return turn(this.#axis, radians(this.params.angle, this.params.degrees));
  }
}

export class Euler extends CoordinateRotation.define({
  typeName: "euler",
  description: "Three turns, each about a local axis as the turns before have left it.",
  aliases: [{ name: "EulerRotation", version: 1806 }],
  params: {
    angles: angles("The three angles, in order."),
    order: param.choice(["xzx", "xyx", "yxy", "yzy", "zyz", "zxz", "xzy", "xyz", "yxz", "yzx", "zyx", "zxy"], {
      default: "zxz",
      description: "The axes that they turn about.",
    }),
    degrees,
  },
}) {
  tensor(): Float64Array {
    return successiveTurns(this.params.order, this.params.angles, this.params.degrees);
  }
}

export class StarCd extends CoordinateRotation.define({
  typeName: "starcd",
  description: "Turns about the local z, x and y axes, in that order.",
  aliases: [{ name: "STARCDRotation", version: 1806 }],
  params: { angles: angles("The angles about z, x and y."), degrees },
}) {
  tensor(): Float64Array {
    return successiveTurns("zxy", this.params.angles, this.params.degrees);
  }
}

export class AxisOnly extends CoordinateRotation.define({
  typeName: "cylindrical",
  description: "Only the local z axis, which is all that a cylindrical system needs.",
  params: { axis: param.vector({ aliases: [{ name: "e3", version: -1806 }], description: "The local z axis." }) },
}) {
  readonly #axis = unit(this.params.axis) ?? this.fail("The axis has no length.", "Give it a direction.");

  /** The local x axis lies nearest to the global one that follows the axis's largest component. */
  tensor(): Float64Array {
    const axis = this.#axis;
    const sizes = axis.map(Math.abs);
    const next = globalAxes[(sizes.indexOf(Math.max(...sizes)) + 1) % 3];
    const across = unitAcross(next, axis) ?? next;
    return fromColumns([across, cross(axis, across), axis]);
  }
}
