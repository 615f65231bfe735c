import type { Runtime } from "../runtime/runtime.js";
import { FileHandler } from "./file-handler.js";

export const defaultFileHandler = "uncollated";

/** As in OpenFOAM, controlDict beats the option, which beats FOAM_FILEHANDLER. */
export function selectFileHandler(runtime: Runtime, option: string | undefined): FileHandler {
  const entry = runtime.controlDict.findDict("OptimisationSwitches")?.find("fileHandler");
  if (!entry) return FileHandler.New(option ?? (runtime.env.FOAM_FILEHANDLER || defaultFileHandler), { runtime });
  const handler = entry.read((tokens) => FileHandler.New(tokens, { runtime }));
  if (option !== undefined && option !== handler.typeName) {
    runtime.log.warn({
      code: "option-overridden",
      message: `controlDict selects the file handler "${handler.typeName}", so the option "${option}" has no effect.`,
      fix: "Remove one of the two.",
      place: entry.place,
    });
  }
  return handler;
}
