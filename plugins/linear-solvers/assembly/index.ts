// Every kernel works on slices: pairs of independent rows, one in each SIMD lane. `bytes` is the length of a vector.
// src/matrix/kernels.ts declares the same functions for TypeScript, and src/matrix/triangle.ts lays out their data.
export * from "./conjugate-gradient";
export * from "./factors";
export * from "./flexible-gradient";
export * from "./gauss-seidel";
export * from "./multigrid";
export * from "./products";
export * from "./vectors";
