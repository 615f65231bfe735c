import fs from "node:fs";
import path from "node:path";
import { SpumeError } from "@spume/dictionary";
import { isTimeName } from "../../files/file-store.js";

const pieceSize = 2 ** 20;
const longestLine = 2 ** 26;
/** A region, a function object, and the groups that some objects make. It also ends a loop of links. */
const deepest = 5;
/** Samples and geometry, of which a case may have thousands that are not worth opening. */
const otherFormats = /^\.|~$|\.(xy|csv|raw|vt[kpum]|obj|stl|gplt|agr|case|mesh|nas|gz|png|bak|orig|swp)$/;

function* piecesOf(file: string, size: number): Generator<string> {
  const descriptor = fs.openSync(file, "r");
  try {
    const buffer = Buffer.allocUnsafe(size);
    let decoder: InstanceType<typeof TextDecoder> | undefined;
    for (let length; (length = fs.readSync(descriptor, buffer)) > 0;) {
      // A decoder drops the byte-order mark itself.
      decoder ??= new TextDecoder({ fffe: "utf-16le", feff: "utf-16be" }[buffer.toString("hex", 0, 2)] ?? "utf-8");
      yield decoder.decode(buffer.subarray(0, length), { stream: true });
    }
  } finally {
    fs.closeSync(descriptor);
  }
}

/** The lines of a file that have their ends. One that has none is still being written, and may stop within a number. */
export function* wholeLines(file: string): Generator<string> {
  let rest = "";
  for (const piece of piecesOf(file, pieceSize)) {
    // A CR LF that two pieces share gives an empty line, which is no row.
    const lines = piece.split(/\r\n?|\n/);
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? "";
    yield* lines;
    if (rest.length <= longestLine) continue;
    throw new SpumeError({ code: "size-limit", message: "A line of this table is longer than 64 MiB.", file });
  }
}

function isTable(file: string): boolean {
  if (otherFormats.test(path.basename(file)) || !fs.statSync(file, { throwIfNoEntry: false })?.isFile()) return false;
  if (file.endsWith(".dat")) return true;
  const [start = ""] = piecesOf(file, 4096);
  return /^#\s*(Probe|Time)\s/m.test(start);
}

function firstTime(file: string): number {
  for (const line of wholeLines(file)) if (/^\s*[-+.\d]/.test(line)) return parseFloat(line);
  return NaN;
}

interface Run {
  readonly stem: string;
  readonly entry: string;
  /** The time in a twin's name, and its count among twins of that time. */
  readonly order: readonly [number, number];
}

/** A run that finds TYPE.dat taken writes TYPE_TIME.dat, and Spume's next one TYPE_TIME_2.dat. */
function runOf(folder: string, entry: string, entries: ReadonlySet<string>): Run {
  const start = Number(path.basename(folder));
  const extension = entry.endsWith(".dat") ? ".dat" : "";
  const name = entry.slice(0, entry.length - extension.length);
  for (const pattern of [/^(.+)_([^_]+)_(\d+)$/, /^(.+)_([^_]+)$/]) {
    const [, stem, time = "", count] = pattern.exec(name) ?? [];
    if (!isTimeName(time) || (count && !entries.has(`${stem}_${time}${extension}`))) continue;
    const hasFirst = entries.has(stem + extension);
    // A file made after the start has that later time in its name. Its rows tell it from a field such as Y_1.
    const isLater = (): boolean => Number(time) > start && !(firstTime(path.join(folder, entry)) < Number(time));
    const isTwin = Number(time) === start ? hasFirst || extension : hasFirst && isLater();
    if (isTwin) return { stem, entry, order: [Number(time), Number(count ?? 0)] };
  }
  return { stem: name, entry, order: [-Number.MAX_VALUE, 0] };
}

function foldersIn(directory: string): string[] {
  const isFolder = (file: string): boolean => fs.statSync(file, { throwIfNoEntry: false })?.isDirectory() ?? false;
  if (!isFolder(directory)) return [];
  return fs.readdirSync(directory).filter((name) => !name.startsWith(".") && isFolder(path.join(directory, name)));
}

/** The files of each table of a case, oldest first, as paths from the case. */
export function findTables(directory: string): Map<string, string[]> {
  const tables = new Map<string, string[]>();
  const addRuns = (owner: readonly string[], start: string): void => {
    const folder = ["postProcessing", ...owner, start].join("/");
    const entries = fs
      .readdirSync(path.join(directory, folder))
      .filter((entry) => isTable(path.join(directory, folder, entry)));
    const present = new Set(entries);
    const runs = entries.map((entry) => runOf(path.join(directory, folder), entry, present));
    for (const { stem, entry } of runs.sort((a, b) => a.order[0] - b.order[0] || a.order[1] - b.order[1])) {
      const name = [...owner, stem].join("/");
      if (!tables.has(name)) tables.set(name, []);
      tables.get(name)?.push(`${folder}/${entry}`);
    }
  };
  const search = (owner: readonly string[]): void => {
    const folders = foldersIn(path.join(directory, "postProcessing", ...owner));
    const isStart = (name: string): boolean => owner.length > 0 && (isTimeName(name) || name === "constant");
    const value = (name: string): number => (name === "constant" ? -Number.MAX_VALUE : Number(name));
    for (const start of folders.filter(isStart).sort((a, b) => value(a) - value(b))) addRuns(owner, start);
    if (owner.length < deepest) for (const name of folders) if (!isStart(name)) search([...owner, name]);
  };
  search([]);
  return new Map([...tables].sort(([a], [b]) => (a < b ? -1 : 1)));
}
