// Runs the studies of docs/validation.md that are named, or else all. Each prints its table and draws its plots.
import { cavity, velocityAt } from "./cavity.js";
import { manufacturedError } from "./manufactured.js";
import { convergenceChart, profileChart, save } from "./plot.js";
import { exactVelocity, poiseuille } from "./poiseuille.js";

const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

const studies = {
  async cavity() {
    row("Re", "Cells", "Largest difference in u", "Largest difference in v");
    for (const reynolds of [100, 1000]) {
      let result;
      for (const n of [32, 64, 96]) {
        result = await cavity(reynolds, n);
        row(reynolds, `${n} × ${n}`, result.u.difference.toFixed(4), result.v.difference.toFixed(4));
      }
      if (reynolds === 1000) console.log(`v at x = 0.9453: ${velocityAt(result.v.profile, 0.9453).toFixed(4)}`);
      const chart = (velocity, position, place) =>
        profileChart({
          title: `Re ${reynolds}, on ${place} = 0.5`,
          position,
          velocity,
          line: ["Spume", result[velocity].profile],
          points: ["Ghia, Ghia and Shin (1982)", result[velocity].published],
        });
      await save(`cavity-${reynolds}`, [chart("u", "y", "x"), chart("v", "x", "y")]);
    }
  },

  async poiseuille() {
    row("Cells across", "Largest error", "h²");
    const parabola = Array.from({ length: 101 }, (_, at) => ({
      position: at / 100,
      velocity: exactVelocity(at / 100),
    }));
    for (const n of [8, 16, 32]) {
      const { profile, error } = await poiseuille(n);
      row(n, error.toExponential(3), (n ** -2).toExponential(3));
      if (n !== 16) continue;
      const [line, points] = [
        ["4y(1 − y)", parabola],
        [`Spume, ${n} cells`, profile],
      ];
      await save("poiseuille", [profileChart({ position: "y", velocity: "u", line, points })]);
    }
  },

  async manufactured() {
    const counts = [8, 16, 32, 64];
    const variants = [
      ["linear", "uniform"],
      ["linear", "graded"],
      ["linear", "leaning"],
      ["linear", "kinked"],
      ["linearUpwind grad(U)", "graded"],
      ["upwind", "graded"],
    ];
    row("Convection", "Mesh", ...counts, "Order");
    const rows = [];
    for (const [convection, mesh] of variants) {
      const errors = [];
      for (const n of counts) errors.push(await manufacturedError(n, mesh, convection));
      const order = Math.log2(errors.at(-2) / errors.at(-1));
      row(`\`${convection}\``, mesh, ...errors.map((error) => error.toExponential(2)), order.toFixed(2));
      rows.push(
        ...errors.map((error, at) => ({ n: counts[at], error, series: `${convection.split(" ")[0]}, ${mesh}` })),
      );
    }
    await save("manufactured", [convergenceChart(rows)]);
  },
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(studies);
const unknown = names.find((name) => !Object.hasOwn(studies, name));
if (unknown) throw new Error(`There is no study "${unknown}". Choose from: ${Object.keys(studies).join(", ")}.`);
for (const name of names) await studies[name]();
