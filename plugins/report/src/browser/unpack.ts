import type { Packed } from "./data.js";

/** The whole numbers that the command packed, each of `width` bytes. */
export async function unpack(text: Packed, width: 2 | 4): Promise<Uint32Array> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  const inflated = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  const planes = new Uint8Array(await new Response(inflated).arrayBuffer());
  const values = new Uint32Array(planes.length / width);
  const mask = width === 2 ? 0xffff : -1;
  for (let at = 0, value = 0; at < values.length; at++) {
    for (let byte = 0; byte < width; byte++) value += planes[byte * values.length + at] << (8 * byte);
    values[at] = value &= mask;
  }
  return values;
}
