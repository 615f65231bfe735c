import { Arc } from "./edges/arc.js";
import { BSpline, Line, PolyLine, Spline } from "./edges/chains.js";
import { ProjectedEdge } from "./edges/projected.js";
import { Cylinder, Plane, Sphere } from "./projection/surfaces.js";

/** The edges and surfaces that a blockMeshDict can name. */
export const shapeModels = [Arc, BSpline, Line, PolyLine, ProjectedEdge, Spline, Cylinder, Plane, Sphere];
