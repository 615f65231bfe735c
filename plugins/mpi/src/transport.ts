import type { OpenMpi } from "./library.js";

/** Each piece of a message starts with its tag and with whether more pieces follow. */
const headerBytes = 8;
/** MPI counts in 32 bits, so a longer message goes in pieces. */
const largestPiece = 2 ** 24;
/** Buffers of this size, which holds most messages, are used again. */
const usualBytes = 2 ** 16;

interface Parcel {
  readonly bytes: Uint8Array;
  readonly header: Int32Array;
  readonly request: Uint8Array;
}

/** Memory outside the JavaScript heap, which the collector does not move while MPI holds its address. */
function parcelOf(length: number): Parcel {
  const memory = new ArrayBuffer(length);
  const request = new Uint8Array(new ArrayBuffer(8));
  return { bytes: new Uint8Array(memory), header: new Int32Array(memory, 0, 2), request };
}

/** A whole message. Its bytes are good only until the next is received. */
export interface Message {
  readonly source: number;
  readonly tag: number;
  readonly bytes: Uint8Array;
}

/** Messages of any length and tag, sent without waiting. The tag travels inside, since MPI promises only 15 bits. */
export class Transport {
  readonly #mpi: OpenMpi;
  readonly #inFlight: Parcel[] = [];
  readonly #spare: Parcel[] = [];
  readonly #incoming = parcelOf(usualBytes);
  /** By sender, the pieces of a message that is not yet whole. */
  readonly #pieces = new Map<number, Uint8Array[]>();

  constructor(mpi: OpenMpi) {
    this.#mpi = mpi;
  }

  send(rank: number, tag: number, bytes: Uint8Array): void {
    this.reclaim();
    for (let from = 0; from === 0 || from < bytes.length; from += largestPiece) {
      const piece = bytes.length <= largestPiece ? bytes : bytes.subarray(from, from + largestPiece);
      const length = headerBytes + piece.length;
      const parcel = length > usualBytes ? parcelOf(length) : (this.#spare.pop() ?? parcelOf(usualBytes));
      parcel.header[0] = tag;
      parcel.header[1] = Number(from + largestPiece < bytes.length);
      parcel.bytes.set(piece, headerBytes);
      this.#mpi.startSend(rank, parcel.bytes, length, parcel.request);
      this.#inFlight.push(parcel);
    }
  }

  /** Waits for the next whole message from any rank. */
  receive(): Message {
    for (;;) {
      const arrival = this.#mpi.probe();
      const { source, length } = arrival;
      const { bytes: memory, header } = length > usualBytes ? parcelOf(length) : this.#incoming;
      this.#mpi.receive(arrival, memory);
      const bytes = memory.subarray(headerBytes, length);
      const earlier = this.#pieces.get(source);
      if (header[1]) {
        this.#pieces.set(source, [...(earlier ?? []), bytes]);
        continue;
      }
      if (earlier) this.#pieces.delete(source);
      return { source, tag: header[0], bytes: earlier ? Buffer.concat([...earlier, bytes]) : bytes };
    }
  }

  /** Lets go of the oldest sends that are complete, and says whether that is all of them. */
  reclaim(): boolean {
    while (this.#inFlight.length > 0 && this.#mpi.isDone(this.#inFlight[0].request)) {
      const parcel = this.#inFlight.shift();
      if (parcel?.bytes.length === usualBytes) this.#spare.push(parcel);
    }
    return this.#inFlight.length === 0;
  }
}
