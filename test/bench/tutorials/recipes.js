// How OpenFOAM prepares each tutorial that is run: the serial steps of its Allrun, as a shell command.
//   solver   the command, if it is not controlDict's application alone
//   change   how the case departs from the tutorial, for the table
//   deltaT   the step, where controlDict's first entry is overridden
//   fields   those to compare, if not all that are solved for
//   from     the tutorial, where one has several variants
const [ico, simple, piso, pimple] = ["ico", "simple", "piso", "pimple"].map((name) => `incompressible/${name}Foam/`);

const blocks = { prepare: "blockMesh" };
const m4 = "m4 system/blockMeshDict.m4 > system/blockMeshDict; blockMesh";
const geometry = (name) =>
  `mkdir -p constant/triSurface; cp $TUTORIALS/resources/geometry/${name}.gz constant/triSurface`;
const set = (file, entry, value) => `foamDictionary ${file} -entry ${entry} -set '${value}'`;
const snappy = "blockMesh; mv 0 fields; snappyHexMesh -overwrite; rm -rf 0; mv fields 0";

/** Divides every block's numbers of cells. */
const coarsen = (by) =>
  String.raw`perl -0pi -e 's/(hex\s*\([^)]*\)\s*\w*\s*\()([\d\s]+)\)/$1 . join(" ", map { int(($_ + ${by - 1}) \/ ${by}) } split(" ", $2)) . ")"/ge' system/blockMeshDict`;
const coarse = (by, prepare = "blockMesh") => ({ prepare: `${coarsen(by)}; ${prepare}`, change: `blocks ÷ ${by}` });

/** OpenFOAM's Debian build cannot compile the code that shapes these edges either. */
const straighten = String.raw`perl -0pi -e 's/edges\s*#codeStream.*?\n\};/edges ();/s' system/blockMeshDict`;

const bump = (model) => ({
  from: `${simple}bump2D`,
  prepare: `sed s/RAS_MODEL/${model}/ constant/turbulenceProperties.template > constant/turbulenceProperties;
    ${straighten}; ${coarsen(2)}; blockMesh`,
  change: "blocks ÷ 2; coded edges left straight",
});
const plate = (model) => ({
  from: `${simple}turbulentFlatPlate`,
  ...coarse(
    8,
    `cp -r 0.${model} 0; cp constant/turbulenceProperties-${model} constant/turbulenceProperties; blockMesh`,
  ),
});
const poiseuille = (model) => ({
  from: `${pimple}laminar/planarPoiseuille`,
  prepare: `sed s/END_TIME/25/ system/controlDict.template > system/controlDict;
    sed s/LAMINAR_MODEL/${model}/ constant/turbulenceProperties.template > constant/turbulenceProperties; blockMesh`,
});
const lowerLevels = (most) =>
  String.raw`perl -pi -e 's/(?<![\w.])(\d)(?=[ );])/$1 > ${most} ? ${most} : $1/ge if /^\s*levels? /' system/snappyHexMeshDict`;

