import assert from "node:assert/strict";
import { FileHandler } from "@spume/core";
import { read } from "@spume/dictionary";
import { defineSuite } from "../conformance/suite.js";
import type { Trial } from "../conformance/trial.js";

const bytesOf = (text: string): Uint8Array => new TextEncoder().encode(text);
const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);

function assertHolds(files: FileHandler, file: string, expected: Iterable<number> | undefined): void {
  const found = files.readBytes(file);
  assert.deepEqual(found && [...found], expected && [...expected], `"${file}" does not hold what it should.`);
}

type Check = (trial: Trial<typeof FileHandler, undefined>) => void;

/** A handler that declares `keepsFiles: false` must do the opposite of each check. */
function unlessDiscarding(check: Check): Check {
  return (trial) => {
    if (trial.Model.traits.keepsFiles) return check(trial);
    const files = trial.create();
    files.writeTogether("1", () => files.writeBytes("1/p", [everyByte]));
    assert.deepEqual([files.stat("1/p"), files.list("1"), files.readBytes("1/p")], [undefined, undefined, undefined]);
  };
}

const checks: Record<string, Check> = {
  "it reads the bytes that it wrote"(trial) {
    const files = trial.create();
    const chunk = everyByte.slice();
    files.writeBytes("1/uniform/data", [chunk, new Uint8Array(), everyByte.subarray(3, 9)]);
    // The caller may reuse its buffer.
    chunk.fill(0);
    assertHolds(files, "1/uniform/data", [...everyByte, ...everyByte.subarray(3, 9)]);
    files.writeBytes("1/uniform/data", []);
    assertHolds(files, "1/uniform/data", []);
  },

  "any reader that it opens gives the same bytes"(trial) {
    const files = trial.create();
    files.writeBytes("1/p", [everyByte]);
    for (const file of ["1", "1/U"]) assert.equal(files.openReader?.(file), undefined, `"${file}" is not a file.`);
    const reader = files.openReader?.("1/p");
    if (!reader) return;
    // A message may need the file again after it has been closed.
    for (const position of [250, 251]) {
      const piece = new Uint8Array(10);
      const found = piece.subarray(0, reader.read(piece, position));
      reader.close?.();
      assert.deepEqual([reader.size, found], [everyByte.length, everyByte.subarray(position)]);
    }
  },

  "it writes a stream whole or not at all"(trial) {
    const files = trial.create();
    const piece = new Uint8Array(2);
    files.writeStream("1/p", (sink) => [1, 2].forEach((byte) => sink(piece.fill(byte))));
    assertHolds(files, "1/p", [1, 1, 2, 2]);
    assert.throws(() =>
      files.writeStream("1/p", (sink) => {
        sink(piece);
        throw new Error("The stream broke off.");
      }),
    );
    assertHolds(files, "1/p", [1, 1, 2, 2]);
  },

  "it tells files, directories and absence apart"(trial) {
    const files = trial.create();
    for (const file of ["1/p", "1/uniform/time", "10/p"]) files.writeBytes(file, [bytesOf(file)]);
    const kinds = ["1", "1/p", "1/uniform", "2", "1/U"].map((file) => files.stat(file)?.isDirectory);
    assert.deepEqual(kinds, [true, false, true, undefined, undefined]);
    const listings = ["1", "1/p", "2"].map((directory) => files.list(directory)?.toSorted());
    assert.deepEqual(listings, [["p", "uniform"], undefined, undefined]);
    for (const file of ["1", "2/p"]) assertHolds(files, file, undefined);
    assert.deepEqual(
      files.times().map(({ name }) => name),
      ["1", "10"],
    );
  },

  "it appends, and shows that a file has changed"(trial) {
    const files = trial.create();
    files.appendBytes("postProcessing/table", bytesOf("one"));
    const before = files.stat("postProcessing/table")?.modified;
    files.appendBytes("postProcessing/table", bytesOf(" two"));
    assertHolds(files, "postProcessing/table", bytesOf("one two"));
    assert.notEqual(files.stat("postProcessing/table")?.modified, before, "`modified` has not changed.");
  },

  "it renames and removes whole directories, and nothing else"(trial) {
    const files = trial.create();
    for (const file of ["1/uniform/time", "10/p"]) files.writeBytes(file, [bytesOf(file)]);
    files.rename("1", "2");
    assert.equal(files.stat("1"), undefined, "The old directory is still there.");
    assertHolds(files, "2/uniform/time", bytesOf("1/uniform/time"));
    for (const file of ["2", "1", "absent/file"]) files.remove(file);
    assertHolds(files, "2/uniform/time", undefined);
    assertHolds(files, "10/p", bytesOf("10/p"));
  },

  "OpenFOAM's files survive it, compressed or not"(trial) {
    const files = trial.create();
    for (const [count, compress] of [false, true, false].entries()) {
      files.writeTogether("1", () => {
        files.write("1/settings", { className: "dictionary", compress }, (out) => out.entry("count", count));
      });
      assert.equal(files.read("1/settings").dictionary().get("count", read.label), count);
    }
  },
};

export const fileHandlerSuite = defineSuite(FileHandler, {
  create: (trial, settings) => trial.select(settings, { runtime: trial.open({ directory: trial.folder() }).runtime }),
  checks: Object.fromEntries(Object.entries(checks).map(([name, check]) => [name, unlessDiscarding(check)])),
});
