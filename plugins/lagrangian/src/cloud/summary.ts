import type { Logger } from "@spume/core";
import { isWall } from "../models/patch-interaction.js";
import { sphereVolume } from "../parcel.js";
import type { Cloud } from "./cloud.js";
import { slot } from "./parcel-list.js";

/** A cloud's totals over all ranks. Masses are in kg, and count from the case's beginning. */
export interface Summary {
  readonly count: number;
  readonly particles: number;
  readonly momentum: readonly number[];
  readonly energy: number;
  /** The columns of its table. */
  readonly balance: Readonly<Record<string, number>>;
}

/** The first call also fixes the cloud's `initialMass`, unless a restart has. */
export function summarise(cloud: Cloud): Summary {
  const { data, count } = cloud.parcels;
  const sums = new Float64Array(8);
  sums[0] = count;
  for (let at = 0; at < count * slot.size; at += slot.size) {
    const mass = data[at + slot.nParticle] * data[at + slot.rho] * sphereVolume(data[at + slot.d]);
    sums[1] += data[at + slot.nParticle];
    sums[data[at + slot.active] ? 2 : 3] += mass;
    for (let i = 0; i < 3; i++) {
      sums[4] += 0.5 * mass * data[at + slot.U + i] ** 2;
      sums[5 + i] += mass * data[at + slot.U + i];
    }
  }
  cloud.space.mesh.runtime.communicator.allReduce(sums, "sum");
  const [parcels, particles, airborne, stuck, energy, ...momentum] = sums;
  const { fates } = cloud;
  const injected = cloud.injectors.reduce((sum, { massInjected }) => sum + massInjected, 0);
  const [, absorbed] = fates.of("absorb");
  const films = cloud.properties.surfaceFilm.totals() ?? { mass: absorbed, escaped: 0, received: absorbed };
  const { mass: film, escaped: drained } = films;
  const escaped = cloud.escapedBefore[1] + fates.of("escape")[1] + drained;
  // Other clouds may feed the same films.
  const accounted = airborne + stuck + film + escaped - (films.received - absorbed);
  const initial = (cloud.initialMass ??= accounted - injected);
  const imbalance = initial + injected - accounted;
  const byPatch = fates.patches
    .filter((patch) => !patch.isConstraint)
    .map((patch): [string, number] => [`escaped:${patch.name}`, fates.of("escape", [patch])[1]]);
  const balance = {
    parcels,
    initial,
    injected,
    airborne,
    stuck,
    film,
    escaped,
    imbalance,
    drained,
    ...Object.fromEntries(byPatch),
  };
  return { count: parcels, particles, momentum, energy, balance };
}

/** The lines that OpenFOAM logs after each step. */
export function describe(
  cloud: Cloud,
  { count, particles, momentum, energy, balance }: Summary,
  log: Logger,
): string[] {
  const { fates } = cloud;
  const shown = (values: readonly number[], separator: string): string =>
    values
      .map((value) => (Number.isInteger(value) && Math.abs(value) < 2 ** 31 ? String(value) : log.number(value)))
      .join(separator);
  const line = (title: string, ...values: number[]): string => `${title.padEnd(36)}= ${shown(values, ", ")}`;
  const open = fates.patches.filter((patch) => !isWall(patch));
  const lines = [
    `Cloud: ${cloud.name}`,
    line("    Current number of parcels", count),
    line("    Current mass in system", balance.airborne + balance.stuck),
    `${line("    Linear momentum")}(${shown(momentum, " ")})`,
    line("   |Linear momentum|", Math.hypot(...momentum)),
    line("    Linear kinetic energy", energy),
    line("    Average particle per parcel", count > 0 ? particles / count : 0),
    ...cloud.injectors.flatMap(({ name, parcelsAdded, massInjected }) => [
      `    Injector ${name}:`,
      line("      - parcels added", parcelsAdded),
      line("      - mass introduced", massInjected),
    ]),
  ];
  if (cloud.properties.surfaceFilm.typeName !== "none") {
    lines.push(
      "    Surface film:",
      line("      - parcels absorbed", fates.of("absorb")[0]),
      line("      - mass absorbed", fates.of("absorb")[1]),
      line("      - new splash parcels", fates.of("splash")[0]),
    );
  }
  lines.push(
    "    Parcel fate: system (number, mass)",
    line("      - escape", ...fates.of("escape", open).map((amount, at) => amount + cloud.escapedBefore[at])),
  );
  for (const patch of fates.patches.filter(({ isConstraint }) => !isConstraint)) {
    lines.push(
      `    Parcel fate: patch (number, mass) ${patch.name}`,
      line("      - escape", ...fates.of("escape", [patch])),
      line("      - stick", ...fates.of("stick", [patch])),
    );
  }
  return lines;
}
