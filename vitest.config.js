import { defineConfig } from "vitest/config";

const shared = {
  // Plugins are loaded by Node itself, so tests must get Node's copy of each built package too.
  server: { deps: { external: [/\/dist\//] } },
  // For mpirun in a container: as root, on loopback, and with more ranks than cores.
  env: {
    OMPI_ALLOW_RUN_AS_ROOT: "1",
    OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: "1",
    OMPI_MCA_btl: "self,vader",
    OMPI_MCA_oob_tcp_if_include: "lo",
    OMPI_MCA_rmaps_base_oversubscribe: "1",
  },
  testTimeout: 120_000,
  hookTimeout: 120_000,
};

export default defineConfig({
  test: {
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: "100%",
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
