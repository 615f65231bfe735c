// Every built-in model passes its family's suite. Families that plugins declare have theirs in PLUGIN/test/suites.ts.
import { useDefaultPlugins } from "@spume/cli";
import { Catalog } from "@spume/core";
import { boxMesh, conformanceChecks } from "@spume/testing";
import { describe, expect, test } from "vitest";
import { conformanceOptions as onSurfaces } from "../plugins/finite-area/test/cases.ts";
import { conformanceOptions as withCloud } from "../plugins/lagrangian/test/clouds.ts";

const suites = Object.values(
  import.meta.glob("../plugins/*/test/suites.ts", { eager: true, import: "default" }),
).flat();

const boundaryData = {
  files: {
    "constant/boundaryData/inlet/points": "((0 0 0) (0 2 0) (0 0 2))",
    "constant/boundaryData/inlet/0/p": "(1 2 4)",
    "constant/boundaryData/inlet/0/U": "((1 0 0) (2 1 0) (4 0 1))",
  },
};

const lid = {
  files: { "constant/triSurface/lid.obj": "v 0.1 0.1 0.4\nv 0.9 0.1 0.4\nv 0.9 0.9 0.6\nv 0.1 0.8 0.7\nf 1 2 3 4\n" },
};

/** What some models need beyond their examples, by family and name. */
const options = {
  ...onSurfaces,
  "functionObject timeInfo": { example: "type timeInfo; writeToFile off;" },
  "functionObject valueAverage": {
    entries: { "system/controlDict": "functions { extremes { type fieldMinMax; fields (p); } }" },
  },
  "application icoUncoupledKinematicParcelFoam": withCloud,
  "functionObject icoUncoupledKinematicCloud": withCloud,
  "functionObject streamFunction": {
    mesh: boxMesh({
      cells: [4, 3, 1],
      patches: {
        inlet: { sides: ["xMin"] },
        outlet: { sides: ["xMax"] },
        walls: { type: "wall", sides: ["yMin", "yMax"] },
        sides: { type: "empty", sides: ["zMin", "zMax"] },
      },
    }),
  },
  "boundaryCondition timeVaryingMappedFixedValue": boundaryData,
  "blockSurface triSurfaceMesh": lid,
  "sampledSurface meshedSurface": lid,
  "function1 mappedFile": { ...boundaryData, example: "type mappedFile; fieldTable U; offset (0 0 1);" },
  "function1 nonuniform": { example: "type nonuniform; values List<scalar> 6(1 2 3 5 8 13);" },
  "function1 tableFile": { files: { "constant/table": "((0 1) (0.5 3) (1 2))" } },
  "function1 csvFile": { files: { "constant/table.csv": "t,x,y,z\n0,1,2,3\n1,4,-5,6\n" } },
};

useDefaultPlugins();
const models = Catalog.global.plugins.flatMap((offer) => {
  try {
    return offer.load().models;
  } catch (error) {
    test(`${offer.name} loads`, () => Promise.reject(error));
    return [];
  }
});
const titleOf = ({ family, declaration }) => `${family.name} ${declaration.typeName}`;

test("every model in the catalog is checked", () => {
  const listed = Catalog.global.contents().map(({ family, name }) => `${family} ${name}`);
  expect(models.map(titleOf).sort()).toEqual(listed.sort());
});

describe.each(models.map((Model) => [titleOf(Model), Model]))("%s", (title, Model) => {
  const checks = conformanceChecks(Model, { suites, ...options[title] });
  expect(checks.length).toBeGreaterThanOrEqual(3);
  for (const { name, run } of checks) test(name.slice(title.length + 2), run);
});
