import { SpumeError } from "@spume/dictionary";

/** Reads `-ioRanks` or FOAM_IORANKS: `host`, or ranks as in `(0 4 8)`, `3(0 4 8)`, `0 4 8`, `0,4,8` or `0;4;8`. */
export function parseIoRanks(text: string | undefined): number[] | "host" | undefined {
  const trimmed = text?.trim() ?? "";
  if (trimmed === "host") return trimmed;
  const words = (/^\d*\s*\((.*)\)$/s.exec(trimmed)?.[1] ?? trimmed).split(/[\s,;]+/).filter(Boolean);
  if (words.length === 0) return undefined;
  const ranks = [...new Set(words.map(Number))].sort((a, b) => a - b);
  if (words.every((word) => /^\d+$/.test(word)) && ranks[0] === 0) return ranks;
  throw new SpumeError({
    code: "bad-io-ranks",
    message: `The IO ranks "${trimmed}" must be whole numbers, none negative, and must include 0.`,
    fix: 'Give -ioRanks or FOAM_IORANKS as in "(0 4 8)", or as "host".',
  });
}

/** Which ranks write, if IO ranks are not given: each for itself, the master for all, or one for each host. */
export type Writers = "all" | "master" | "host";

/** The first and last rank of each group that shares a writer. `hosts` has a name for each rank. */
export function ioGroups(writers: Writers, given: string | undefined, hosts: readonly string[]): [number, number][] {
  const asked = parseIoRanks(given) ?? (writers === "host" ? "host" : [0]);
  const beyond = asked === "host" ? undefined : asked.find((rank) => rank >= hosts.length);
  if (beyond !== undefined && writers !== "all") {
    const message = `The IO rank ${beyond} is not one of the ${hosts.length} ranks.`;
    throw new SpumeError({ code: "bad-io-ranks", message, fix: "Correct -ioRanks or FOAM_IORANKS." });
  }
  const starts = [...hosts.keys()].filter(
    (rank) => writers === "all" || (asked === "host" ? hosts[rank] !== hosts[rank - 1] : asked.includes(rank)),
  );
  return starts.map((first, at) => [first, (starts.at(at + 1) ?? hosts.length) - 1]);
}
