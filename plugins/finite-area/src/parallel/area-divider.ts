import path from "node:path";
import { ObjectDivider, type DividedFile } from "@spume/decomposition";
import { SpumeError, type FoamFile } from "@spume/dictionary";
import { layoutFiles, readLayout, type Layout } from "../mesh/layout.js";
import { loadLayout } from "../mesh/load-layout.js";
import { AreaPlaces } from "../mesh/places.js";
import { FieldDivider } from "./divide-field.js";
import { placePart, splitLayout, wholeFace, type AreaPart } from "./part.js";

const isOfMesh = (file: string): boolean => file.includes("/faMesh/");
const isField = (file: FoamFile): boolean => /^(area|edge)[A-Z][\w-]*Field$/.test(file.header?.className ?? "");

/** Splits and joins area meshes and their fields. A face goes to the rank that has its cell. */
export class AreaDivider extends ObjectDivider.define({
  typeName: "faMesh",
  description: "Splits and joins area meshes, and area and edge fields.",
  aliases: [{ name: "finite-area" }, { name: "area" }, { name: "edge" }],
}) {
  readonly #places = new AreaPlaces(this.context.region, (file) => this.context.runtime.files.exists(file));
  #knownWhole: Layout | undefined;
  #knownParts: AreaPart[] | undefined;

  override divides(file: string): boolean {
    return !isOfMesh(file) || /\/(faceLabels|faBoundary)$/.test(file);
  }

  split(file: string, whole: FoamFile): (rank: number) => DividedFile | undefined {
    if (isOfMesh(file)) {
      // A mesh that was made anew must replace the ranks' own.
      const parts = (this.#knownParts ??= splitLayout(this.#whole, this.context.parts()));
      return (rank) => layoutFiles(parts[rank].faceLabels, parts[rank].patches).get(path.posix.basename(file));
    }
    if (!isField(whole)) return () => undefined;
    const divider = new FieldDivider(this.context.runtime, this.#whole, whole);
    return (rank) => divider.split(this.#parts[rank]);
  }

  join(file: string, shares: readonly (FoamFile | undefined)[]): DividedFile | undefined {
    const { surface, patches } = this.#whole;
    if (isOfMesh(file)) return layoutFiles(surface.faceLabels, patches).get(path.posix.basename(file));
    const files = shares.filter((share) => share !== undefined);
    if (!isField(files[0])) return undefined;
    if (files.length === shares.length)
      return new FieldDivider(this.context.runtime, this.#whole, files[0]).join(this.#parts, files);
    const fix = "Other ranks have it. The run may have been cut short.";
    throw new SpumeError({
      code: "missing-file",
      message: "This file is missing.",
      fix,
      file: `processor${shares.indexOf(undefined)}/${file}`,
    });
  }

  get #whole(): Layout {
    const { context } = this;
    const find = (file: string): FoamFile | undefined => context.findWhole(file);
    return (this.#knownWhole ??= loadLayout({
      runtime: context.runtime,
      poly: context.wholeMesh(),
      places: this.#places,
      find,
    }));
  }

  /** As the ranks' files have them, or else as a run would make them. */
  get #parts(): AreaPart[] {
    if (this.#knownParts) return this.#knownParts;
    const { context } = this;
    const stored = context.parts().flatMap((part, rank) => {
      const [faces, boundary] = ["faceLabels", "faBoundary"].map((name) =>
        context.findShare(rank, this.#places.meshFile(name)),
      );
      if (!faces || !boundary) return [];
      const own = readLayout(context.wholeMesh(), faces, boundary, (label) => wholeFace(part, label));
      return placePart(this.#whole, own, faces.tokens().labels());
    });
    return (this.#knownParts =
      stored.length === context.parts().length ? stored : splitLayout(this.#whole, context.parts()));
  }
}
