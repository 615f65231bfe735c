import { definePlugin } from "@spume/core/selection";
import { MpiCommunicator } from "./mpi.js";

export default definePlugin({ libs: ["Pstream"], models: [MpiCommunicator] });
