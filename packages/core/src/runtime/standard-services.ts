import type { FileHandler } from "../files/file-handler.js";
import { openFiles } from "../files/select-handler.js";
import { SharedState, sharedState } from "../function-object/shared-state.js";
import { Logger } from "../logger.js";
import type { FvMesh } from "../mesh/fv-mesh.js";
import { defaultRegion } from "../mesh/regions.js";
import { SerialCommunicator, type Communicator } from "../parallel/communicator.js";
import type { ServiceProvider } from "../selection/plugin.js";
import { Time } from "../time/time.js";
import type { Meshes } from "./meshes.js";
import type { RuntimeOptions } from "./runtime.js";
import { provide, serviceToken } from "./services.js";

/** The tokens of the services that every Runtime has. */
export const services = {
  log: serviceToken<Logger>("log"),
  communicator: serviceToken<Communicator>("communicator"),
  files: serviceToken<FileHandler>("files"),
  time: serviceToken<Time>("time"),
  mesh: serviceToken<FvMesh>("mesh"),
};

export function standardServices(options: RuntimeOptions, meshes: Meshes): ServiceProvider[] {
  return [
    provide(services.log, () => options.log ?? new Logger()),
    provide(services.communicator, (runtime) => options.communicator ?? new SerialCommunicator({}, { runtime })),
    provide(services.files, (runtime) => openFiles(runtime, options)),
    provide(services.time, (runtime) => new Time(runtime)),
    provide(sharedState, (runtime) => new SharedState(runtime)),
    provide(services.mesh, () => meshes.get(defaultRegion)),
  ];
}
