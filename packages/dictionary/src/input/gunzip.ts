// RFC 1952 (gzip) and RFC 1951 (deflate). No library is used: the portable ones cost every start-up about a third of
// Node's own, and cannot be loaded on demand by synchronous code.
import { SpumeError } from "../diagnostics/diagnostic.js";

/** The most that gzip data of this length may unpack to: 256 MiB plus 100 times its length, and under 4 GiB. */
export function maxExpandedSize(compressedLength: number): number {
  return Math.min(2 ** 32 - 1, 2 ** 28 + 100 * compressedLength);
}

const codeLengthOrder = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

/** A look-up from the next bits of input to `symbol * 16 + code length`. Its size is a power of two. */
function huffmanTable(lengths: Uint8Array): Uint16Array {
  const longest = Math.max(1, ...lengths);
  const table = new Uint16Array(1 << longest);
  for (let length = 1, code = 0; length <= longest; length++, code <<= 1) {
    for (let symbol = 0; symbol < lengths.length; symbol++) {
      if (lengths[symbol] !== length) continue;
      let reversed = 0;
      for (let bit = 0; bit < length; bit++) reversed |= ((code >> bit) & 1) << (length - 1 - bit);
      for (let slot = reversed; slot < table.length; slot += 1 << length) table[slot] = symbol * 16 + length;
      code++;
    }
  }
  return table;
}

let fixedTables: [Uint16Array, Uint16Array] | undefined;
let crcTable: Int32Array | undefined;

