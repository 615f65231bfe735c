import fs from "node:fs";
import path from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { FieldType, FileHandler, provide, services, VolField } from "@spume/core";
import { Shape } from "@spume/fields";
import { describe, expect, test } from "vitest";
import { field, makeCase, meshes } from "../../../test/support/cases.ts";
import { failure, openCase, openDirectory, openMeshed, snapshot, solve } from "../../../test/support/open-case.ts";
import { mismatches } from "../../../test/support/results.ts";

const diffusion = (control, more) => makeCase({ application: "laplacianFoam", control, ...more });
const note = (files, file, value) => files.write(file, { className: "dictionary" }, (out) => out.entry("a", value));

describe("formats", () => {
  test("gzip, binary and plain text hold the same results, and meshes", async () => {
    const formats = [{}, { writeCompression: "compressed" }, { writeFormat: "binary" }];
    const solved = (control) => solve(openCase(diffusion(control, { mesh: meshes.bulging() })));
    const [plain, packed, binary] = await Promise.all(formats.map(solved));
    const bytes = ({ directory }, file) => fs.readFileSync(path.join(directory, file));
    expect(gunzipSync(bytes(packed, "0.15/T.gz"))).toEqual(bytes(plain, "0.15/T"));
    expect(gunzipSync(bytes(packed, "constant/polyMesh/faces.gz"))).toEqual(bytes(plain, "constant/polyMesh/faces"));
    expect(String(bytes(binary, "0.15/T"))).toMatch(/format +binary;/);
    expect(mismatches(plain.directory, binary.directory, 1e-12)).toEqual([]);
  });

  test("binary is not compressed, and says so", async () => {
    const { directory, printed } = await solve(openCase(diffusion({ writeFormat: "binary", writeCompression: "on" })));
    expect(fs.readdirSync(path.join(directory, "0.15"))).toContain("T");
    expect(printed.err).toContain("binary-not-compressed");
  });

  test("writePrecision rounds text", () => {
    const { files } = openCase(diffusion({ writePrecision: 3 })).runtime;
    note(files, "1/x", Math.PI);
    expect(String(files.read("1/x").dictionary().entry("a"))).toBe("3.14");
  });

  test("a file replaces its twin, which would otherwise shadow it", () => {
    const { runtime, directory } = openCase({ ...diffusion({ writeCompression: true }), "1/x": "a 1;" });
    note(runtime.files, "1/x", 2);
    expect(fs.readdirSync(path.join(directory, "1"))).toEqual(["x.gz"]);
    expect(String(runtime.files.read("1/x").dictionary().entry("a"))).toBe("2");
  });

  test("a damaged gzip file is named", () => {
    const { files } = openCase({ ...diffusion(), "1/x.gz": gzipSync("a 1;").subarray(0, 12) }).runtime;
    expect(failure(() => files.read("1/x"))).toMatchObject({ code: "bad-gzip", file: "1/x.gz" });
  });
});

describe("atomic writes", () => {
  test("a write that fails part-way leaves the old file and nothing else", () => {
    const { runtime, directory } = openCase({ ...diffusion(), "1/x": "a 1;" });
    const before = snapshot(directory);
    expect(failure(() => runtime.files.writeBytes("1/x", [Buffer.from("a"), null])).file).toBe("1/x");
    expect(snapshot(directory)).toEqual(before);
  });

  test("a long file goes to the disk as it is made, and its author's error undoes that", () => {
    const { runtime, directory } = openCase({ ...diffusion(), "1/x": "a 1;" });
    const before = snapshot(directory);
    const body = (out) => {
      out.labels(new Int32Array(300_000));
      expect(fs.readdirSync(path.join(directory, "1"))).toHaveLength(2);
      throw new RangeError("no more values");
    };
    expect(() => runtime.files.write("1/x", { className: "labelList" }, body)).toThrow(RangeError);
    expect(snapshot(directory)).toEqual(before);
  });

  test("a new time directory appears whole, or not at all", () => {
    const { runtime, directory } = openCase(diffusion());
    const { files } = runtime;
    const before = snapshot(directory);
    const work = (fails) => () => {
      note(files, "1/x", 1);
      expect(files.times().map(({ name }) => name)).toEqual(["0"]);
      if (fails) throw new Error("disk full");
      note(files, "1/uniform/y", 2);
    };
    expect(() => files.writeTogether("1", work(true))).toThrow("disk full");
    expect(snapshot(directory)).toEqual(before);
    files.writeTogether("1", work(false));
    const added = Object.keys(snapshot(directory)).filter((name) => !(name in before));
    expect(added.sort()).toEqual(["1", "1/uniform", "1/uniform/y", "1/x"]);
  });

  test("what a killed run left half-written is cleared", async () => {
    const { directory } = await solve(openCase({ ...diffusion(), ".0.15.partial/stale": "" }));
    expect(Object.keys(snapshot(directory)).filter((name) => /partial|stale/.test(name))).toEqual([]);
  });
});

