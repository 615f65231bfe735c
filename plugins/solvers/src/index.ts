import { definePlugin } from "@spume/core";
import { IcoFoam } from "./ico-foam.js";
import { LaplacianFoam } from "./laplacian-foam.js";
import { ScalarTransportFoam } from "./scalar-transport-foam.js";

export default definePlugin({ models: [IcoFoam, LaplacianFoam, ScalarTransportFoam] });