export const recipes = {
  [`${simple}motorBike`]: {
    prepare: `${geometry("motorBike.obj")}; ${lowerLevels(3)}; ${set("system/snappyHexMeshDict", "addLayers", "false")};
      ${set("system/snappyHexMeshDict", "castellatedMeshControls.features", "()")}; ${snappy}; potentialFoam -writephi -noFunctionObjects`,
    change: "refinement up to level 3; no layers or feature edges",
  },
  [`${simple}backwardFacingStep2D`]: coarse(3),
  [`${simple}bump2D (kOmegaSST)`]: bump("kOmegaSST"),
  [`${simple}bump2D (SpalartAllmaras)`]: bump("SpalartAllmaras"),
  [`${simple}bump2D (kEpsilonPhitF)`]: bump("kEpsilonPhitF"),
  [`${simple}turbulentFlatPlate (kOmegaSST)`]: plate("kOmegaSST"),
  [`${simple}turbulentFlatPlate (kEpsilon)`]: plate("kEpsilon"),
  [`${pimple}laminar/planarPoiseuille (Stokes)`]: poiseuille("Stokes"),
  [`${pimple}laminar/planarPoiseuille (Maxwell)`]: poiseuille("Maxwell"),
  [`${pimple}LES/periodicHill/steadyState`]: {
    prepare: `${straighten}; ${coarsen(8)}; blockMesh; topoSet`,
    change: "blocks ÷ 8; coded edges left straight",
  },
  [`${pimple}LES/decayIsoTurb`]: {
    prepare: `${set("constant/createBoxTurbDict", "N", "(16 16 16)")}; ${set("constant/createBoxTurbDict", "nModes", "200")};
      createBoxTurb -createBlockMesh; createBoxTurb`,
    change: "16³ cells, 200 modes",
  },
  [`${pimple}RAS/wingMotion/wingMotion2D_simpleFoam`]: {
    prepare: `cp -r $TUTORIALS/${pimple}RAS/wingMotion/wingMotion_snappyHexMesh source;
      (cd source; gunzip -r system; ${lowerLevels(2)}; blockMesh; snappyHexMesh -overwrite);
      ${set("system/extrudeMeshDict", "sourceCase", '"source"')}; mv 0 fields; extrudeMesh; createPatch -overwrite;
      rm -rf 0 source; mv fields 0`,
    change: "refinement up to level 2",
  },
  "incompressible/lumpedPointMotion/building/steady": {
    ...coarse(5, `${geometry("building_wtc2.obj")}; ${snappy}; renumberMesh -overwrite`),
    deltaT: 1,
  },
  [`${ico}cavity/cavityClipped`]: { ...blocks, change: "starts at rest, not from the mapped cavity" },
  [`${ico}cavityMappingTest`]: {
    prepare: `blockMesh -dict system/blockMeshDict.coarse; mkdir constant/coarseMesh;
      mv constant/polyMesh constant/coarseMesh; blockMesh -dict system/blockMeshDict.fine`,
  },
  [`${pimple}LES/vortexShed`]: {
    prepare: `m4 system/blockMeshDict.m4 > system/blockMeshDict; ${coarsen(2)}; blockMesh`,
    change: "blocks ÷ 2",
  },
  [`${piso}LES/pitzDailyMapped`]: blocks,
  [`${piso}RAS/cavityCoupledU`]: blocks,
  [`${pimple}RAS/TJunctionFan`]: { prepare: "blockMesh; topoSet; createBaffles -overwrite" },

  "basic/laplacianFoam/flange": { prepare: "ansysToFoam flange.ans -scale 0.001" },
  "basic/potentialFoam/pitzDaily": {
    ...blocks,
    solver: "potentialFoam -writePhi -writep",
    fields: ["Phi"],
    change: "only Phi is compared: see below",
  },
  "basic/scalarTransportFoam/pitzDaily": blocks,
  [`${ico}cavity/cavity`]: blocks,
  [`${ico}cavity/cavityGrade`]: { ...blocks, change: "starts at rest, not from the mapped cavity" },
  [`${ico}elbow`]: { prepare: "fluentMeshToFoam elbow.msh" },
  "incompressible/nonNewtonianIcoFoam/offsetCylinder": { ...blocks, change: "none, but see below" },
  [`${piso}RAS/cavity`]: blocks,
  [`${piso}laminar/porousBlockage`]: { prepare: "blockMesh; topoSet" },
  [`${pimple}RAS/TJunction`]: blocks,
  [`${pimple}RAS/pitzDaily`]: blocks,
  [`${pimple}LES/channel395`]: blocks,
  [`${simple}airFoil2D`]: { prepare: "true" },
  [`${simple}mixerVessel2D`]: { prepare: m4 },
  [`${simple}pitzDaily`]: blocks,
  [`${simple}pitzDailyExptInlet`]: blocks,
  [`${simple}simpleCar`]: { prepare: "blockMesh; topoSet; createPatch -overwrite" },
  [`${simple}squareBend`]: coarse(2),
  [`${simple}windAroundBuildings`]: {
    prepare: `${lowerLevels(1)}; surfaceFeatureExtract; ${snappy}`,
    change: "refinement up to level 1",
  },
};

/** Folders that only make a mesh for another case. */
export const notCases = /snappyHexMesh$|cylinderMesh$|aeroFoil_overset$/;
