import { SerialCommunicator } from "@spume/core/parallel";
import { definePlugin } from "@spume/core/selection";
import { ThreadCommunicator } from "./threads.js";

export default definePlugin({ models: [SerialCommunicator, ThreadCommunicator] });
