import { defineFamily, param, type RuntimeContext } from "@spume/core";
import { didYouMean, SpumeError, type Place } from "@spume/dictionary";
import type { PolyMesh } from "@spume/mesh";
import { gather, identity, marks, row } from "../arrays.js";
import type { Edges } from "../graph/graph.js";
import { cyclicEdges } from "../mesh/cyclics.js";

/** What a constraint receives. */
export interface ConstraintContext extends RuntimeContext {
  readonly mesh: PolyMesh;
}

/** Something that a decomposition must not divide, in `constraints` of decomposeParDict. */
export abstract class DecompositionConstraint extends defineFamily({
  name: "decompositionConstraint",
  description: "Keeps some cells on the same rank.",
  params: { enabled: param.boolean({ default: true, description: "Whether it applies." }) },
})<ConstraintContext> {
  /** Lists of pairs: the cells `first[i]` and `second[i]` must have the same rank. */
  abstract pairs(): Edges[];
}

interface Selector {
  readonly text: string;
  readonly isPattern: boolean;
  readonly place?: Place;
  matches(name: string): boolean;
}

/** The items that some names, groups or patterns pick. A plain name that picks none is a mistake. */
function picked<T extends { name: string; groups?: readonly string[] }>(
  items: readonly T[],
  selectors: readonly Selector[],
  kind: string,
): T[] {
  return selectors.flatMap((selector) => {
    const found = items.filter(({ name, groups = [] }) => [name, ...groups].some((each) => selector.matches(each)));
    if (found.length > 0 || selector.isPattern) return found;
    const names = items.map(({ name }) => name);
    const fix =
      didYouMean(selector.text, names) ?? (names.length > 0 ? `It has: ${names.join(", ")}.` : "It has none.");
    const message = `The mesh has no ${kind} "${selector.text}".`;
    throw new SpumeError({ code: "bad-model-input", message, fix, place: selector.place });
  });
}

export class PreservePatches extends DecompositionConstraint.define({
  typeName: "preservePatches",
  description: "Keeps the two sides of each face of some cyclics on one rank.",
  params: { patches: param.names({ description: "Names, groups or patterns." }) },
  example: 'patches (".*");',
}) {
  pairs(): Edges[] {
    const { mesh } = this.context;
    const patches = picked(mesh.patches, this.params.patches, "patch");
    return cyclicEdges(mesh, (patch) => patches.includes(patch));
  }
}

export class PreserveFaceZones extends DecompositionConstraint.define({
  typeName: "preserveFaceZones",
  description: "Keeps the two sides of each face of some zones on one rank.",
  params: { zones: param.names({ description: "Names, groups or patterns." }) },
  example: 'zones (".*");',
}) {
  pairs(): Edges[] {
    const { mesh } = this.context;
    const { owner, neighbour, nFaces } = mesh;
    // With each face standing for its cell, the pairs across cyclics are pairs of faces.
    const across = cyclicEdges({ patches: mesh.patches, owner: identity(nFaces) });
    return picked(mesh.faceZones, this.params.zones, "face zone").flatMap(({ members }) => {
      const internal = members.filter((face) => face < neighbour.length);
      const inZone = marks(members, nFaces);
      const coupled = across.map(({ first, second }) => {
        const kept = identity(first.length).filter((at) => inZone[first[at]] || inZone[second[at]]);
        return { first: gather(owner, gather(first, kept)), second: gather(owner, gather(second, kept)) };
      });
      return [{ first: gather(owner, internal), second: gather(neighbour, internal) }, ...coupled];
    });
  }
}

export class PreserveBaffles extends DecompositionConstraint.define({
  typeName: "preserveBaffles",
  description: "Keeps boundary faces that have the same points on one rank.",
}) {
  pairs(): Edges[] {
    const { faces, owner, nInternalFaces, nFaces } = this.context.mesh;
    const cellByPoints = new Map<string, number>();
    const [first, second]: number[][] = [[], []];
    for (let face = nInternalFaces; face < nFaces; face++) {
      const points = row(faces, face).toSorted().join();
      const other = cellByPoints.get(points);
      if (other === undefined) cellByPoints.set(points, owner[face]);
      else {
        first.push(other);
        second.push(owner[face]);
      }
    }
    return [{ first: Int32Array.from(first), second: Int32Array.from(second) }];
  }
}

/** For each cell, the lowest one that a chain of pairs leads to. */
export function leadersOf(nCells: number, pairs: readonly Edges[]): Int32Array {
  const leaders = identity(nCells);
  const find = (start: number): number => {
    let cell = start;
    while (leaders[cell] !== cell) cell = leaders[cell] = leaders[leaders[cell]];
    return cell;
  };
  for (const { first, second } of pairs) {
    for (let i = 0; i < second.length; i++) {
      const one = find(first[i]);
      const other = find(second[i]);
      leaders[Math.max(one, other)] = Math.min(one, other);
    }
  }
  for (let cell = 0; cell < nCells; cell++) leaders[cell] = leaders[leaders[cell]];
  return leaders;
}
