import fs from "node:fs";
import path from "node:path";
import { FoamWriter, parseDictionary } from "@spume/dictionary";
import { Dimensions, Field, mag, readField, Shape, writeField } from "@spume/fields";
import { expect, test } from "vitest";
import { copyTutorial, openFoam } from "../support/reference.js";
import { scratch, writeFiles } from "../support/scratch.js";

const cells = 400;

function meshedCavity() {
  const directory = copyTutorial("incompressible/icoFoam/cavity/cavity", scratch());
  openFoam("blockMesh; foamDictionary system/controlDict -entry writePrecision -set 17", directory);
  return directory;
}

/** OpenFOAM's magnitude of each named field. */
function magnitudes(directory, names) {
  const functions = names.map((name) => `mag(${name})`);
  openFoam(functions.map((each) => `postProcess -func '${each}'`).join("\n"), directory);
  return functions.map((each) => parseDictionary(fs.readFileSync(path.join(directory, "0", each))));
}

const boundary = 'boundaryField { ".*" { type zeroGradient; } frontAndBack { type empty; } }';

test("units mean the dimensions that they do in OpenFOAM", () => {
  const units = [
    "",
    "0 1 -1 0 0",
    "mol m^-3",
    "kg/m s",
    "kg/(m s)",
    "W/m/K",
    "N*m^0.5",
    "J Hz/Pa",
    "A Cd",
    "kinematicPressure",
  ];
  const files = units.map(
    (text, i) => `FoamFile { version 2.0; format ascii; class volScalarField; object f${i}; }
    dimensions [${text}]; internalField uniform 1; ${boundary}`,
  );
  const directory = writeFiles(meshedCavity(), Object.fromEntries(files.map((text, i) => [`0/f${i}`, text])));
  const dimensionsOf = (dictionary) => String(dictionary.get("dimensions", Dimensions.read));
  const wanted = magnitudes(
    directory,
    units.map((_, i) => `f${i}`),
  );
  expect(files.map((text) => dimensionsOf(parseDictionary(text)))).toEqual(wanted.map(dimensionsOf));
});

test.each(["ascii", "binary"])("OpenFOAM reads every shape in %s, and finds the same magnitudes", (format) => {
  const directory = meshedCavity();
  const fields = [Shape.scalar, Shape.vector, Shape.sphericalTensor, Shape.symmTensor, Shape.tensor].map((shape) => {
    const data = Float64Array.from({ length: cells * shape.width }, (_, i) => Math.sin(i + 1));
    const field = new Field({ shape, data, name: `${shape.name}s` });
    const className = `vol${shape.name[0].toUpperCase()}${shape.name.slice(1)}Field`;
    const out = new FoamWriter({ format }).header({ className, object: field.name });
    for (const entry of parseDictionary(`dimensions [0 0 0 0 0 0 0]; ${boundary}`)) out.copy(entry);
    out.entry("internalField", () => writeField(out, field));
    writeFiles(directory, { [`0/${field.name}`]: out.bytes() });
    return field;
  });
  for (const [i, result] of magnitudes(
    directory,
    fields.map(({ name }) => name),
  ).entries()) {
    const wanted = result.get("internalField", (tokens) => readField(tokens, { shape: Shape.scalar, size: cells }));
    expect(Math.max(...mag(mag(fields[i]).minus(wanted)).data), fields[i].name).toBeLessThan(1e-14);
  }
});
