import fs from "node:fs";
import path from "node:path";
import { SpumeError } from "@spume/dictionary";

/** What marks a file as a report, which the next one may replace. */
export const generatorTag = '<meta name="generator" content="spume report">';

function startOf(file: string): string {
  const descriptor = fs.openSync(file, "r");
  try {
    const buffer = Buffer.alloc(256);
    return buffer.toString("utf8", 0, fs.readSync(descriptor, buffer));
  } finally {
    fs.closeSync(descriptor);
  }
}

function writing(file: string, work: () => void): void {
  try {
    work();
  } catch (error) {
    if (!(error instanceof Error && "errno" in error)) throw error;
    const message = `The report cannot be written to ${file}: ${error.message}`;
    throw new SpumeError(
      { code: "write-failed", message, fix: "Choose another place with --output." },
      { cause: error },
    );
  }
}

/** Refuses to replace anything but an earlier report, or an empty file. */
export function checkReplaceable(file: string): void {
  writing(file, () => {
    const found = fs.statSync(file, { throwIfNoEntry: false });
    if (!found || (found.isFile() && (found.size === 0 || startOf(file).includes(generatorTag)))) return;
    const fix = "Name another file with --output, or move this one away.";
    throw new SpumeError({ code: "file-exists", message: `${file} is there already, and is not a report.`, fix });
  });
}

/** The page may lie outside the case, and is made even if the case cannot be opened, so no file handler writes it. */
export function savePage(file: string, page: string): void {
  const draft = path.join(path.dirname(file), `.report-${process.pid}.partial`);
  writing(file, () => {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    try {
      fs.writeFileSync(draft, page);
      fs.renameSync(draft, file);
    } finally {
      fs.rmSync(draft, { force: true });
    }
  });
}
