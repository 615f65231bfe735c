import type { FileHandler } from "../files/file-handler.js";
import { openFiles } from "../files/select-handler.js";
import { Logger } from "../logger.js";
import { FvMesh } from "../mesh/fv-mesh.js";
import { readMesh } from "../mesh/mesh-files.js";
import { SerialCommunicator, type Communicator } from "../parallel/communicator.js";
import type { ServiceProvider } from "../selection/plugin.js";
import { Time } from "../time/time.js";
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

export function standardServices(options: RuntimeOptions): ServiceProvider[] {
  return [
    provide(services.log, () => options.log ?? new Logger()),
    provide(services.communicator, (runtime) => options.communicator ?? new SerialCommunicator({}, { runtime })),
    provide(services.files, (runtime) => openFiles(runtime, options)),
    provide(services.time, (runtime) => new Time(runtime)),
    provide(services.mesh, (runtime) => new FvMesh(runtime, readMesh(runtime))),
  ];
}
