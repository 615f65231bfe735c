import { Communicator, FileHandler, Logger, provide, services, serviceToken, VolField } from "@spume/core";
import { describe, expect, test } from "vitest";
import { dictionary, makeCase, meshes } from "../../../test/support/cases.ts";
import { failure, openCase, openMeshed, solve } from "../../../test/support/open-case.ts";
import { capturingLog } from "../../../test/support/results.ts";

const bare = { "system/controlDict": dictionary("") };

describe("services", () => {
  const [first, second, third] = ["first", "second", "third"].map((name) => serviceToken(name));

  test("are made on first use, once for each Runtime", () => {
    let made = 0;
    const options = { services: [provide(first, () => ({ number: ++made }))] };
    const [a, b] = [openCase(bare, options).runtime, openCase(bare, options).runtime];
    expect(made).toBe(0);
    expect([a, b, a].map((runtime) => runtime.service(serviceToken("first")).number)).toEqual([1, 2, 1]);
    expect(failure(() => openCase(bare).runtime.service(first)).message).toBe('Nothing provides the service "first".');
  });

  test("are replaced by plugins, and those by options, until they are in use", () => {
    const plugin = (value) => ({ models: [], services: [provide(first, () => value), provide(second, () => value)] });
    const { runtime } = openCase(bare, { plugins: [plugin("plugin")], services: [provide(first, () => "option")] });
    expect([runtime.service(first), runtime.service(second)]).toEqual(["option", "plugin"]);
    expect(failure(() => runtime.use(plugin("late"))).code).toBe("service-in-use");
  });

  test("are disposed once, users before what they use, past a failure", () => {
    const disposed = [];
    const service = (token, name, needs) =>
      provide(token, (runtime) => {
        if (needs) runtime.service(needs);
        return {
          dispose() {
            disposed.push(name);
            if (name === "user") throw new Error("stuck");
          },
        };
      });
    const all = [service(first, "user", second), service(second, "used"), service(third, "never made")];
    const [{ runtime }, other] = [openCase(bare, { services: all }), openCase(bare, { services: all })];
    runtime.service(first);
    const kept = other.runtime.service(second);
    expect(() => runtime.dispose()).toThrow("stuck");
    runtime.dispose();
    expect(disposed).toEqual(["user", "used"]);
    expect(failure(() => runtime.service(first)).code).toBe("disposed");
    expect(other.runtime.service(second)).toBe(kept);
  });

  test("that need each other are named", () => {
    const needing = (token, other) => provide(token, (runtime) => runtime.service(other));
    const { runtime } = openCase(bare, { services: [needing(first, second), needing(second, first)] });
    expect(failure(() => runtime.service(first)).message).toContain("first, second, first");
  });
});

test("the registry finds objects by name and class", async () => {
  const { mesh } = (await openMeshed(makeCase())).runtime;
  const { objects } = mesh;
  class Note {
    name = "note";
  }
  const [U, note] = [VolField.read(mesh, "U"), objects.add(new Note())];
  expect(objects.get("U", VolField)).toBe(U);
  expect([objects.find("note", Note), objects.find("note", VolField)]).toEqual([note, undefined]);
  expect([objects.names(), objects.names(Note)]).toEqual([["U", "note"], ["note"]]);
  expect(failure(() => objects.get("u", VolField)).fix).toBe('Did you mean "U"? Available: U.');
  expect(failure(() => objects.add(new Note())).code).toBe("duplicate-object");
  expect([objects.remove("note"), objects.remove("note"), objects.names()]).toEqual([true, false, ["U"]]);
});

test("a logger's streams are redirected one by one, and restored", () => {
  const [printed, elsewhere] = [capturingLog(), []];
  const restore = printed.log.redirect({ out: { write: (text) => elsewhere.push(text) } });
  printed.log.info("away");
  printed.log.warn({ code: "odd", message: "Odd.", file: "0/U" });
  restore();
  printed.log.info("back");
  expect([elsewhere, printed.out, printed.err]).toEqual([["away\n"], "back\n", "0/U: warning: Odd. [odd]\n"]);
  expect(new Logger().number(1 / 3e7)).toBe("3.33333e-08");
});

describe("reductions", () => {
  /** Rank 0 of a run whose other rank holds `other(own value)`. */
  function withOtherRank(files, other) {
    const calls = { sum: 0, min: 0, max: 0 };
    class Pair extends Communicator.define({ typeName: "pair", description: "Two ranks." }) {
      rank = 0;
      size = 2;
      allReduce(values, reduction) {
        calls[reduction]++;
        const combine = reduction === "sum" ? (a, b) => a + b : Math[reduction];
        values.forEach((value, at) => (values[at] = combine(value, other(value, reduction))));
      }
    }
    const communicator = provide(services.communicator, (runtime) => new Pair({}, { runtime }));
    const store = provide(services.files, (runtime) => FileHandler.New("uncollated", { runtime }));
    return { ...openCase(files, { services: [communicator, store] }), calls };
  }
  const numbersAfter = (label, { out }) =>
    [...out.matchAll(new RegExp(`${label} ([^\\s,]+)`, "g"))].map(([, text]) => Number(text));

  test("on one rank change nothing", () => {
    const { communicator } = openCase(bare).runtime;
    expect([communicator.sum(2), communicator.min(3), communicator.max(-4)]).toEqual([2, 3, -4]);
    expect([communicator.any(true), communicator.any(false), communicator.isMaster]).toEqual([true, false, true]);
  });

  // A sum that bypassed the communicator would be out by a factor of two against those that did not.
  test.each([
    ["icoFoam", { p: { '".*"': "zeroGradient" } }, ["mean:", "max:", "Initial residual =", "No Iterations"]],
    ["scalarTransportFoam", { mesh: meshes.wedge() }, ["mean:", "max:", "Initial residual =", "No Iterations"]],
  ])("of %s give the same log when a twin rank doubles every sum", async (application, more, labels) => {
    const files = makeCase({ application, ...more });
    files["system/fvSolution"] = files["system/fvSolution"].replaceAll("1e-14", "1e-5");
    const [alone, twinned] = [await solve(openCase(files)), await solve(withOtherRank(files, (value) => value))];
    expect(twinned.calls.sum).toBeGreaterThan(20);
    for (const label of [...labels, ...(application === "icoFoam" ? ["sum local ="] : [])]) {
      const expected = numbersAfter(label, alone.printed);
      expect(expected.length).toBeGreaterThan(0);
      expect(numbersAfter(label, twinned.printed)).toEqual(expected.map((value) => expect.closeTo(value, 11)));
    }
  });

  test("take the largest Courant number, and a divergence, from another rank", async () => {
    const opened = withOtherRank(makeCase(), (value, reduction) => (reduction === "max" ? 1000 : value));
    await expect(solve(opened)).rejects.toThrow("diverged");
    expect(numbersAfter("max:", opened.printed)).toEqual([0.5 * 0.05 * 1000]);
  });
});
