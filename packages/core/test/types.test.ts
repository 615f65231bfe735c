import path from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

test("declarations give their types, and mistakes in them do not compile", () => {
  const program = ts.createProgram([path.join(import.meta.dirname, "support/typing.ts")], {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    types: [],
    lib: ["lib.es2023.d.ts"],
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.NodeNext,
  });
  expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), ts.createCompilerHost({}))).toBe("");
});
