import { Application, SurfaceField, VolField } from "@spume/core";
import { Shape } from "@spume/fields";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { header, makeCase, meshes } from "../../../test/support/cases.ts";
import { failures, openMeshed } from "../../../test/support/open-case.ts";
import { interpolate, nearestStencils } from "../src/mapped/stencils.ts";
import { Triangulation } from "../src/mapped/triangulation.ts";

/** The condition on the left patch of a flow's field, after one correction. */
async function prepare(name, left, options = {}) {
  const files = makeCase({ [name]: { '".*"': "zeroGradient", left }, ...options });
  const { mesh } = (await openMeshed(files)).runtime;
  return () => {
    Application.forCase(mesh.runtime);
    return mesh.objects.get(name, VolField).correctBoundaryConditions().conditionOn(mesh.patch("left"));
  };
}

test.each([
  ["U", "flowRateInletVelocity", /needs a flow rate/],
  ["U", "flowRateInletVelocity; massFlowRate 1", /Add "rhoInlet/],
  ["U", "flowRateInletVelocity; volumetricFlowRate 1; profile laminarBL", /"profile" is not supported/],
  ["U", "totalPressure; p0 uniform (0 0 0)", /kinematic pressure/],
  ["p", "totalPressure; p0 uniform 0; psi thermo:psi", /Valid values: none/],
  ["p", "totalPressure; p0 uniform 0; U p", /needs a vector field, which "p" is not/],
  ["p", "totalPressure; p0 uniform 0; phi phy", /Did you mean "phi"/],
  ["p", "turbulentIntensityKineticEnergyInlet; intensity 5; value uniform 1", /at most 1/],
  ["p", "directionMixed", /needs directions/],
  ["U", "pressureInletOutletVelocity", /needs the keyword "value"/],
  ["U", "rotatingWallVelocity; origin (0 0 0); axis (0 0 0); omega 1", /other than zero/],
  ["p", "uniformFixedValue; uniformValue nonuniform List<scalar> 2(1 2)", /\b6\b/],
])("on %s, %s is refused", async (name, left, says) => {
  const [{ place, message, fix }] = failures(await prepare(name, left));
  expect(`${message} ${fix}`).toMatch(says);
  expect(place.file).toBe(`0/${name}`);
});

test("supersonic swaps the shares of freestreamPressure", async () => {
  const shares = async (more) =>
    (await prepare("p", `freestreamPressure; freestreamValue uniform 1${more}`))().valueFraction.data;
  const [usual, swapped] = [await shares(""), await shares("; supersonic yes")];
  expect(usual[0]).toBeLessThan(0.1);
  expect(swapped[0]).toBeCloseTo(1 - usual[0], 14);
});

test.each([
  ["inletOutlet; inletValue uniform (7 8 0)", [7, 8, 0], [1, 2, 0]],
  ["pressureInletOutletVelocity", [1, 0, 0], [1, 2, 0]],
  ["pressureInletVelocity", [1, 0, 0], [1, 0, 0]],
])("%s amends what is assigned to the field", async (left, entering, leaving) => {
  const mesh = meshes.skewed();
  const upright = { ...mesh, text: mesh.text.replaceAll("(0.2 1 ", "(0 1 ") };
  const { field, patch, value } = (await prepare("U", `${left}; value uniform (1 0 0)`, { mesh: upright }))();
  field.mesh.objects.get("phi", SurfaceField).onPatch(patch).data.set([-1, 1]);
  field.correctBoundaryConditions().assign(VolField.blank(field.mesh, "V", Shape.vector, "m/s").fill([1, 2, 0]));
  expect([...value.at(0), ...value.at(1)]).toEqual([...entering, ...leaving].map((it) => expect.closeTo(it, 14)));
});

describe("boundaryData", () => {
  const points = "3((0 0 0) (0.4 2 0) (0 0 1))";
  const mapped = (data, more = "") => {
    const files = Object.entries({ points, ...data }).map(([name, text]) => [
      `constant/boundaryData/left/${name}`,
      text,
    ]);
    return prepare("p", `timeVaryingMappedFixedValue${more}`, { files: Object.fromEntries(files) });
  };

  test.each([
    ["a bare list", "(2 2 2)", ""],
    ["a header", `${header("scalarField", "p")}3(2 2 2)`, ""],
    ["one value for all", "3{2}", ""],
    ["a mean after the list", `${header("scalarAverageField", "p")}3(1 1 1) 2`, "; setAverage on"],
    ["a mean before the list", `${header("scalarAverageField", "p")}2\n3(1 1 1)`, "; setAverage on"],
    ["a mean for values of zero", "(0 0 0) 2", "; setAverage on"],
  ])("may have %s", async (_, p, more) => {
    const { value } = (await mapped({ points: header("vectorField", "points") + points, "0/p": p }, more))();
    expect([...value.data]).toEqual(Array(6).fill(expect.closeTo(2, 13)));
  });

  test("may be named by fieldTable", async () => {
    expect((await mapped({ "0/q": "(3 3 3)" }, "; fieldTable q"))().value.data[0]).toBeCloseTo(3, 13);
  });

  test.each([
    [{}, "", /no time directory/],
    [{ "0/P": "(1 2 3)" }, "", /This file is missing/],
    [{ "1/p": "(1 2 3)" }, "", /begin at time 1, but are needed at 0/],
    [{ "0/p": "(1 2)" }, "", /2 values here, but 3 points/],
    [{ "0/p": "(1 2 3)" }, "; setAverage on", /gives no mean/],
    [{ "0/p": "(1 2 3)", points: "((0 0 0) (0 1 0) (0 2 0))" }, "", /one line.*mapMethod nearest/],
    [{ "0/p": "()", points: "()" }, "", /no points/],
    [{ "0/p": "(1 2 3)" }, "; sampleFormat ensight", /not supported/],
  ])("%j%s is refused", async (data, more, says) => {
    const [{ message, fix }] = failures(await mapped(data, more));
    expect(`${message} ${fix}`).toMatch(says);
  });
});

describe("interpolation from points", () => {
  const coordinate = fc.integer({ min: 0, max: 40 }).map((step) => step / 40);
  const places = (width) => fc.array(fc.tuple(...Array(width).fill(coordinate)), { minLength: 1, maxLength: 40 });
  const flat = (tuples) => Float64Array.from(tuples.flat());
  const check = (width, holds) => fc.assert(fc.property(places(width), places(width), holds), { seed: 5 });

  test("a plane is reproduced, and is constant outwards from the outline", () =>
    check(2, (inner, targets) => {
      const points = [[0, 0], [1, 0], [0, 1], [1, 1], ...inner];
      const plane = ([x, y]) => 1 + 2 * x - 3 * y;
      const wider = targets.map((target) => target.map((at) => 1.5 * at - 0.25));
      const found = interpolate(new Triangulation(flat(points)).stencils(flat(wider)), flat(points.map(plane)), 1);
      const expected = wider.map((target) => plane(target.map((at) => Math.min(Math.max(at, 0), 1))));
      expect([...found]).toEqual(expected.map((value) => expect.closeTo(value, 11)));
    }));

  test("no point is nearer than the nearest", () =>
    check(3, (points, targets) => {
      const chosen = nearestStencils(flat(points), flat(targets)).points;
      targets.forEach((target, at) => {
        const distances = points.map((point) => Math.hypot(...point.map((value, axis) => value - target[axis])));
        expect(distances[chosen[3 * at]]).toBeCloseTo(Math.min(...distances), 12);
      });
    }));
});
