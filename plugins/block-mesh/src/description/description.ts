import type { ModelContext } from "@spume/core/selection";
import { type Dictionary, read, type TokenStream } from "@spume/dictionary";
import { BlockEdge } from "../edges/block-edge.js";
import { edgeCorners } from "../hexahedron.js";
import { Geometry, type Projection } from "../projection/geometry.js";
import { distance, type Vector } from "../vector.js";
import { type Block, readBlock } from "./blocks.js";
import { Labels, refuse } from "./labels.js";
import { Lists, type Report } from "./lists.js";
import {
  type BlockPatch,
  type FaceReference,
  type FaceScope,
  readDefaultPatch,
  readFace,
  readPatches,
} from "./patches.js";

/** A blockMeshDict, read and checked entry by entry. */
export interface Description extends FaceScope {
  readonly vertices: readonly Vector[];
  /** Under the `edgeKey` of their ends. */
  readonly edges: ReadonlyMap<string, BlockEdge>;
  readonly projectedFaces: readonly { readonly face: FaceReference; readonly projection: Projection }[];
  readonly patches: readonly BlockPatch[];
  readonly defaultPatch: BlockPatch;
  /** The factor for each axis. */
  readonly scale: Vector;
}

/** The same for both directions of an edge. */
export function edgeKey(a: number, b: number): string {
  return a < b ? `${a} ${b}` : `${b} ${a}`;
}

/** Reads a blockMeshDict. Keywords that mean nothing here are taken to be the user's variables. */
export function readDescription(dictionary: Dictionary, context: ModelContext, report: Report): Description {
  const lists = new Lists(dictionary, report);
  const labels = {
    vertices: new Labels("vertex", dictionary.findDict("namedVertices")),
    blocks: new Labels("block", dictionary.findDict("namedBlocks")),
  };
  const geometry = new Geometry(dictionary.findDict("geometry"), context);
  const vertices = lists.read(dictionary.entry("vertices"), (tokens) => readVertex(tokens, labels.vertices, geometry));
  const blocks = lists.read(dictionary.entry("blocks"), (tokens) => readBlock(tokens, labels, report));
  if (blocks.length === 0) {
    refuse(dictionary.entry("blocks").place, "bad-block", "There are no blocks.", "Add at least one hex.");
  }
  const edgeContext = {
    runtime: context.runtime,
    vertices,
    readVertex: (tokens: TokenStream) => labels.vertices.read(tokens),
    readProjection: (tokens: TokenStream) => geometry.read(tokens),
  };
  const edges = lists.optional("edges", (tokens) => BlockEdge.New(tokens, edgeContext));
  const readProjectedFace = (tokens: TokenStream): Description["projectedFaces"][number] => {
    tokens.expect("project");
    return { face: readFace(tokens, { labels, blocks }), projection: geometry.read(tokens) };
  };
  const projectedFaces = lists.optional("faces", readProjectedFace);
  const patches = readPatches(dictionary, lists, { labels, blocks });
  refuseUnsupported(dictionary, lists);
  return {
    labels,
    vertices,
    blocks,
    edges: indexEdges(edges, blocks, labels.vertices),
    projectedFaces,
    patches,
    defaultPatch: readDefaultPatch(dictionary),
    scale: readScale(dictionary),
  };
}

function refuseUnsupported(dictionary: Dictionary, lists: Lists): void {
  if (lists.optional("mergePatchPairs", read.list(read.string)).length > 0) {
    const fix =
      "Let the blocks share the vertices and cell counts of their common face, or mesh with OpenFOAM's blockMesh.";
    refuse(dictionary.entry("mergePatchPairs").place, "unsupported", "Spume cannot merge pairs of patches.", fix);
  }
  const transform = dictionary.find("transform");
  if (transform?.dictionary) {
    const fix = "Give the vertices in their final positions.";
    refuse(transform.place, "unsupported", "Spume cannot transform the mesh to another coordinate system.", fix);
  }
}

function readVertex(tokens: TokenStream, labels: Labels, geometry: Geometry): Vector {
  labels.declare(tokens);
  const projected = !tokens.accept("point") && tokens.accept("project");
  const point = tokens.tuple(3);
  if (!projected) return point;
  const { project, reach = Infinity } = geometry.read(tokens);
  const moved = project(point);
  return distance(point, moved) > reach ? point : moved;
}

function indexEdges(edges: readonly BlockEdge[], blocks: readonly Block[], labels: Labels): Map<string, BlockEdge> {
  const keysOf = ({ vertices }: Block): string[] => edgeCorners.map(([a, b]) => edgeKey(vertices[a], vertices[b]));
  const known = new Set(blocks.flatMap(keysOf));
  const index = new Map<string, BlockEdge>();
  for (const edge of edges) {
    const { from, to } = edge.params;
    const key = edgeKey(from, to);
    const title = `The edge from vertex ${labels.show(from)} to ${labels.show(to)}`;
    const earlier = index.get(key);
    if (earlier) {
      refuse(edge.place, "duplicate-edge", `${title} is already given on line ${earlier.place?.line}.`, "Remove one.");
    }
    if (!known.has(key)) {
      const joined = [...known].map((ends) => ends.split(" ").map(Number)).filter((ends) => ends.includes(from));
      const others = joined.map(([a, b]) => labels.show(a + b - from)).join(", ");
      const fix = others ? `Blocks join vertex ${labels.show(from)} to: ${others}.` : "Remove it, or correct its ends.";
      refuse(edge.place, "stray-edge", `${title} is not an edge of any block.`, fix);
    }
    index.set(key, edge);
  }
  return index;
}

function readScale(dictionary: Dictionary): Vector {
  const entries = [dictionary.find("prescale"), dictionary.find("scale") ?? dictionary.find("convertToMeters")];
  let scale: Vector = [1, 1, 1];
  for (const entry of entries) {
    if (!entry) continue;
    const given = entry.read((tokens) => (tokens.peek()?.kind === "number" ? [tokens.scalar()] : tokens.tuple(3)));
    if (!given.every((factor) => factor > 0 && factor < Infinity)) {
      refuse(
        entry.place,
        "bad-scale",
        `"${entry.keyword}" must be above 0.`,
        "Use 1 for metres, 0.001 for millimetres.",
      );
    }
    scale = scale.map((factor, axis) => factor * given[axis % given.length]);
  }
  return scale;
}
