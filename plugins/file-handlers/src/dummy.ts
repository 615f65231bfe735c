import { FileHandler } from "@spume/core";

export class Dummy extends FileHandler.define({
  typeName: "dummy",
  description: "Finds no file, and discards what is written.",
  keepsFiles: false,
}) {
  stat(): undefined {
    return undefined;
  }

  list(): undefined {
    return undefined;
  }

  readBytes(): undefined {
    return undefined;
  }

  writeBytes(): void {
    // Nothing is kept.
  }

  rename(): void {
    // So there is nothing to rename,
  }

  remove(): void {
    // or to remove.
  }
}
