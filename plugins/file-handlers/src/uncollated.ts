import { OnDisk } from "./on-disk.js";

export class Uncollated extends OnDisk.define({
  typeName: "uncollated",
  description: "One ordinary file for each object, replaced whole or not at all. Each rank writes its own.",
}) {}

export class MasterUncollated extends OnDisk.define({
  typeName: "masterUncollated",
  description: "The files of uncollated, but the master, or each IO rank, writes them for the others.",
  writers: "master",
}) {}

export class HostUncollated extends OnDisk.define({
  typeName: "hostUncollated",
  description: "The files of uncollated, but one rank on each host writes them for the others there.",
  writers: "host",
}) {}
