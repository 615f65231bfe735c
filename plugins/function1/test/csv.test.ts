import { expect, test } from "vitest";
import { failure } from "../../../test/support/open-case.ts";
import { open } from "./support.ts";

const clean = "time,flow\n0,1.5\n0.5,-2\n2,4e1\n";
const read = (text, more = "") =>
  open(`f { type csvFile; file "flow.csv"; nHeaderLine 1; refColumn 0; componentColumns (1); ${more} }`, {
    files: { "flow.csv": text },
  });
const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["a byte-order mark", `\ufeff${clean}`],
  ["a byte-order mark before a number", `\ufeff${clean.slice(10)}`, "nHeaderLine 0;"],
  ["UTF-16", utf16(`\ufeff${clean}`)],
  ["UTF-16 with no mark", utf16(clean)],
  ["big-endian UTF-16", utf16(`\ufeff${clean}`).swap16()],
  ["a code page", Buffer.from(clean.replace("flow", "d\xe9bit"), "latin1")],
  ["CRLF", clean.replaceAll("\n", "\r\n")],
  ["CR", clean.replaceAll("\n", "\r")],
  ["empty rows", `\n,\n${clean.replaceAll("\n", "\n,\n\n")}`],
  ["empty rows counted as header", `Inlet\n\n${clean}`, "nHeaderLine 3;"],
  ["quoted cells", clean.replace(/[^,\n]+/g, '"$&"')],
  ["a header with a comma and a line break", clean.replace("flow", '"flow,\nin m3/s"')],
  ["padding and spare columns", clean.replaceAll(",", " , ").replaceAll("\n", ",,\n")],
  ["a comment and no last line break", `${clean}# Measured`],
  ["a line that names the separator", `sep=;\n${clean.replaceAll(",", ";")}`],
  ["tabs", clean.replaceAll(",", "\t"), 'separator "\\t";'],
])("a file with %s reads as a clean one does", (_, text, more) => {
  const { f, printed } = read(text, more);
  expect([0, 0.5, 1.25, 2].map((x) => f.scalarAt(x))).toEqual([1.5, -2, 19, 40]);
  expect(printed.err).toBe("");
});

test.each([
  [clean.replaceAll(",", ";"), "", "2", /separated by semicolons.*separator ";"/],
  ["t;q\n0;1,5\n", "", "2", /semicolons.*decimal points/],
  ["t;q\n0;1\n1;1,5\n", 'separator ";";', "3", /"1,5" in column 1 has a decimal comma/],
  ['t,q\n0,"1,234.5"\n', "", "2", /mark between thousands/],
  [`Inlet flow\n\n${clean}`, "", "3", /a title or a header.*"nHeaderLine 3;"/],
  [`${clean}Total,39.5\n`, "", "5", /"Total" in column 0 is not a number/],
  [`${clean}3,\n`, "", "5", /Column 1 is empty/],
  [`${clean}3\n`, "", "5", /Column 1 is needed/],
  [`${clean}3,#DIV/0!\n`, "", "5", /"#DIV\/0!" in column 1 is not a number/],
  [`${clean}#REF!,3\n`, "", "5", /"#REF!" in column 0 is not a number/],
  [`${clean}3,0x10\n`, "", "5", /not a number/],
  [`${clean}1,2\n`, "", "5", /1 follows 2/],
  [`${clean}3,"4\n5,6\n`, "", "5", /never closed/],
  ["time,flow\n", "", undefined, /no data/],
  ["PK\x03\x04", "", undefined, /Save the sheet as CSV/],
])("%j %s is refused at line %s", (text, more, line, says) => {
  const { at, message, fix } = failure(() => read(text, more));
  expect(`${message} ${fix}`).toMatch(says);
  expect(at?.split(":").slice(0, 2)).toEqual(line && ["flow.csv", line]);
});

test.each([
  [clean.slice(10), 'set "nHeaderLine 0;"'],
  ["t,q\n0,1,5\n1,2,5\n", "If a number has a comma"],
])("%j earns a warning", (text, says) => expect(read(text).printed.err).toContain(says));
