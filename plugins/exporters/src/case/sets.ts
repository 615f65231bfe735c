import { SpumeError, type FvMesh } from "@spume/core";
import { didYouMean } from "@spume/dictionary";
import { BitSet } from "@spume/fields";
import type { ZoneKind } from "@spume/mesh";

/** The members of a set in `polyMesh/sets`, in ascending order. */
export function readSet(mesh: FvMesh, kind: ZoneKind, name: string): Int32Array {
  const { files } = mesh.runtime;
  const folder = mesh.path("/polyMesh/sets").slice(1);
  const instance = name.includes("/") ? undefined : files.findInstance(`${folder}/${name}`);
  if (instance === undefined) {
    const known = files.list(`constant/${folder}`) ?? [];
    const fix = didYouMean(name, known) ?? `Its sets: ${known.join(", ") || "none"}.`;
    throw new SpumeError({ code: "unknown-set", message: `The mesh has no ${kind} set "${name}".`, fix });
  }
  const file = files.read(`${instance}/${folder}/${name}`);
  const className = file.header?.className ?? `${kind}Set`;
  if (![`${kind}Set`, `${kind}ZoneSet`].includes(className)) {
    const message = `The set "${name}" is a ${className}, not a ${kind}Set.`;
    throw new SpumeError({ code: "wrong-class", message, fix: "Use the option for its kind.", file: file.name });
  }
  const members = file.tokens().labels();
  const size = { cell: mesh.nCells, face: mesh.poly.nFaces, point: mesh.poly.nPoints }[kind];
  const stranger = members.find((label) => label < 0 || label >= size);
  if (stranger !== undefined) {
    const message = `This set lists ${kind} ${stranger}, but the mesh has ${size} ${kind}s.`;
    throw new SpumeError({ code: "out-of-range", message, fix: "Make the set again for this mesh.", file: file.name });
  }
  const chosen = new BitSet(size);
  chosen.set(members);
  return chosen.indices();
}
