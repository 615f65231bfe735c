// What a communicator needs, and no more: this entry point loads quickly because it leaves out the Runtime.
export { Communicator, SerialCommunicator, type Reduction } from "./communicator.js";
export { packFailure, plainDiagnostic, unpackFailure, type RankFailure } from "./failure.js";
export { outOfStep, runRank, type Job, type Rank } from "./job.js";
export { Mailbox } from "./mailbox.js";
