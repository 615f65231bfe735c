import { definePlugin, FileHandler, type FileStatus } from "@spume/core";

// These operations on bytes are all that a handler needs. Parsing, compression and time directories are inherited.
export class TemplateClass extends FileHandler.define({
  typeName: "templateName",
  description: "Ordinary files, with a journal of every change in templateName.log.",
}) {
  readonly #disk = FileHandler.New("uncollated", this.context);

  stat(file: string): FileStatus | undefined {
    return this.#disk.stat(file);
  }

  list(directory: string): string[] | undefined {
    return this.#disk.list(directory);
  }

  readBytes(file: string): Uint8Array | undefined {
    return this.#disk.readBytes(file);
  }

  writeBytes(file: string, chunks: readonly Uint8Array[]): void {
    this.#disk.writeBytes(file, chunks);
    this.#note("write", file);
  }

  override appendBytes(file: string, bytes: Uint8Array): void {
    this.#disk.appendBytes(file, bytes);
    this.#note("append", file);
  }

  rename(from: string, to: string): void {
    this.#disk.rename(from, to);
    this.#note("rename", from, to);
  }

  remove(file: string): void {
    if (!this.stat(file)) return;
    this.#disk.remove(file);
    this.#note("remove", file);
  }

  #note(change: string, ...files: string[]): void {
    const line = [change, ...files.map((file) => JSON.stringify(file))].join(" ");
    this.#disk.appendBytes("templateName.log", new TextEncoder().encode(`${line}\n`));
  }
}

export default definePlugin({ libs: ["templateName"], models: [TemplateClass] });
