import { gunzipSync } from "node:zlib";
import { maxExpandedSize, SpumeError } from "@spume/dictionary";

/** Expands a gzipped file with Node's zlib, which is faster than the parser's portable one, under the same limit. */
export function gunzip(packed: Uint8Array, file: string): Uint8Array {
  const limit = maxExpandedSize(packed.length);
  try {
    return gunzipSync(packed, { maxOutputLength: limit, chunkSize: 1 << 20 });
  } catch (cause) {
    const problem =
      (cause as { code?: string }).code === "ERR_BUFFER_TOO_LARGE"
        ? { message: `This file expands to more than ${limit} bytes.`, fix: "If it is genuine, gunzip it first." }
        : { message: `This is not a whole gzip file: ${(cause as Error).message}.`, fix: "Restore or rewrite it." };
    throw new SpumeError({ code: "bad-gzip", file, ...problem }, { cause });
  }
}
