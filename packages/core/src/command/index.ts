// What a command needs, and no more: this entry point loads quickly because it leaves out the Runtime.
export { Logger, type LogStreams } from "../logger.js";
export { discoverPlugins, generateManifest } from "../plugins/packages.js";
export { CaseCommand } from "./case-command.js";
export { regionSelectionParams, selectRegions, type RegionSelection } from "./region-selection.js";
export { selectTimes, timeSelectionParams, type TimeSelection } from "./time-selection.js";
export { Command, UsageError, type CommandContext } from "./command.js";
