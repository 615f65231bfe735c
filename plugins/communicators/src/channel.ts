import { receiveMessageOnPort, type MessagePort } from "node:worker_threads";

// Slots of the control block. The sender's and the receiver's lie on different cache lines.
const sentSlot = 0;
const writtenSlot = 1;
const readSlot = 32;
const controlBytes = 256;
/** A message in the ring starts with its number, tag and length, and is padded to a multiple of this size. */
const headerBytes = 16;

/** The shared memory of a channel whose ring holds `capacity` bytes, a power of two. */
export const channelBytes = (capacity: number): number => controlBytes + capacity;

const paddedSize = (length: number): number => headerBytes + Math.ceil(length / headerBytes) * headerBytes;

/**
 * One end of the stream of messages from one rank to another. They pass through a ring in shared memory; one that does
 * not fit goes through a MessagePort, which has no limit, so the sender never waits. Counters wrap at 32 bits.
 */
export class Channel {
  readonly #control: Int32Array;
  readonly #bytes: Uint8Array;
  readonly #words: Int32Array;
  readonly #capacity: number;
  readonly #port: MessagePort;
  /** The messages that this end has sent or taken. */
  #count = 0;
  #position = 0;
  #overflow: { readonly tag: number; readonly bytes: Uint8Array } | undefined;

  constructor(memory: SharedArrayBuffer, offset: number, capacity: number, port: MessagePort) {
    this.#control = new Int32Array(memory, offset, controlBytes / 4);
    this.#bytes = new Uint8Array(memory, offset + controlBytes, capacity);
    this.#words = new Int32Array(memory, offset + controlBytes, capacity / 4);
    this.#capacity = capacity;
    this.#port = port;
  }

  send(tag: number, bytes: Uint8Array): void {
    const size = paddedSize(bytes.length);
    const used = (this.#position - Atomics.load(this.#control, readSlot)) | 0;
    if (used + size <= this.#capacity) {
      const header = this.#header;
      this.#words[header] = this.#count;
      this.#words[header + 1] = tag;
      this.#words[header + 2] = bytes.length;
      this.#copyIn(bytes);
      this.#position = (this.#position + size) | 0;
      Atomics.store(this.#control, writtenSlot, this.#position);
    } else {
      const copy = new Uint8Array(bytes);
      this.#port.postMessage({ tag, bytes: copy }, [copy.buffer]);
    }
    this.#count = (this.#count + 1) | 0;
    Atomics.store(this.#control, sentSlot, this.#count);
  }

  get hasMessage(): boolean {
    return Atomics.load(this.#control, sentSlot) !== this.#count;
  }

  /** The tag of the next message, which must have arrived. Call it before `length` and `take`. */
  peek(): number {
    const inRing = Atomics.load(this.#control, writtenSlot) !== this.#position;
    if (inRing && this.#words[this.#header] === this.#count) return this.#words[this.#header + 1];
    this.#overflow ??= receiveMessageOnPort(this.#port)?.message as { tag: number; bytes: Uint8Array };
    return this.#overflow.tag;
  }

  get length(): number {
    return this.#overflow?.bytes.length ?? this.#words[this.#header + 2];
  }

  /** Removes the next message. It is copied into `out`, if that is given, which must have its length. */
  take(out?: Uint8Array): Uint8Array {
    this.#count = (this.#count + 1) | 0;
    if (this.#overflow) {
      const { bytes } = this.#overflow;
      this.#overflow = undefined;
      out?.set(bytes);
      return out ?? bytes;
    }
    const bytes = out ?? new Uint8Array(this.length);
    this.#copyOut(bytes);
    this.#position = (this.#position + paddedSize(bytes.length)) | 0;
    Atomics.store(this.#control, readSlot, this.#position);
    return bytes;
  }

  get #header(): number {
    return (this.#position & (this.#capacity - 1)) >> 2;
  }

  get #body(): number {
    return (this.#position + headerBytes) & (this.#capacity - 1);
  }

  #copyIn(bytes: Uint8Array): void {
    const room = this.#capacity - this.#body;
    if (bytes.length <= room) return this.#bytes.set(bytes, this.#body);
    this.#bytes.set(bytes.subarray(0, room), this.#body);
    this.#bytes.set(bytes.subarray(room));
  }

  #copyOut(out: Uint8Array): void {
    const start = this.#body;
    const room = this.#capacity - start;
    out.set(this.#bytes.subarray(start, start + out.length));
    if (out.length > room) out.set(this.#bytes.subarray(0, out.length - room), room);
  }
}
