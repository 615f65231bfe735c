export { CellSelection } from "./cell-selection.js";
export { CoordinateRotation, CoordinateSystem, coordinateSystemParam } from "./coordinates.js";
export { RotatingFrames } from "./rotating-frames.js";
export { CellSource, Source, type SourceContext } from "./source.js";
export { Sources } from "./sources.js";
