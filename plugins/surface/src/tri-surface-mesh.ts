import { BlockSurface, type Footing } from "@spume/block-mesh";
import { param, type Runtime } from "@spume/core";
import { didYouMean, read, SpumeError } from "@spume/dictionary";
import type { Bounds } from "@spume/mesh";
import { readCaseSurface, surfaceFileParams } from "./case-surface.js";
import { BoxTree } from "./geometry/box-tree.js";
import { nearestOn, normalOf } from "./geometry/triangle.js";
import type { TriSurface } from "./tri-surface.js";

const unusedSearchSetting = "Accepted, but Spume's exact search needs no such setting.";

/** An entry of `geometry`, or of a surfaceHookUpDict, that names a surface file. */
export class TriSurfaceMesh extends BlockSurface.define({
  typeName: "triSurfaceMesh",
  description: "A triangulated surface from a file in constant/triSurface or constant/geometry.",
  aliases: [{ name: "triSurface" }, { name: "distributedTriSurfaceMesh" }],
  example: 'file "lid.obj";',
  params: {
    file: param.string({ optional: true, description: "The file. Default: the entry's keyword." }),
    name: param.word({ optional: true, description: "The surface's name. Default: the entry's keyword." }),
    ...surfaceFileParams,
    regions: param.dictionary({ optional: true, description: "New names for regions, as in: top { name lid; }" }),
    tolerance: param.scalar({ optional: true, description: unusedSearchSetting }),
    maxTreeDepth: param.integer({ optional: true, description: unusedSearchSetting }),
    minQuality: param.unsupported("Remove it: triangles with no area are never searched."),
  },
}) {
  readonly name: string = this.params.name ?? this.dictionary?.name ?? "";
  /** @internal The path of its file, from the case. */
  readonly file: string;
  /** Scaled, and with the file's names for its regions. */
  readonly surface: TriSurface;
  /** What a case calls each region: `name` if there is only one, or else `name_region`, unless it is renamed. */
  readonly regionNames: readonly string[];
  #tree: BoxTree | undefined;
  #bounds: Bounds | undefined;

  constructor(...args: ConstructorParameters<typeof BlockSurface>) {
    super(...args);
    const runtime = this.context.runtime as Runtime | undefined;
    if (!runtime?.files) this.fail("A triSurfaceMesh needs a case to read its file from.", "Pass a runtime.");
    const given = this.params.file ?? this.dictionary?.name ?? this.fail("This surface has no file.", 'Give "file".');
    ({ file: this.file, surface: this.surface } = readCaseSurface(runtime, given, this.params, this.place));
    this.regionNames = this.#nameRegions();
  }

  /** OpenFOAM looks no further than the diagonal of the bounding box, and some blockMeshDicts rely on that. */
  override get reach(): number {
    const { min, max } = (this.#bounds ??= this.surface.bounds);
    return Math.hypot(...max.map((value, axis) => value - min[axis]));
  }

  nearest([x, y, z]: Footing["point"]): Footing {
    const { surface } = this;
    const [position, foot, normal] = [Float64Array.of(x, y, z), new Float64Array(3), new Float64Array(3)];
    this.#tree ??= new BoxTree(surface.points, surface.triangles, 3);
    const triangle = this.#tree.nearest(x, y, z, Infinity, (tried) => {
      if (normalOf(surface, tried, normal) === 0) return Infinity;
      const distance = nearestOn(surface, tried, position, foot);
      const height = normal[0] * (x - foot[0]) + normal[1] * (y - foot[1]) + normal[2] * (z - foot[2]);
      // Of the triangles that meet at the foot, the one that faces the position best tells which side it is on.
      return distance + 1e-11 * Math.max(0, distance - height * height);
    });
    if (triangle < 0) this.fail(`No triangle of ${this.file} has any area.`, "Export the surface again.");
    nearestOn(surface, triangle, position, foot);
    normalOf(surface, triangle, normal);
    return { point: [foot[0], foot[1], foot[2]], normal: [normal[0], normal[1], normal[2]] };
  }

  #nameRegions(): string[] {
    const own = this.surface.regionNames;
    const names = own.map((region) => (own.length === 1 ? this.name : `${this.name}_${region}`));
    for (const { keyword, dictionary, place } of this.params.regions ?? []) {
      if (!dictionary) continue;
      if (!own.includes(keyword)) {
        const fix = didYouMean(keyword, own) ?? `Its regions: ${own.slice(0, 50).join(", ")}.`;
        throw new SpumeError({
          code: "unknown-region",
          message: `${this.file} has no region "${keyword}".`,
          fix,
          place,
        });
      }
      names[own.indexOf(keyword)] = dictionary.get("name", read.string);
    }
    return names;
  }
}
