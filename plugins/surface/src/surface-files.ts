import path from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { Catalog, type ModelContext } from "@spume/core/selection";
import { didYouMean, maxExpandedSize, SpumeError } from "@spume/dictionary";
import { TriSurfaceFormat, type SurfaceSource, type SurfaceWriteOptions } from "./formats/format.js";
import { builtInFormats } from "./formats/index.js";
import { LooseFiles, type SurfaceStore } from "./loose-files.js";
import type { TriSurface } from "./tri-surface.js";

/** Where a surface file is, and in what format. With a `runtime`, a case's own formats can be selected too. */
export interface SurfaceFileOptions extends ModelContext {
  /** Default: the disk, from the working directory. */
  readonly files?: SurfaceStore;
  /** Default: the file's extension, in any case and before any `.gz`. */
  readonly format?: string;
}

export const withoutGz = (file: string): string => file.replace(/\.gz$/i, "");

/** Reads a file, or else its `.gz` twin. */
export function readSurface(file: string, options: SurfaceFileOptions = {}): TriSurface {
  return parseSurface(loadSource(file, options.files ?? new LooseFiles()), options);
}

/** Writes a file whole or not at all, and compresses it if its name ends in `.gz`. */
export function writeSurface(
  file: string,
  surface: TriSurface,
  options: SurfaceFileOptions & SurfaceWriteOptions = {},
): void {
  const chunks = formatOf(file, options).write(surface, { precision: options.precision });
  const packed = file === withoutGz(file) ? chunks : [gzipSync(Buffer.concat(chunks))];
  (options.files ?? new LooseFiles()).writeBytes(file, packed);
}

export function formatOf(file: string, { format, runtime }: SurfaceFileOptions): TriSurfaceFormat {
  const name = (format ?? path.extname(withoutGz(file)).slice(1)).toLowerCase();
  const table = TriSurfaceFormat.table("word");
  const context = table.names({ runtime }).length > 0 ? { runtime } : builtInContext();
  if (table(name, context)) return TriSurfaceFormat.New(name, context);
  const names = table.names(context);
  throw new SpumeError({
    code: "unknown-format",
    message: name ? `Spume has no surface format "${name}".` : "This name has no extension to tell its format by.",
    fix: [didYouMean(name, names), `Formats: ${names.join(", ")}; each may have .gz added.`].filter(Boolean).join(" "),
    file,
  });
}

/** So that a script can read and write surfaces without registering any plugin. */
function builtInContext(): ModelContext {
  const catalog = new Catalog();
  catalog.use({ name: "@spume/surface", models: builtInFormats });
  return { runtime: { catalog } };
}

export function findSource(file: string, files: SurfaceStore): SurfaceSource | undefined {
  for (const name of [file, `${file}.gz`]) {
    const bytes = files.readBytes(name);
    if (bytes) return { name, bytes: bytes[0] === 0x1f && bytes[1] === 0x8b ? unpack(bytes, name) : bytes };
  }
  return undefined;
}

export function loadSource(file: string, files: SurfaceStore): SurfaceSource {
  const source = findSource(file, files);
  if (source) return source;
  const fix = didYouMean(path.basename(file), files.list(path.dirname(file)) ?? []);
  const message = files.list(file) ? "It is a directory, and not a surface file." : "There is no such file.";
  throw new SpumeError({ code: "missing-file", message, fix, file });
}

export function parseSurface(source: SurfaceSource, options: SurfaceFileOptions): TriSurface {
  const file = source.name;
  const format = formatOf(file, options);
  if (!format.read) {
    const message = `Spume can write the format "${format.typeName}", but cannot read it.`;
    throw new SpumeError({ code: "unsupported", message, fix: "Export the surface as STL or OBJ.", file });
  }
  const surface = format.read(source);
  if (surface.nTriangles > 0) return surface;
  const message = source.bytes.length === 0 ? "This file is empty." : "This file holds no triangles.";
  const fix = `Export the surface again, and see that its format is ${format.typeName}.`;
  throw new SpumeError({ code: "empty-surface", message, fix, file });
}

function unpack(packed: Uint8Array, file: string): Uint8Array {
  const limit = maxExpandedSize(packed.length);
  try {
    return gunzipSync(packed, { maxOutputLength: limit, chunkSize: 1 << 20 });
  } catch (cause) {
    const problem =
      (cause as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE"
        ? {
            code: "gzip-limit",
            message: `It expands to more than ${limit} bytes.`,
            fix: "If it is genuine, gunzip it.",
          }
        : {
            code: "bad-gzip",
            message: `This gzip file is truncated or damaged: ${(cause as Error).message}.`,
            fix: "Copy or export it again.",
          };
    throw new SpumeError({ ...problem, file }, { cause });
  }
}
