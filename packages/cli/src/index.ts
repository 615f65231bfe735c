export { checkCase, type CheckOptions, type CheckReport } from "./check/check-case.js";
export { checkSyntax } from "./check-syntax.js";
export { useDefaultPlugins } from "./default-plugins.js";
export { main } from "./main.js";
export { runCommand } from "./run-command.js";
