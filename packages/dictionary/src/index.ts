export { formatDiagnostic, SpumeError, type Diagnostic, type Place } from "./diagnostics/diagnostic.js";
export { didYouMean, nearest } from "./diagnostics/spelling.js";
