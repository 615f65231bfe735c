import path from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

test("results are typed with their operand's kind and their own shape", () => {
  const program = ts.createProgram([path.join(import.meta.dirname, "support/typing.ts")], {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    types: [],
    lib: ["lib.es2023.d.ts"],
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.NodeNext,
  });
  const errors = ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), ts.createCompilerHost({}));
  expect(errors).toBe("");
});