describe("a third party's file handler", () => {
  function inMemory(texts) {
    const store = new Map(Object.entries(texts).map(([name, text]) => [name, Buffer.from(text)]));
    const below = (directory) =>
      [...store.keys()].filter((name) => `${name}/`.startsWith(directory && `${directory}/`));
    class Memory extends FileHandler.define({ typeName: "inMemory", description: "Keeps files in a map." }) {
      stat = (file) => (below(file).length > 0 ? { isDirectory: !store.has(file), modified: 0 } : undefined);
      readBytes = (file) => store.get(file);
      writeBytes = (file, chunks) => store.set(file, Buffer.concat(chunks));
      remove = (file) => below(file).forEach((name) => store.delete(name));
      list(directory) {
        const names = below(directory).map((name) => name.slice(directory && directory.length + 1).split("/")[0]);
        return names.length > 0 ? [...new Set(names)] : undefined;
      }
      rename(from, to) {
        for (const name of below(from)) store.set(to + name.slice(from.length), store.get(name));
        this.remove(from);
      }
    }
    return { store, Memory, plugins: [{ name: "inMemory", models: [Memory] }] };
  }

  test("runs a case that is nowhere on disk", async () => {
    const { store, Memory } = inMemory(diffusion());
    const handler = provide(services.files, (runtime) => new Memory({}, { runtime }));
    const { directory } = await solve(openCase({}, { services: [handler] }));
    const onDisk = await solve(openCase(diffusion()));
    expect(snapshot(directory)).toEqual({});
    expect(String(store.get("0.15/T"))).toBe(snapshot(onDisk.directory)["0.15/T"]);
  });

  test("is chosen by controlDict, then by the option, then by the environment", () => {
    const { plugins } = inMemory({});
    const chosen = (switches, fileHandler, FOAM_FILEHANDLER) => {
      const files = diffusion(switches && { OptimisationSwitches: `{ fileHandler ${switches}; }` });
      const { runtime, printed } = openCase(files, { plugins, fileHandler, env: { FOAM_FILEHANDLER } });
      return [runtime.files.typeName, printed.err.includes("option-overridden")];
    };
    expect(chosen()).toEqual(["uncollated", false]);
    expect(chosen(undefined, undefined, "inMemory")).toEqual(["inMemory", false]);
    expect(chosen(undefined, "uncollated", "inMemory")).toEqual(["uncollated", false]);
    expect(chosen("inMemory", "uncollated")).toEqual(["inMemory", true]);
  });
});

describe("a third party's field type", () => {
  const shape = Shape.of({ name: "pair", components: ["a", "b"] });
  class Pair extends FieldType.define({ typeName: "pair", description: "Two numbers.", shape }) {}
  const plugins = [{ name: "pairs", models: [Pair] }];
  const values = `nonuniform List<pair> 48(${Array.from({ length: 48 }, (_, cell) => `(${cell} ${-cell / 3})`).join(" ")})`;
  const conditions = { '".*"': "zeroGradient", left: "fixedValue; value uniform (7 8)" };
  const files = { "0/c": field("c", "Pair", "0 0 0 0 0 0 0", values, conditions) };

  test.each(["ascii", "binary"])("is read and written in %s", async (writeFormat) => {
    const { runtime, directory } = await openMeshed(diffusion({ writeFormat, writePrecision: 17 }, { files }), {
      plugins,
    });
    const c = VolField.read(runtime.mesh, "c");
    expect([c.at(3), c.onPatch(runtime.mesh.patch("left")).at(0)]).toEqual([
      [3, -1],
      [7, 8],
    ]);
    runtime.time.advance();
    c.write();
    expect(snapshot(directory)["0.05/c"]).toMatch(/class +volPairField;/);
    const again = VolField.read(openDirectory(directory, { plugins }).runtime.mesh, "c");
    expect([...again.data]).toEqual([...c.data].map((value) => expect.closeTo(value, 15)));
  });

  test("is unknown to a case without its plugin", async () => {
    const { runtime } = await openMeshed(diffusion({}, { files }));
    const { at, message } = failure(() => VolField.read(runtime.mesh, "c"));
    expect([at, message]).toEqual(["0/c:1:45", 'There is no field type named "pair".']);
  });
});
