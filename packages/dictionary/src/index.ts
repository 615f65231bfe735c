export { formatDiagnostic, SpumeError, type Diagnostic, type Place } from "./diagnostics/diagnostic.js";
export { didYouMean, nearest } from "./diagnostics/spelling.js";
export { FoamWriter, type Writable } from "./writing/foam-writer.js";
export { formatNumber } from "./writing/format-number.js";