function crc32(bytes: Uint8Array): number {
  const table = (crcTable ??= Int32Array.from({ length: 256 }, (_, value) => {
    for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
    return value;
  }));
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = table[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

class Inflater {
  output = new Uint8Array(0);
  size = 0;
  private position = 0;
  private buffer = 0;
  private buffered = 0;

  constructor(
    private readonly input: Uint8Array,
    private readonly file: string,
    private readonly wanted: number,
  ) {}

  run(): void {
    const { input } = this;
    const members: { start: number; end: number; crc: number }[] = [];
    do {
      const start = this.size;
      this.skipHeader();
      for (let last = 0; !last && this.size < this.wanted;) {
        last = this.bits(1);
        this.block(this.bits(2));
      }
      if (this.size >= this.wanted) return;
      this.alignToByte();
      members.push({ start, end: this.size, crc: this.bits(16) + this.bits(16) * 65536 });
      if (this.bits(16) + this.bits(16) * 65536 !== this.size - start) this.damaged();
    } while (input[this.position] === 0x1f && input[this.position + 1] === 0x8b);
    // Last, so that a bomb of many members is refused before any time goes on checksums.
    for (const { start, end, crc } of members) if (crc32(this.output.subarray(start, end)) !== crc) this.damaged();
  }

  private skipHeader(): void {
    this.bits(16);
    if (this.bits(8) !== 8) this.damaged();
    const flags = this.bits(8);
    this.position += 6;
    if (flags & 4) {
      const extra = this.bits(16);
      this.position += extra;
    }
    for (const text of [8, 16]) if (flags & text) while (this.bits(8) !== 0);
    if (flags & 2) this.position += 2;
  }

  private block(type: number): void {
    if (type === 0) this.storedBlock();
    else if (type === 2) this.codedBlock(...this.readTables());
    else if (type === 3) this.damaged();
    else {
      fixedTables ??= [
        huffmanTable(new Uint8Array(288).fill(8).fill(9, 144, 256).fill(7, 256, 280)),
        huffmanTable(new Uint8Array(30).fill(5)),
      ];
      this.codedBlock(...fixedTables);
    }
  }

  private storedBlock(): void {
    this.alignToByte();
    const length = this.bits(16);
    if ((length ^ this.bits(16)) !== 0xffff) this.damaged();
    if (this.position + length > this.input.length) this.truncated();
    this.reserve(length);
    this.output.set(this.input.subarray(this.position, (this.position += length)), this.size);
    this.size += length;
  }

  private readTables(): [Uint16Array, Uint16Array] {
    const [literals, distances, codes] = [this.bits(5) + 257, this.bits(5) + 1, this.bits(4) + 4];
    const codeLengths = new Uint8Array(19);
    for (let index = 0; index < codes; index++) codeLengths[codeLengthOrder[index]] = this.bits(3);
    const table = huffmanTable(codeLengths);
    const lengths = new Uint8Array(literals + distances);
    for (let at = 0; at < lengths.length;) {
      const symbol = this.symbol(table);
      if (symbol < 16) lengths[at++] = symbol;
      else if (symbol === 16) lengths.fill(lengths[at - 1], at, (at += 3 + this.bits(2)));
      else at += symbol === 17 ? 3 + this.bits(3) : 11 + this.bits(7);
    }
    return [huffmanTable(lengths.subarray(0, literals)), huffmanTable(lengths.subarray(literals))];
  }

  private codedBlock(literals: Uint16Array, distances: Uint16Array): void {
    while (this.size < this.wanted) {
      const symbol = this.symbol(literals);
      if (symbol === 256) return;
      if (symbol < 256) {
        this.reserve(1);
        this.output[this.size++] = symbol;
        continue;
      }
      const length = symbol === 285 ? 258 : 3 + this.ranged(symbol - 257, 2);
      const distance = 1 + this.ranged(this.symbol(distances), 1);
      if (distance > this.size) this.damaged();
      this.reserve(length);
      const { output } = this;
      const [from, end] = [this.size - distance, this.size + length];
      if (length < 32) for (let at = this.size; at < end; at++) output[at] = output[at - distance];
      else if (distance === 1) output.fill(output[from], this.size, end);
      else
        for (let at = this.size; at < end; at += at - from) output.copyWithin(at, from, Math.min(at, from + end - at));
      this.size = end;
    }
  }

  /** Lengths and distances come in groups of 2^groupBits codes, each group with one more extra bit than the last. */
  private ranged(code: number, groupBits: number): number {
    const extra = (code >> groupBits) - 1;
    if (extra <= 0) return code;
    const group = 1 << groupBits;
    return ((group + (code & (group - 1))) << extra) + this.bits(extra);
  }

  private symbol(table: Uint16Array): number {
    while (this.buffered < 15 && this.position < this.input.length) this.load();
    const found = table[this.buffer & (table.length - 1)];
    if (found === 0) this.damaged();
    this.bits(found & 15);
    return found >> 4;
  }

  private bits(count: number): number {
    while (this.buffered < count) this.load();
    const value = this.buffer & ((1 << count) - 1);
    this.buffer >>= count;
    this.buffered -= count;
    return value;
  }

  private load(): void {
    if (this.position >= this.input.length) this.truncated();
    this.buffer |= this.input[this.position++] << this.buffered;
    this.buffered += 8;
  }

  private alignToByte(): void {
    this.position -= this.buffered >> 3;
    this.buffer = this.buffered = 0;
  }

  private reserve(length: number): void {
    if (this.size + length > this.output.length) this.grow(this.size + length);
  }

  private grow(needed: number): void {
    const limit = maxExpandedSize(this.input.length);
    if (needed > limit) {
      const message = `The gzip data of ${this.input.length} bytes unpacks to more than ${limit} bytes, which is the limit.`;
      this.fail("gzip-limit", message, "If the file is genuine, unpack it with gunzip first.");
    }
    const guess = Math.min(this.wanted, 4 * this.input.length);
    const larger = new Uint8Array(Math.min(limit, Math.max(needed, guess, 4 * this.output.length)));
    larger.set(this.output);
    this.output = larger;
  }

  private truncated(): never {
    const message = `The gzip data is cut short: it ends after ${this.input.length} bytes.`;
    this.fail("truncated-file", message, "Copy or write the file again.");
  }

  private damaged(): never {
    this.fail("bad-gzip", `The gzip data is damaged before byte ${this.position}.`, "Copy or write the file again.");
  }

  private fail(code: string, message: string, fix: string): never {
    throw new SpumeError({ code, message, fix, file: this.file });
  }
}

/** Unpacks gzip data, or with `wanted` at least that many bytes of its start. */
export function gunzip(input: Uint8Array, file: string, wanted = Infinity): Uint8Array {
  const inflater = new Inflater(input, file, wanted);
  inflater.run();
  return inflater.output.subarray(0, inflater.size);
}
