import { Obj } from "./obj.js";
import { BinaryStl, Stl } from "./stl.js";
import { LegacyVtk } from "./vtk.js";

export const builtInFormats = [Stl, BinaryStl, Obj, LegacyVtk];
