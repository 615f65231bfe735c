import {
  CaseCommand,
  param,
  readObjects,
  regionSelectionParams,
  selectRegions,
  timeSelectionParams,
  type FileHandler,
  type Runtime,
} from "@spume/core";
import { fieldClassOf, type FieldClass } from "../fields/field-class.js";
import { join } from "../mesh/mesh-files.js";
import { claimsIn, requireDivider, type Claim } from "../objects/dividers.js";

/** A field's file in some directory. */
export interface FoundField {
  readonly name: string;
  readonly className: string;
  readonly fieldClass: FieldClass;
}

/** The time of an instance. That of `constant` is before all others. */
export const timeOf = (instance: string): number => (instance === "constant" ? -Infinity : Number(instance));

/** Copies a file, or everything in a directory, as it is. */
export function copyTree(from: FileHandler, source: string, to: readonly FileHandler[], target: string): void {
  const names = from.list(source);
  const bytes = names ? undefined : from.readBytes(source);
  if (bytes) for (const files of to) files.writeBytes(target, [bytes]);
  for (const name of names ?? []) copyTree(from, `${source}/${name}`, to, `${target}/${name}`);
}

/** What `decompose` and `reconstruct` share. */
export abstract class RegionCommand extends CaseCommand.withParams({
  ...timeSelectionParams,
  ...regionSelectionParams,
  noFields: param.boolean({ default: false, description: "Leave out the fields." }),
  noSets: param.boolean({ default: false, description: "Leave out cell, face and point sets." }),
  noLagrangian: param.boolean({ default: false, description: "Leave out clouds." }),
  noFiniteArea: param.boolean({ default: false, description: "Leave out area meshes and their fields." }),
}) {
  /** The names of the chosen regions. The default one is "". */
  protected regions(runtime: Runtime): string[] {
    return selectRegions(runtime.files, this.params).map((name) => (name === "region0" ? "" : name));
  }

  /** The fields in a directory that `wanted` picks. Those that cannot be divided or joined are an error. */
  protected fieldsIn(
    files: FileHandler,
    directory: string,
    wanted: (name: string) => boolean = () => true,
  ): FoundField[] {
    if (this.params.noFields) return [];
    return [...readObjects(files, directory)].flatMap(([name, className]) => {
      if (!wanted(name)) return [];
      if (/^(area|edge)[A-Z]\w*Field$/.test(className) && !this.params.noFiniteArea) {
        requireDivider("area", files.context, join(directory, name), "--no-finite-area");
      }
      const fieldClass = fieldClassOf(className, files.context);
      return fieldClass ? { name, className, fieldClass } : [];
    });
  }

  /** The files in a directory that plugins divide, less those that the options leave out. */
  protected claimsIn(stores: readonly FileHandler[], directory: string): Claim[] {
    const { noFields, noLagrangian, noFiniteArea } = this.params;
    const clouds = join(directory, "lagrangian");
    const hasCloud = (files: FileHandler): boolean | undefined =>
      files.list(clouds)?.some((cloud) => files.list(`${clouds}/${cloud}`)?.length);
    if (!noLagrangian && stores.some(hasCloud))
      requireDivider("lagrangian", stores[0].context, clouds, "--no-lagrangian");
    return claimsIn(stores, directory).filter(({ word, instance }) => {
      if (noFields && instance !== "constant") return false;
      if (word === "lagrangian") return !noLagrangian;
      return !(noFiniteArea && /^(area|edge|faMesh|finite-area)$/.test(word));
    });
  }
}
