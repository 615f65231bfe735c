import fs from "node:fs";
import path from "node:path";
import { VolField } from "@spume/core";
import { expect, test } from "vitest";
import { failure, openDirectory } from "./support/open-case.ts";
import { scratch } from "./support/scratch.ts";

const folder = path.join(import.meta.dirname, "fixtures/awkward");
const cases = JSON.parse(fs.readFileSync(path.join(folder, "cases.json"), "utf8"));
const tokensOf = (text) => text.match(/[()[\]]|[^\s()[\]]+/g);

test.each(cases.filter(({ stage }) => ["field", "field+mesh"].includes(stage)))(
  "$name",
  ({ name, entry, ...wanted }) => {
    const directory = scratch({ "0/T": fs.readFileSync(path.join(folder, "files", name)) });
    fs.cpSync(path.join(folder, "three-cells"), directory, { recursive: true });
    const { mesh, time, files } = openDirectory(directory, { unknownTypes: "carry" }).runtime;
    const read = () => VolField.read(mesh, "T");
    if (wanted.expect === null) {
      const { at, message, fix } = failure(read);
      expect(at).toMatch(/^0\/T:/);
      return expect(`${message} ${fix}`).toContain(wanted.errorMentions);
    }
    // What the field holds is seen in what it writes.
    const T = read();
    time.advance();
    T.write();
    const written = files.read(`${time.name}/T`).dictionary().lookupScoped(entry);
    expect(tokensOf(String(written))).toEqual(tokensOf(wanted.expect));
  },
);
