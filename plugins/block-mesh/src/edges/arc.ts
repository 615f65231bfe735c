import { param } from "@spume/core/selection";
import type { TokenStream } from "@spume/dictionary";
import { between, cross, distance, dot, magnitude, minus, plus, times, unit, type Vector } from "../vector.js";
import { BlockEdge } from "./block-edge.js";

type ArcForm = { through: Vector } | { origin: Vector; flatness: number } | { degrees: number; axis: Vector };

/** A turn of `angle` radians about a unit `axis` through `centre`. */
interface Turn {
  readonly centre: Vector;
  readonly axis: Vector;
  readonly angle: number;
}

function readForm(tokens: TokenStream): ArcForm {
  const hasOrigin = tokens.accept("origin");
  const number = tokens.peek()?.kind === "number" ? tokens.scalar() : undefined;
  const vector = tokens.tuple(3);
  if (hasOrigin) return { origin: vector, flatness: number ?? 1 };
  return number === undefined ? { through: vector } : { degrees: number, axis: vector };
}

const shape = param.custom<ArcForm>({
  kind: "point",
  description:
    'A point on the arc; or "origin", an optional factor on the radius, and the centre; or degrees and an axis.',
  example: "(0.7 0.3 0)",
  read: readForm,
  write: (out, form) => {
    if ("through" in form) out.value(form.through);
    else if ("origin" in form) out.word("origin").value(form.flatness).value(form.origin);
    else out.value(form.degrees).value(form.axis);
  },
});

/** Vectors closer to parallel than this sine span no plane. */
const leastSine = 1e-12;

const sine = (a: Vector, b: Vector): number => magnitude(cross(a, b)) / (magnitude(a) * magnitude(b));
const angleBetween = (a: Vector, b: Vector): number => Math.atan2(magnitude(cross(a, b)), dot(a, b));

/** Part of a circle. */
export class Arc extends BlockEdge.define({
  typeName: "arc",
  description: "A circular arc through a point, about an origin, or by an angle about an axis.",
  params: { shape },
}) {
  readonly #turn = this.#findTurn(this.params.shape);

  pointAt(fraction: number): Vector {
    const { centre, axis, angle } = this.#turn;
    const radius = minus(this.start, centre);
    const turned = plus(
      times(radius, Math.cos(fraction * angle)),
      times(cross(axis, radius), Math.sin(fraction * angle)),
    );
    // Ends that are apart along a given axis make a helix.
    const rise = times(axis, fraction * dot(minus(this.end, this.start), axis));
    return plus(plus(centre, turned), rise);
  }

  #findTurn(form: ArcForm): Turn {
    if ("through" in form) return this.#through(form.through);
    return "origin" in form ? this.#about(form.origin, form.flatness) : this.#byAngle(form.degrees, form.axis);
  }

  #through(point: Vector): Turn {
    const [toPoint, chord] = [minus(point, this.start), minus(this.end, this.start)];
    if (!(sine(toPoint, chord) > leastSine)) {
      this.fail(
        "The point of this arc is in line with its ends.",
        "Move the point, or remove the edge to leave it straight.",
      );
    }
    const normal = cross(toPoint, chord);
    const along = (0.5 * dot(chord, minus(chord, toPoint))) / dot(normal, normal);
    const centre = plus(between(this.start, point, 0.5), times(cross(normal, toPoint), along));
    const [first, middle, last] = [this.start, point, this.end].map((each) => minus(each, centre));
    // As in OpenFOAM, the arc sets off by the shorter way towards the point.
    const heading = cross(first, sine(first, middle) > leastSine ? middle : times(last, -1));
    const short = angleBetween(first, last);
    const angle = dot(heading, cross(first, last)) < 0 ? 2 * Math.PI - short : short;
    return { centre, angle, axis: unit(times(normal, Math.sign(dot(normal, heading)))) };
  }

  /** The centre moves, if need be, so that both ends are at the mean radius times `flatness`. */
  #about(origin: Vector, flatness: number): Turn {
    const [first, last] = [minus(this.start, origin), minus(this.end, origin)];
    if (!(sine(first, last) > leastSine)) {
      this.fail("The origin of this arc is in line with its ends.", "Give a point on the arc instead of its origin.");
    }
    if (!(flatness > 0)) this.fail("The factor on an arc's radius must be above 0.", "Leave it out for a true circle.");
    const halfChord = distance(this.start, this.end) / 2;
    const mean = (magnitude(first) + magnitude(last)) / 2;
    const radius = flatness === 1 ? mean : Math.max(flatness * mean, 1.001 * halfChord);
    return this.#onChord(unit(cross(first, last)), 2 * Math.asin(Math.min(1, halfChord / radius)));
  }

  #byAngle(degrees: number, axis: Vector): Turn {
    if (!(degrees !== 0 && Math.abs(degrees) < 360 && sine(axis, minus(this.end, this.start)) > leastSine)) {
      this.fail(
        "This angle and axis give no arc.",
        "Give an angle between 0 and 360 degrees, and an axis across the edge.",
      );
    }
    return this.#onChord(unit(axis), (degrees * Math.PI) / 180);
  }

  #onChord(axis: Vector, angle: number): Turn {
    const inward = cross(axis, minus(this.end, this.start));
    const chord = cross(inward, axis);
    const centre = plus(this.start, plus(times(chord, 0.5), times(inward, 0.5 / Math.tan(angle / 2))));
    return { centre, axis, angle };
  }
}
