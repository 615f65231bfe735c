/** Gives the same memory at each call if it is large enough, since fresh memory costs more than filling it. */
export type ReusedMemory = (byteLength: number) => ArrayBuffer;

export function reusedMemory(): ReusedMemory {
  let buffer = new ArrayBuffer(0);
  return (byteLength) => (buffer.byteLength < byteLength ? (buffer = new ArrayBuffer(byteLength)) : buffer);
}
