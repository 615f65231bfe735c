import { SpumeError } from "../diagnostics/diagnostic.js";
import { gunzip } from "./gunzip.js";
import { Source, type Encoding } from "./source.js";

function encodingOf(bytes: Uint8Array): Encoding {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0)) return "utf-16be";
  return "utf-8";
}

function isUtf32([a, b, c, d]: Uint8Array): boolean {
  return (a === 0xff && b === 0xfe && c === 0 && d === 0) || (a === 0 && b === 0 && c === 0xfe && d === 0xff);
}

function badEncoding(message: string, file: string): SpumeError {
  return new SpumeError({ code: "bad-encoding", message, fix: "Save the file as UTF-8.", file });
}

/** The one way in for input: unpacks gzip and converts UTF-16. With `prefix`, only about that many bytes are wanted. */
export function openSource(input: Uint8Array | string, name: string, prefix?: number): Source {
  if (typeof input === "string") return new Source(name, new TextEncoder().encode(input));
  // A plain view, so that the hot loops see one kind of array whether or not the caller has a Buffer.
  let bytes = new Uint8Array(input.buffer, input.byteOffset, input.length);
  const compressed = bytes[0] === 0x1f && bytes[1] === 0x8b;
  if (compressed) bytes = gunzip(bytes, name, prefix);
  if (isUtf32(bytes)) throw badEncoding("The file is saved as UTF-32, which is not supported.", name);
  const encoding = encodingOf(bytes);
  if (encoding === "utf-8") return new Source(name, bytes, encoding, compressed);
  try {
    const decoder = new TextDecoder(encoding, { fatal: prefix === undefined, ignoreBOM: true });
    const text = decoder.decode(bytes.subarray(0, prefix));
    return new Source(name, new TextEncoder().encode(text), encoding, compressed);
  } catch {
    throw badEncoding("The file starts as UTF-16, but is damaged or cut short.", name);
  }
}

/** Turns UTF-8 back into the encoding that a file was saved in. */
export function encodeAs(bytes: Uint8Array, encoding: Encoding): Uint8Array {
  if (encoding === "utf-8") return bytes;
  const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let at = 0; at < text.length; at++) view.setUint16(2 * at, text.charCodeAt(at), encoding === "utf-16le");
  return new Uint8Array(view.buffer);
}
