import { parseFile, parseSyntax, print, read } from "@spume/dictionary";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";

const folder = path.resolve(import.meta.dirname, "../../../test/fixtures/awkward");
const cases = JSON.parse(fs.readFileSync(path.join(folder, "cases.json"), "utf8"));
const bytesOf = (name) => fs.readFileSync(path.join(folder, "files", name));
const tokensOf = (text) => text.match(/[(){};]|[^\s(){};]+/g) ?? [];

const stages = {
  dictionary: (file, entry) => file.dictionary().lookupScoped(entry).toString(),
  scalar: (file, entry) => String(file.dictionary().get(entry, read.scalar)),
  list: (file) => file.tokens().toString(),
};

test.each(cases.filter(({ stage }) => stage in stages))("$name", ({ name, stage, entry, ...wanted }) => {
  const result = () => stages[stage](parseFile(bytesOf(name), { name: "sample" }), entry);
  if (wanted.expect === null) expect(result).toThrow(wanted.errorMentions);
  else expect(tokensOf(result())).toEqual(tokensOf(wanted.expect));
});

test.each(cases.filter((each) => each.expect !== null && each.stage !== "collated"))(
  "$name prints back",
  ({ name }) => {
    expect(Buffer.from(print(parseSyntax(bytesOf(name))))).toEqual(bytesOf(name));
  },
);
