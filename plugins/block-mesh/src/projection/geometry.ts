import type { ModelContext } from "@spume/core/selection";
import { type Dictionary, didYouMean, type TokenStream } from "@spume/dictionary";
import { refuse } from "../description/labels.js";
import { dot, minus, plus, times, type Vector } from "../vector.js";
import { BlockSurface } from "./surfaces.js";

/** One surface, or the meeting of several. */
export interface Projection {
  readonly names: readonly string[];
  readonly project: (point: Vector) => Vector;
  /** The furthest that a vertex may be moved. Default: any distance. */
  readonly reach?: number;
}

/** The surfaces of a `geometry` dictionary. Only those that something is projected onto are made. */
export class Geometry {
  readonly #entries = new Map<string, Dictionary>();
  readonly #surfaces = new Map<string, BlockSurface>();
  readonly #context: ModelContext;

  constructor(geometry: Dictionary | undefined, context: ModelContext) {
    this.#context = context;
    for (const { keyword, dictionary } of geometry ?? []) {
      if (dictionary) this.#entries.set(dictionary.find("name")?.read((name) => name.string()) ?? keyword, dictionary);
    }
  }

  /** Reads the name of a surface, or a list of names. */
  read(tokens: TokenStream): Projection {
    const { place } = tokens;
    const single = tokens.peek()?.kind === "word";
    const named = single ? [this.#readSurface(tokens)] : tokens.list((items) => this.#readSurface(items));
    const surfaces = named.map(([, surface]) => surface);
    if (surfaces.length === 0) refuse(place, "unknown-surface", "This lists no surface.", 'Name one from "geometry".');
    const reach = Math.max(...surfaces.map((surface) => surface.reach));
    return { names: named.map(([name]) => name), project: (point) => project(point, surfaces), reach };
  }

  #readSurface(tokens: TokenStream): [name: string, surface: BlockSurface] {
    const { place } = tokens;
    const name = tokens.string();
    const settings = this.#entries.get(name);
    if (!settings) {
      const fix = didYouMean(name, this.#entries.keys()) ?? `Add: geometry { ${name} { type ...; } }`;
      refuse(place, "unknown-surface", `"geometry" has no surface "${name}".`, fix);
    }
    const surface = this.#surfaces.get(name) ?? BlockSurface.New(settings, this.#context);
    this.#surfaces.set(name, surface);
    return [name, surface];
  }
}

const mostSteps = 20;

/** With several surfaces, slides along the tangent plane of each in turn until it meets that of the next. */
function project(start: Vector, surfaces: readonly BlockSurface[]): Vector {
  let { point, normal } = surfaces[0].nearest(start);
  for (let step = 1; surfaces.length > 1 && step <= mostSteps; step++) {
    const next = surfaces[step % surfaces.length].nearest(point);
    const cosine = dot(normal, next.normal);
    if (Math.abs(cosine) >= 1 - 1e-6) continue;
    const slide = minus(next.normal, times(normal, cosine));
    point = plus(point, times(slide, dot(minus(next.point, point), next.normal) / (1 - cosine * cosine)));
    normal = next.normal;
  }
  return point;
}
