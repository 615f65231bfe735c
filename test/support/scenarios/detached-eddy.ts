import { corners, turbulent } from "../turbulent-case.ts";

/** With this delta, the filter width prevails in the middle of the duct and the wall distance at its sides. */
const detached = (model, coefficients = "", more = {}) =>
  turbulent(
    `simulationType LES; LES { LESModel ${model}; turbulence on; delta cubeRootVol; cubeRootVolCoeffs { deltaCoeff 0.7; }
    ${model}Coeffs { ${coefficients} } }`,
    ["nut", "nuTilda"],
    { means: { nuTilda: 0.004 }, ...more },
  );
const own = "CDES 0.5; Ct3 0.9; Ct4 0.3; fwStar 0.5; Cv1 4; Cb1 0.2; kappa 0.45;";

export default {
  SpalartAllmarasDES: detached("SpalartAllmarasDES"),
  "SpalartAllmarasDES with its own coefficients": detached("SpalartAllmarasDES", own),
  "SpalartAllmarasDES without lowReCorrection": detached("SpalartAllmarasDES", "lowReCorrection off;"),
  SpalartAllmarasDDES: detached("SpalartAllmarasDDES", "", { mesh: corners }),
  "SpalartAllmarasDDES with its own coefficients": detached("SpalartAllmarasDDES", `${own} Cd1 5; Cd2 2;`),
};
