// The cases that are raced. Each is made once, by the reference, and kept in the temporary folder.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { copyTutorial, reference } from "./programs.js";

const store = path.join(os.tmpdir(), "spume-bench-cases");
const header = (className, object) => `FoamFile { version 2.0; format ascii; class ${className}; object ${object}; }\n`;

function change(directory, file, edit) {
  fs.writeFileSync(path.join(directory, file), edit(fs.readFileSync(path.join(directory, file), "utf8")));
}

/** Takes this many steps, writes the last, and has no function objects. */
function control(directory, { steps, deltaT = 1, format = "ascii" }) {
  const entries = `startFrom startTime; startTime 0; stopAt endTime; endTime ${steps * deltaT}; deltaT ${deltaT};
    writeControl timeStep; writeInterval ${steps}; writeFormat ${format}; writePrecision 6; runTimeModifiable true;`;
  fs.writeFileSync(path.join(directory, "system/controlDict"), header("dictionary", "controlDict") + entries);
  change(directory, "system/fvSolution", (text) => text.replace(/residualControl\s*\{[^}]*\}/, ""));
}

/** The lid-driven cavity as a cube. */
function cube(directory, side, steps) {
  copyTutorial("incompressible/icoFoam/cavity/cavity", directory);
  change(directory, "system/blockMeshDict", (text) =>
    text.replace("20 20 1", `${side} ${side} ${side}`).replaceAll(" 0.1)", " 1)").replace("empty", "wall"),
  );
  change(directory, "0/U", (text) => text.replace("empty", "noSlip"));
  change(directory, "0/p", (text) => text.replace("empty", "zeroGradient"));
  control(directory, { steps, deltaT: 0.001 });
  const halves = "numberOfSubdomains 2; method simple; coeffs { n (1 1 2); }";
  fs.writeFileSync(path.join(directory, "system/decomposeParDict"), header("dictionary", "decomposeParDict") + halves);
  reference("blockMesh", directory);
}

/** A time of seeded values, of either sign and over four powers of ten. */
function addTime(directory, time, nCells) {
  let seed = 7919 * time;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const scalar = () => Number(((2 * random() - 1) * 10 ** -Math.floor(4 * random())).toPrecision(6));
  fs.cpSync(path.join(directory, "0"), path.join(directory, String(time)), { recursive: true });
  for (const [name, type, value] of [
    ["p", "scalar", scalar],
    ["U", "vector", () => `(${scalar()} ${scalar()} ${scalar()})`],
  ]) {
    const list = `nonuniform List<${type}>\n${nCells}\n(\n${Array.from({ length: nCells }, value).join("\n")}\n)`;
    change(directory, `${time}/${name}`, (text) => text.replace(/(?<=internalField )[^;]*/, list));
  }
  fs.mkdirSync(path.join(directory, `${time}/uniform`));
  const clock = `value ${time}; name "${time}"; index ${time}; deltaT 1; deltaT0 1;`;
  fs.writeFileSync(path.join(directory, `${time}/uniform/time`), header("dictionary", "time") + clock);
}

const recipes = {
  pitzDaily(directory) {
    copyTutorial("incompressible/simpleFoam/pitzDaily", directory);
    control(directory, { steps: 300 });
    reference("blockMesh", directory);
  },
  wind(directory) {
    copyTutorial("incompressible/simpleFoam/windAroundBuildings", directory);
    control(directory, { steps: 20, format: "binary" });
    for (const command of ["surfaceFeatureExtract", "blockMesh", "snappyHexMesh -overwrite"]) {
      reference(command, directory);
    }
  },
  cube46: (directory) => cube(directory, 46, 2),
  cube100: (directory) => cube(directory, 100, 2),
  cube64: (directory) => cube(directory, 64, 10),
  cube64Halves(directory) {
    fs.cpSync(caseNamed("cube64"), directory, { recursive: true });
    reference("decomposePar", directory);
  },
  million(directory) {
    fs.cpSync(caseNamed("cube100"), directory, { recursive: true });
    for (const time of [1, 2]) addTime(directory, time, 1e6);
  },
  millionToBinary(directory) {
    fs.cpSync(caseNamed("million"), directory, { recursive: true });
    control(directory, { steps: 1, format: "binary" });
  },
};

/** The directory of a case, which must not be changed. */
export function caseNamed(name) {
  const directory = path.join(store, name);
  if (fs.existsSync(directory)) return directory;
  const draft = `${directory}.draft`;
  fs.rmSync(draft, { recursive: true, force: true });
  recipes[name](draft);
  fs.renameSync(draft, directory);
  return directory;
}
