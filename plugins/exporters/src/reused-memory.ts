/** Gives the same memory at each call if it is large enough, since fresh memory costs more than filling it. */
export type ReusedMemory = (byteLength: number) => ArrayBuffer;

export function reusedMemory(
  allocate: (byteLength: number) => ArrayBuffer = (size) => new ArrayBuffer(size),
): ReusedMemory {
  let buffer = new ArrayBuffer(0);
  return (byteLength) => (buffer.byteLength < byteLength ? (buffer = allocate(byteLength)) : buffer);
}
