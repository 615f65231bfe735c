import { Patch, type FileHandler } from "@spume/core";
import { parseValue, type FoamWriter } from "@spume/dictionary";
import type { PolyPatch } from "@spume/mesh";
import { join, writeExactly, type LocatedMesh } from "../mesh/mesh-files.js";
import { isProcessor, type MeshPart } from "../mesh/part.js";

/** A table of the parts' sizes, and the two figures that tell how good a decomposition is. */
export function describeParts(parts: readonly MeshPart[]): string {
  const borders = parts.map(({ patches }) => patches.filter(isProcessor));
  const faces = borders.map((patches) => patches.reduce((sum, { size }) => sum + size, 0));
  const cells = parts.map((part) => part.cells.length);
  const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
  const most = cells.reduce((a, b) => Math.max(a, b));
  return [
    ...parts.map(
      (_, rank) =>
        `  rank ${rank}: ${cells[rank]} cells, ${faces[rank]} faces on ${borders[rank].length} processor patches`,
    ),
    `Number of processor faces = ${sum(faces) / 2}`,
    `Max number of cells = ${most} (${((100 * most * parts.length) / sum(cells) - 100).toFixed(2)}% above average)`,
  ].join("\n");
}

/** Writes each cell's rank as a list for `method manual`, and as the field `cellDist` of a time, to look at. */
export function writeCellDistribution(files: FileHandler, located: LocatedMesh, ranks: Int32Array, time: string): void {
  const { mesh, region, directory } = located;
  writeExactly(files, directory, {
    name: "cellDecomposition",
    className: "labelList",
    write: (out) => out.labels(ranks),
  });
  // Patches such as cyclicAMI need a condition of their own name, though Spume lacks them.
  const isConstraint = ({ type }: PolyPatch): boolean =>
    Patch.dictionaryConstructorTable(type, files.context)?.traits.constraint ?? /^(cyclic|overset)/.test(type);
  const write = (out: FoamWriter): void => {
    out.entry("dimensions", () => out.tokens(parseValue("[0 0 0 0 0 0 0]"))).blankLine();
    out.entry("internalField", () => out.word("nonuniform").word("List<scalar>").scalars(new Float64Array(ranks)));
    out.blankLine().dictionary("boundaryField", () => {
      for (const patch of mesh.patches) {
        out.dictionary(patch.name, () => out.entry("type", isConstraint(patch) ? patch.type : "zeroGradient"));
      }
    });
  };
  writeExactly(files, join(time, region), { name: "cellDist", className: "volScalarField", write });
}
