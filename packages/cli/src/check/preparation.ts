import path from "node:path";
import type { FileHandler } from "@spume/core";
import { SpumeError, type Diagnostic } from "@spume/dictionary";
import { fileOf, quotedIn, type Judge } from "./findings.js";

/** OpenFOAM's utilities, by what they leave different. A script that names one, or its dictionary, is the evidence. */
const utilities = {
  patches:
    /\b(snappyHexMesh|foamy\w+Mesh|createPatch|createBaffles|extrude\w*Mesh|subsetMesh|splitMesh\w*|mergeMeshes|stitchMesh|mergeOrSplitBaffles|changeDictionary|PDR\w*Mesh|createBlockMesh|autoPatch|surfaceToPatch|cartesian\w*Mesh|createNonConformalCouples)(Dict)?\b/,
  sizes:
    /\b(refine\w*Mesh|refineWallLayer|collapseEdges|mirrorMesh|polyDualMesh|transformPoints|removeFaces)(Dict\w*)?\b/,
  conversion: /\b((?!chemkin)\w+ToFoam)\b/,
  zones: /\b(topoSet|setSet|setsToZones|createZones)/,
  fields:
    /\b(mapFields\w*|createZeroDirectory|boxTurb|createBoxTurb|PDRsetFields|applyBoundaryLayer|cloneCase|splitMeshRegions)\b/,
  values: /\b(setFields|setExpr\w*Fields|potentialFoam|mapFields\w*|changeDictionary)/,
};

const scriptName = /^(All(?!clean)|make|run|setup|prepare)[\w.-]*$|\.sh$/i;

/** What cannot be read is no evidence, and no mistake of the case. */
function ifReadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof SpumeError) return undefined;
    throw error;
  }
}

function scriptsIn(files: FileHandler, directory: string): string {
  const texts = (ifReadable(() => files.list(directory)) ?? [])
    .filter((name) => scriptName.test(name))
    .map((name) => ifReadable(() => files.readBytes(path.posix.join(directory, name))) ?? [])
    .map((bytes) => Buffer.from(bytes).toString());
  return texts.join("\n").replace(/(^|\s)#.*/g, "");
}

/** What a case's scripts and utilities have yet to do to it. They are read as text, and never run. */
export class Preparation {
  readonly #files: FileHandler;
  readonly #own: string;
  /** A case in a series is prepared by the script above it. */
  readonly #above: string;
  readonly #dictionaries: string;

  constructor(files: FileHandler, directory: string) {
    this.#files = files;
    this.#own = scriptsIn(files, "");
    const name = path.basename(directory).replace(/[^\w]/g, ".");
    const above = scriptsIn(files, "..");
    this.#above = new RegExp(`\\b${name}\\b`).test(above) ? above : "";
    // That of PDRblockMesh is kept beside a blockMeshDict as an alternative, not as a further stage.
    this.#dictionaries = (files.list("system") ?? []).filter((file) => /^(?!PDRblock).*Dict/.test(file)).join(" ");
  }

  /** The utility that will change this, if any will. */
  changes(what: keyof typeof utilities): string | undefined {
    const above = what === "fields" || what === "values" ? this.#above : "";
    return utilities[what].exec(`${this.#own} ${above} ${this.#dictionaries}`)?.[1];
  }

  /** Whether a script copies, generates or edits a file of this name. */
  touches(file: string): boolean {
    const name = path.posix.basename(file).replace(/[^\w]/g, "\\$&");
    const command = new RegExp(`(\\b(cp|mv|ln|m4|sed|gunzip|foamDictionary)\\b.*|>.*)(?<![\\w.-])${name}(?![\\w-])`);
    return command.test(this.#own.replaceAll("\\\n", " "));
  }

  /** Whether a file that is not there may be by the time of the run. */
  makes(file: string): boolean {
    const { dir, base } = path.posix.parse(file);
    const scripts = `${this.#own}\n${this.#above}`;
    if (scripts.trim() === "") return false;
    const hasTemplate = this.#files.list(dir)?.some((name) => name.startsWith(`${base}.`)) === true;
    const isField = /^[\d.]/.test(file);
    const copiesFields = /\b(cp|mv|ln)\b.*[\s/]0[\d.]*\/?\s/.test(`${scripts}\n`.replace(/.*0\.orig +0\s/g, ""));
    const fillsFolder = !this.#files.stat(dir) && /\b(cp|mv|ln)\b/.test(scripts);
    return hasTemplate || fillsFolder || this.touches(file) || (isField && (copiesFields || !!this.changes("fields")));
  }

  /** Turns the lack of what has yet to be made into a note. */
  readonly judge: Judge = (found) => {
    const maker = this.#makerOf(found);
    if (maker === undefined) return found;
    return { ...found, severity: "note", fix: `${maker} may supply it. Check again after that.` };
  };

  #makerOf(found: Diagnostic): string | undefined {
    const file = fileOf(found);
    const isSet = found.code === "missing-file" && file.includes("polyMesh/");
    if (found.code === "unknown-zone" || isSet) return this.changes("zones") ?? this.changes("patches");
    // A utility's dictionary is read part of the way through a script, when anything may have been made.
    const isUtility = /^system\/(?!controlDict|blockMeshDict).*Dict/.test(file) && this.#own.trim() !== "";
    if (found.code === "missing-include" && isUtility) return "A script of the case";
    const included = path.posix.join(path.posix.dirname(file), quotedIn(found));
    const wanted = { "missing-file": file, "missing-include": included }[found.code];
    return wanted !== undefined && this.makes(wanted) ? "A script of the case" : undefined;
  }
}
