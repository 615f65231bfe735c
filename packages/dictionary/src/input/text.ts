/** Decodes a stretch of a file: UTF-8 if it is valid, else Latin-1. */
export function decodeText(bytes: Uint8Array, start: number, end: number): string {
  if (end - start <= 32) {
    let text = "";
    let at = start;
    while (at < end && bytes[at] < 0x80) text += String.fromCharCode(bytes[at++]);
    if (at === end) return text;
  }
  const part = bytes.subarray(start, end);
  try {
    return (utf8 ??= new TextDecoder("utf-8", { fatal: true, ignoreBOM: true })).decode(part);
  } catch {
    let text = "";
    for (let at = 0; at < part.length; at += 8192) text += String.fromCharCode(...part.subarray(at, at + 8192));
    return text;
  }
}

let utf8: TextDecoder | undefined;

/** The length of a UTF-8 byte-order mark at the start, or 0. */
export function markLength(bytes: Uint8Array): number {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0;
}

/** Text for a message, cut to a readable length. */
export function shorten(text: string, length = 60): string {
  return text.length > length ? `${text.slice(0, length)}...` : text;
}

/** Removes comments that are outside strings. */
export function withoutComments(text: string): string {
  return text.replace(/"(?:[^"\\\n]|\\.)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)/g, (found) => (found[0] === '"' ? found : " "));
}
