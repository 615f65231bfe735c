// The default settings that the dictionaries of meshing tools build on.
import type { Files } from "./settings.js";

const quality = {
  ...{ maxNonOrtho: 65, maxBoundarySkewness: 20, maxInternalSkewness: 4, maxConcave: 80 },
  ...{ minVol: 1e-13, minTetQuality: 1e-15, minArea: -1, minTwist: 0.02, minDeterminant: 0.001 },
  ...{ minFaceWeight: 0.05, minVolRatio: 0.01, minTriangleTwist: -1 },
};
const qualityWithSmoothing = { ...quality, nSmoothScale: 4, errorReduction: 0.75, relaxed: { maxNonOrtho: 75 } };

const snappyHexMesh = {
  ...{ castellatedMesh: true, snap: true, addLayers: true },
  castellatedMeshControls: {
    ...{ maxLocalCells: 1e5, maxGlobalCells: 1e8, minRefinementCells: 10, maxLoadUnbalance: 0.1 },
    ...{ nCellsBetweenLevels: 3, resolveFeatureAngle: 30, allowFreeStandingZoneFaces: true, features: "()" },
  },
  snapControls: {
    ...{ nSmoothPatch: 3, tolerance: 2, nSolveIter: 100, nRelaxIter: 5, nFeatureSnapIter: 10 },
    ...{ explicitFeatureSnap: false, multiRegionFeatureSnap: false, implicitFeatureSnap: true },
  },
  addLayersControls: {
    ...{ featureAngle: 100, slipFeatureAngle: 30, nLayerIter: 50, nRelaxedIter: 20, nRelaxIter: 5, nGrow: 0 },
    ...{ nSmoothSurfaceNormals: 1, nSmoothNormals: 3, nSmoothThickness: 10 },
    ...{ maxFaceThicknessRatio: 0.5, maxThicknessToMedialRatio: 0.3, minMedialAxisAngle: 90, nMedialAxisIter: 10 },
    ...{ nBufferCellsNoExtrude: 0, additionalReporting: false },
  },
  meshQualityControls: { "#include": '"<system>/meshQualityDict"' },
  debug: 0,
  mergeTolerance: 1e-6,
};

const foamyHexMesh = {
  surfaceConformation: {
    ...{ pointPairDistanceCoeff: 0.1, mixedFeaturePointPPDistanceCoeff: 5 },
    ...{ featurePointExclusionDistanceCoeff: 0.65, featureEdgeExclusionDistanceCoeff: 0.65 },
    ...{ surfaceSearchDistanceCoeff: 5, maxSurfaceProtrusionCoeff: 0.1, maxQuadAngle: 125 },
    surfaceConformationRebuildFrequency: 10,
    featurePointControls: {
      ...{ specialiseFeaturePoints: "on", edgeAiming: "on" },
      ...{ guardFeaturePoints: "off", snapFeaturePoints: "off", circulateEdges: "off" },
    },
    conformationControls: {
      ...{ edgeSearchDistCoeff: 5, surfacePtReplaceDistCoeff: 0.5, surfacePtExclusionDistanceCoeff: 0.5 },
      ...{ maxIterations: 15, iterationToInitialHitRatioLimit: 0.001 },
    },
    additionalFeatures: {},
  },
  initialPoints: {
    ...{ minimumSurfaceDistanceCoeff: 0.55, fixInitialPoints: false, initialPointsMethod: "autoDensity" },
    autoDensityCoeffs: { minLevels: 4, maxSizeRatio: 5, sampleResolution: 5, surfaceSampleResolution: 5 },
  },
  motionControl: {
    ...{ maxSmoothingIterations: 100, maxRefinementIterations: 0 },
    cellAspectRatioControl: { aspectRatio: 1, aspectRatioDirection: "(1 0 0)" },
    ...{ relaxationModel: "adaptiveLinear", adaptiveLinearCoeffs: { relaxationStart: 1, relaxationEnd: 0 } },
    ...{ objOutput: "no", timeChecks: "no", printVertexInfo: "off", maxLoadUnbalance: 0.2 },
    alignmentAcceptanceAngle: 48,
    pointInsertionCriteria: { cellCentreDistCoeff: 1.75, faceAreaRatioCoeff: 0.0025, acceptanceAngle: 21.5 },
    pointRemovalCriteria: { cellCentreDistCoeff: 0.65 },
    faceAreaWeightModel: "piecewiseLinearRamp",
    piecewiseLinearRampCoeffs: { lowerAreaFraction: 0.5, upperAreaFraction: 1 },
  },
  polyMeshFiltering: {
    ...{ filterEdges: "on", filterFaces: "off", writeTetDualMesh: false },
    ...{ writeCellShapeControlMesh: false, writeBackgroundMeshDecomposition: false },
  },
  backgroundMeshDecomposition: { minLevels: 1, sampleResolution: 4, spanScale: 20, maxCellWeightCoeff: 20 },
  meshQualityControls: quality,
};

export const meshing: Files = {
  meshQualityDict: quality,
  "mesh/generation/meshQualityDict.cfg": qualityWithSmoothing,
  "mesh/generation/meshQualityDict": quality,
  "mesh/generation/snappyHexMeshDict.cfg": snappyHexMesh,
  foamyHexMeshDict: foamyHexMesh,
  "surface/surfaceFeatureExtractDict.cfg": {
    ...{ extractionMethod: "extractFromSurface", includedAngle: 150, geometricTestOnly: "no" },
    subsetFeatures: { nonManifoldEdges: "yes", openEdges: "yes" },
    trimFeatures: { minElem: 0, minLen: 0 },
    writeObj: "yes",
  },
};
