// Each function drives a boundary of a diffusing scalar, whose last values depend on those at every step.
import { meshes } from "../cases.ts";

const control = { endTime: 0.5, writeInterval: 10 };
const rows = "((0.07 1) (0.12 3) (0.21 2) (0.26 -1) (0.33 0.5))";
const driving = (entries, files = {}) => ({
  application: "laplacianFoam",
  mesh: meshes.bulging(),
  control,
  T: { '".*"': "zeroGradient", left: `uniformFixedValue; uniformValue ${entries}` },
  files,
});
const drivingVelocity = (entries, files = {}) => ({
  control,
  U: { left: `uniformFixedValue; uniformValue ${entries}`, right: "zeroGradient", '"top|bottom"': "noSlip" },
  files,
});
const wave = "frequency 3.1; amplitude 0.4; scale 2; level table ((0 1) (1 2)); t0 0.013;";
const ramps = ["linear", "quadratic", "halfCosine", "quarterCosine", "quarterSine"].map((name) => `${name}Ramp`);

export default {
  "bare value": driving("2.5"),
  "constant vector": drivingVelocity("constant (1 0.3 0)"),
  uniform: driving("uniform 2.5"),
  zero: driving("zero"),
  one: driving("one"),
  nonuniform: driving("nonuniform List<scalar> 12(1 2 3 5 8 13 1 -2 3 -5 8 0)"),
  table: driving(`table ${rows}`),
  "table that repeats": driving(`table ${rows}; outOfBounds repeat`),
  "table by spline": driving(`{ type table; uniformValue table ${rows}; interpolationScheme spline; } value uniform 0`),
  "table of vectors": drivingVelocity("table ((0 (1 0 0)) (0.2 (2 0.3 0)) (0.6 (0.5 -0.2 0)))"),
  tableFile: driving('tableFile; uniformValueCoeffs { file "<constant>/rows"; outOfBounds repeat; } value uniform 0', {
    "constant/rows": `// Time and temperature\n${rows}\n`,
  }),
  "tableFile beside its entry": driving('tableFile; file "$FOAM_CASE/constant/rows"', { "constant/rows": rows }),
  csvFile: drivingVelocity(
    'csvFile; file "constant/inlet.csv"; nHeaderLine 1; refColumn 1; componentColumns (3 2 0); mergeSeparators no',
    { "constant/inlet.csv": "w,t,v,u\n0,0,0.1,1\n0,0.22,-0.2,1.5\n0,0.4,0,0.7\n" },
  ),
  "csvFile with merged separators": driving(
    `{ type csvFile; file "<case>/T.txt"; nHeaderLine 0; refColumn 0; componentColumns (2); separator " ";
      mergeSeparators yes; interpolationScheme spline; } value uniform 0`,
    { "T.txt": "0     9  1\n0.22  9  4\n0.4   9  2\n" },
  ),
  polynomial: driving("polynomial ((1 0) (-2 1) (3 2.5))"),
  "polynomial of vectors": drivingVelocity("polynomial (((1 0.1 0) (0 0 0)) ((2 -0.5 0) (2 1 1)))"),
  sine: driving(`sine; ${wave} value uniform 0`),
  "sine of vectors": drivingVelocity(
    "sine; uniformValueCoeffs { frequency table ((0 1) (1 3)); amplitude 0.2; scale (1 2 0); level (1 0 0); } value uniform (1 0 0)",
  ),
  square: driving(`{ type square; ${wave} markSpace 2.3; } value uniform 0`),
  ...Object.fromEntries(
    ramps.map((ramp) => [
      `scale by ${ramp}`,
      driving(`{ type scale; scale { type ${ramp}; start 0.08; duration 0.3; } value table ${rows}; } value uniform 0`),
    ]),
  ),
};
