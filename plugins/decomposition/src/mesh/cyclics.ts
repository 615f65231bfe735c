import { didYouMean, SpumeError } from "@spume/dictionary";
import type { PolyMesh, PolyPatch } from "@spume/mesh";
import type { Edges } from "../graph/graph.js";

/** The types whose faces are joined one to one. Others, such as cyclicAMI, find their far side as they run. */
const pairedTypes = ["cyclic", "cyclicSlip"];

function partnerOf(patch: PolyPatch, patches: readonly PolyPatch[]): PolyPatch {
  const entry = patch.settings?.find("neighbourPatch");
  const name = entry?.read((tokens) => tokens.string());
  const group = patch.settings?.find("coupleGroup")?.read((tokens) => tokens.string());
  const others = patches.filter((other) => other !== patch && pairedTypes.includes(other.type));
  const partner = others.find((other) => (entry ? other.name === name : other.groups.includes(group ?? "")));
  if (partner?.size === patch.size) return partner;
  const names = others.map((other) => other.name);
  throw new SpumeError({
    code: "bad-cyclic",
    message: partner
      ? `The cyclic "${patch.name}" has ${patch.size} faces, but its neighbour "${partner.name}" has ${partner.size}.`
      : `The cyclic "${patch.name}" has no other cyclic as its neighbour.`,
    fix: partner ? undefined : (didYouMean(name ?? "", names) ?? 'Name one with "neighbourPatch".'),
    place: entry?.place ?? patch.settings?.place,
  });
}

/** For each patch, the other of its cyclic pair, if it has one. */
export function cyclicPartners(patches: readonly PolyPatch[]): (PolyPatch | undefined)[] {
  return patches.map((patch) => (pairedTypes.includes(patch.type) ? partnerOf(patch, patches) : undefined));
}

/** The pairs of cells that meet across each cyclic that `wanted` picks, by either of its sides. */
export function cyclicEdges(
  { patches, owner }: Pick<PolyMesh, "patches" | "owner">,
  wanted: (patch: PolyPatch) => boolean = () => true,
): Edges[] {
  const cellsOf = ({ start, size }: PolyPatch): Int32Array => owner.subarray(start, start + size);
  return cyclicPartners(patches).flatMap((partner, index) => {
    const patch = patches[index];
    const isWanted = partner && index < patches.indexOf(partner) && (wanted(patch) || wanted(partner));
    return isWanted ? { first: cellsOf(patch), second: cellsOf(partner) } : [];
  });
}
