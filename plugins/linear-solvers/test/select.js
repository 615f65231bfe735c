import { Catalog } from "@spume/core";
import { parseDictionary } from "@spume/dictionary";
import { LinearSolver } from "@spume/finite-volume";
import plugin from "@spume/linear-solvers";

const serial = { rank: 0, size: 1, allReduce() {}, sum: (value) => value };

/** The solver that an entry of fvSolution selects. A warning is an error here. */
export function select(text, matrix, { models = [], communicator = serial, mesh } = {}) {
  const report = ({ message }) => {
    throw new Error(message);
  };
  const catalog = new Catalog({ report }).use(plugin, "built in").use({ models }, "third party");
  const dictionary = parseDictionary(text, { name: "system/fvSolution" });
  return LinearSolver.New(dictionary, { runtime: { catalog, communicator }, mesh, matrix });
}

export function solve(text, system, options) {
  return select(text, system.upper === system.lower ? "symmetric" : "asymmetric", options).solve(system);
}

/** Every solver with every preconditioner or smoother, for each kind of matrix that it suits. */
export const combinations = [true, false].flatMap((symmetric) => {
  const factors = symmetric ? "DIC" : "DILU";
  const combine = (solver, keyword, helpers) =>
    helpers.map((helper) => ({ solver, helper, symmetric, entry: `solver ${solver}; ${keyword} ${helper};` }));
  return [
    ...(symmetric
      ? combine("PCG", "preconditioner", [factors, "FDIC", "diagonal", "none"])
      : combine("PBiCG", "preconditioner", [factors, "diagonal", "none"])),
    ...combine("PBiCGStab", "preconditioner", [factors, "diagonal", "none"]),
    ...combine("smoothSolver", "smoother", [factors, `${factors}GaussSeidel`, "GaussSeidel", "symGaussSeidel"]),
  ];
});
