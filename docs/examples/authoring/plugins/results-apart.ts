import { definePlugin, FileHandler, type FileStatus } from "@spume/core";

const inResults = (file: string): string => `results/${file}`;

class ResultsApart extends FileHandler.define({
  typeName: "resultsApart",
  description: "Writes everything below results/, and leaves the case as it is.",
}) {
  readonly #disk = FileHandler.New("uncollated", this.context);

  stat(file: string): FileStatus | undefined {
    return this.#disk.stat(inResults(file)) ?? this.#disk.stat(file);
  }

  list(directory: string): string[] | undefined {
    const [written, given] = [this.#disk.list(inResults(directory)), this.#disk.list(directory)];
    return written && given ? [...new Set([...written, ...given])] : (written ?? given);
  }

  readBytes(file: string): Uint8Array | undefined {
    return this.#disk.readBytes(inResults(file)) ?? this.#disk.readBytes(file);
  }

  writeBytes(file: string, chunks: readonly Uint8Array[]): void {
    this.#disk.writeBytes(inResults(file), chunks);
  }

  rename(from: string, to: string): void {
    this.#disk.rename(inResults(from), inResults(to));
  }

  remove(file: string): void {
    this.#disk.remove(inResults(file));
  }
}

export default definePlugin({ models: [ResultsApart] });
