import { param, type NamePattern } from "@spume/core";
import { compilePattern, didYouMean, SpumeError, type TokenStream } from "@spume/dictionary";
import { CellSelection } from "@spume/finite-volume";

const everyCell = (count: number): Int32Array => Int32Array.from({ length: count }, (_, cell) => cell);
const ascending = (cells: Iterable<number>): Int32Array => Int32Array.from(new Set(cells)).sort();

export class AllCells extends CellSelection.define({ typeName: "all", description: "Every cell." }) {
  override readonly includesBoundary = true;

  cells(): Int32Array {
    return everyCell(this.context.mesh.nCells);
  }
}

const names = param.names();

/** One name or pattern, or a list of them. */
const zoneNames = param.custom<readonly NamePattern[]>(
  {
    kind: "name, or list of names or patterns",
    example: "core",
    read: (tokens, context) => {
      const { kind } = tokens.peek() ?? {};
      return kind === "word" || kind === "string" ? [readName(tokens)] : names.read(tokens, context);
    },
    write: (out, value) => names.write(out, value),
  },
  { aliases: [{ name: "cellZones" }], description: "The zones, or their groups. Foundation's `all` is every cell." },
);

function readName(tokens: TokenStream): NamePattern {
  const { place } = tokens;
  const isPattern = tokens.peek()?.kind === "string";
  const text = tokens.string();
  return { text, isPattern, place, matches: isPattern ? compilePattern(text, place) : (name) => name === text };
}

export class ZoneCells extends CellSelection.define({
  typeName: "cellZone",
  description: "The cells of one or more of the mesh's zones.",
  params: { cellZone: zoneNames },
}) {
  cells(): Int32Array {
    return ascending(this.params.cellZone.flatMap((wanted) => this.#membersOf(wanted).flatMap((cells) => [...cells])));
  }

  #membersOf(wanted: NamePattern): Int32Array[] {
    const { cellZones, nCells } = this.context.mesh.poly;
    const found = cellZones.filter(({ name, groups = [] }) => [name, ...groups].some((word) => wanted.matches(word)));
    if (found.length > 0) return found.map(({ members }) => members);
    if (wanted.text === "all") return [everyCell(nCells)];
    const known = cellZones.map(({ name }) => name);
    const fix =
      known.length > 0
        ? `${didYouMean(wanted.text, known) ?? ""} Its cell zones: ${known.join(", ")}.`.trim()
        : "It has none. Name a block in blockMeshDict, or make the zone with OpenFOAM's topoSet.";
    const message = `The mesh has no cell zone "${wanted.text}".`;
    throw new SpumeError({ code: "unknown-zone", message, fix, place: wanted.place ?? this.place });
  }
}

export class SetCells extends CellSelection.define({
  typeName: "cellSet",
  description: "The cells listed in a file of polyMesh/sets.",
  params: { cellSet: param.word({ description: "The set's name." }) },
}) {
  cells(): Int32Array {
    const { runtime, mesh } = this.context;
    const { cellSet } = this.params;
    const path = mesh.path(`/polyMesh/sets/${cellSet}`).slice(1);
    const instance = runtime.files.findInstance(path);
    if (instance === undefined) {
      throw new SpumeError({
        code: "missing-file",
        message: `The mesh has no cell set "${cellSet}".`,
        fix:
          didYouMean(cellSet, runtime.files.list(mesh.path("constant/polyMesh/sets")) ?? []) ??
          "OpenFOAM's topoSet makes sets.",
        place: this.dictionary?.find("cellSet")?.place,
      });
    }
    const file = runtime.files.read(`${instance}/${path}`);
    const className = file.header?.className ?? "cellSet";
    if (!/^cell(Zone)?Set$/.test(className)) this.fail(`The set "${cellSet}" is a ${className}, not a cellSet.`);
    const cells = ascending(file.tokens().labels());
    const stranger = cells.find((cell) => cell < 0 || cell >= mesh.labelLimit);
    if (stranger === undefined) return runtime.recovery ? ascending(cells.map((cell) => cell % mesh.nCells)) : cells;
    const message = `The set "${cellSet}" lists cell ${stranger}, but the mesh has ${mesh.labelLimit} cells.`;
    return this.fail(message, "Make the set again for this mesh.");
  }
}

export class PointCells extends CellSelection.define({
  typeName: "points",
  description: "The cells that hold some points.",
  example: "points ((0.5 0.5 0.5));",
  params: { points: param.list(param.vector({ units: "m" }), { description: "The points." }) },
}) {
  cells(): Int32Array {
    const { runtime, mesh } = this.context;
    const { ranks, cells } = mesh.findCells(this.params.points);
    this.params.points.forEach((point, index) => {
      if (ranks[index] < 0) {
        const message = `The point (${point.join(" ")}) is outside the mesh, so it selects no cell.`;
        const { place } = this.dictionary?.find("points") ?? this;
        runtime.log.warn({ code: "point-outside", message, fix: "Move it inside.", place });
      }
    });
    return ascending(cells.filter((cell) => cell >= 0));
  }
}
