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
import { SpumeError } from "@spume/dictionary";
import { fieldClassOf, type FieldClass } from "../fields/field-class.js";
import { join } from "../mesh/mesh-files.js";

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
  noLagrangian: param.boolean({ default: false, description: "Leave out clouds, which are otherwise an error." }),
  noFiniteArea: param.boolean({ default: false, description: "Leave out area fields, which are otherwise an error." }),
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
        throw this.#unsupported("fields on a finite-area mesh", "--no-finite-area", join(directory, name));
      }
      const fieldClass = fieldClassOf(className, files.context);
      return fieldClass ? { name, className, fieldClass } : [];
    });
  }

  protected refuseClouds(stores: readonly FileHandler[], directory: string): void {
    const clouds = join(directory, "lagrangian");
    const hasCloud = (files: FileHandler): boolean | undefined =>
      files.list(clouds)?.some((cloud) => files.list(`${clouds}/${cloud}`)?.length);
    if (!this.params.noLagrangian && stores.some(hasCloud))
      throw this.#unsupported("clouds", "--no-lagrangian", clouds);
  }

  #unsupported(what: string, option: string, file: string): SpumeError {
    const message = `Spume cannot ${this.typeName} ${what}.`;
    return new SpumeError({ code: "unsupported", message, fix: `Give ${option} to go on without them.`, file });
  }
}
