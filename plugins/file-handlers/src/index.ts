import { definePlugin } from "@spume/core";
import { Collated, HostCollated } from "./collated.js";
import { Convert } from "./commands/convert.js";
import { Times } from "./commands/times.js";
import { Dummy } from "./dummy.js";
import { Memory } from "./memory.js";
import { HostUncollated, MasterUncollated, Uncollated } from "./uncollated.js";

export default definePlugin({
  models: [Uncollated, MasterUncollated, HostUncollated, Collated, HostCollated, Memory, Dummy, Convert, Times],
});
