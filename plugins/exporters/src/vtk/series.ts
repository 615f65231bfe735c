import path from "node:path";
import type { ExportJob } from "../export-job.js";

interface Entry {
  readonly name: string;
  readonly time: number;
}

function entriesIn(bytes: Uint8Array | undefined): Entry[] {
  try {
    const { files } = JSON.parse(Buffer.from(bytes ?? "{}").toString()) as { files?: Partial<Entry>[] };
    return (files ?? []).filter(
      (each): each is Entry => typeof each.name === "string" && typeof each.time === "number",
    );
  } catch {
    // A damaged list is written afresh.
    return [];
  }
}

/** The `.series` files, which tell ParaView the time of each file. */
export class Series {
  readonly #job: ExportJob;
  readonly #lists = new Map<string, Entry[]>();

  constructor(job: ExportJob) {
    this.#job = job;
  }

  /** Notes the current time's file, and returns its path. */
  add(stem: string, number: number, extension: string): string {
    const file = `${stem}_${number}.${extension}`;
    const key = `${stem}.${extension}.series`;
    const list = this.#lists.get(key) ?? [];
    this.#lists.set(key, list);
    list.push({ name: path.posix.basename(file), time: this.#job.runtime.time.value });
    return file;
  }

  /** Writes them, with the other times of an earlier export that is being added to. */
  write(): void {
    const { files } = this.#job.runtime;
    for (const [file, added] of this.#lists) {
      const kept = this.#job.kept(file);
      const taken = new Set(added.flatMap(({ name, time }) => [name, time]));
      const stays = ({ name, time }: Entry): boolean =>
        !taken.has(name) &&
        !taken.has(time) &&
        files.exists(path.posix.join(kept ?? "", "..", path.posix.basename(name)));
      const earlier = kept === undefined ? [] : entriesIn(files.readBytes(kept)).filter(stays);
      const rows = [...earlier, ...added]
        .sort((a, b) => a.time - b.time)
        .map(({ name, time }) => `    { "name" : ${JSON.stringify(name)}, "time" : ${time} }`);
      const text = `{\n  "file-series-version" : "1.0",\n  "files" : [\n${rows.join(",\n")}\n  ]\n}\n`;
      this.#job.write(file, [Buffer.from(text)]);
    }
  }
}
