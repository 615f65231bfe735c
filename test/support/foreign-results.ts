// The reference's results for tutorials that Spume cannot solve, each after a few steps.
import { copyTutorial, openFoam } from "./reference.ts";
import { scratch } from "./scratch.ts";

const set = (settings) =>
  Object.entries(settings)
    .map(([keyword, value]) => `sed -i -E 's/^${keyword} .*/${keyword} ${value};/' system/controlDict`)
    .join("; ");

/** Two steps of this size, both written. */
const twoSteps = (deltaT) =>
  set({
    deltaT,
    endTime: 2 * deltaT,
    adjustTimeStep: "no",
    writeControl: "timeStep",
    writeInterval: 1,
    writePrecision: 12,
  });

function solved(tutorial, commands) {
  const directory = copyTutorial(tutorial, scratch());
  openFoam(commands.join("; "), directory);
  return directory;
}

/** interFoam, with the times 0, 0.005 and 0.01. */
export const damBreak = () =>
  solved("multiphase/interFoam/laminar/damBreak/damBreak", [
    twoSteps(0.005),
    "[ -f 0/alpha.water ] || cp 0/alpha.water.orig 0/alpha.water",
    "blockMesh; setFields; interFoam",
  ]);

export const heaterRegions = ["bottomWater", "topAir", "heater", "leftSolid", "rightSolid"];

/** chtMultiRegionFoam, with the times 0, 0.1 and 0.2. */
export const multiRegionHeater = () =>
  solved("heatTransfer/chtMultiRegionFoam/multiRegionHeater", [
    twoSteps(0.1),
    "blockMesh; topoSet; splitMeshRegions -cellZones -overwrite",
    "rm -f 0/{heater,leftSolid,rightSolid}/{nut,alphat,epsilon,k,U,p_rgh}",
    ...heaterRegions.map((region) => `changeDictionary -region ${region}`),
    "chtMultiRegionFoam -noFunctionObjects",
  ]);

/** pimpleFoam on a mesh whose points move, with the times 0, 5e-06 and 1e-05. */
export const movingCone = () =>
  solved("incompressible/pimpleFoam/laminar/movingCone", [twoSteps(5e-6), "blockMesh; pimpleFoam -noFunctionObjects"]);
