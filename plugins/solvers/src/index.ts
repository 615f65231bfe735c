import { definePlugin } from "@spume/core";
import { IcoFoam } from "./ico-foam.js";
import { IncompressibleFluid } from "./incompressible-fluid.js";
import { LaplacianFoam } from "./laplacian-foam.js";
import { NonNewtonianIcoFoam } from "./non-newtonian-ico-foam.js";
import { PimpleFoam } from "./pimple-foam.js";
import { PisoFoam } from "./piso-foam.js";
import { PotentialFoam } from "./potential-foam.js";
import { ScalarTransportFoam } from "./scalar-transport-foam.js";
import { SimpleFoam } from "./simple-foam.js";

export default definePlugin({
  models: [
    IcoFoam,
    IncompressibleFluid,
    LaplacianFoam,
    NonNewtonianIcoFoam,
    PimpleFoam,
    PisoFoam,
    PotentialFoam,
    ScalarTransportFoam,
    SimpleFoam,
  ],
});
