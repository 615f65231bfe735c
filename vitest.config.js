import { defineConfig } from "vitest/config";

const shared = {
  // Plugins are loaded by Node itself, so tests must get Node's copy of each built package too.
  server: { deps: { external: [/\/dist\//] } },
  testTimeout: 120_000,
  hookTimeout: 120_000,
};

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          ...shared,
          name: "unit",
          include: ["{packages,plugins}/*/test/**/*.test.ts", "test/*.test.ts"],
        },
      },
      { test: { ...shared, name: "reference", include: ["test/reference/**/*.test.ts"] } },
      { test: { ...shared, name: "release", include: ["test/release/*.test.ts"], testTimeout: 600_000 } },
    ],
  },
});
