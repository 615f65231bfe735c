// Short ways for tests to read text, with files held in memory.
import { parseDictionary, SpumeError } from "@spume/dictionary";

export function inMemory(files) {
  return {
    read: (path) => (path in files ? Buffer.from(files[path]) : undefined),
    list(directory) {
      const below = Object.keys(files).filter((path) => path.startsWith(`${directory}/`));
      return [...new Set(below.map((path) => path.slice(directory.length + 1).split("/")[0]))];
    },
  };
}

/** Reads input as the file system/dict of the case /case. */
export function parse(input, files = {}, options = {}) {
  const where = { name: "system/dict", path: "/case/system/dict", casePath: "/case" };
  return parseDictionary(input, { ...where, files: inMemory(files), ...options });
}

/** The expanded entries on one line. */
export const expand = (...args) =>
  parse(...args)
    .toString()
    .slice(1, -1)
    .trim();

export function diagnosticsOf(work) {
  try {
    work();
  } catch (error) {
    if (error instanceof SpumeError) return error.diagnostics;
    throw error;
  }
  throw new Error("No error was thrown.");
}

/** Each error as "line:column code". */
export const faults = (work) => diagnosticsOf(work).map(({ place, code }) => `${place?.line}:${place?.column} ${code}`);

export const header = (className, format = "ascii", more = "") =>
  `FoamFile { version 2.0; format ${format}; class ${className}; object sample; ${more} }\n`;
