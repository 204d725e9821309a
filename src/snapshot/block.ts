import { viewOf } from "../base/bytes.js";
import type { Serializer } from "../serializers/serializer.js";
import { LENGTH_BYTES } from "./format.js";

export function invalid(problem: string): RangeError {
  return new RangeError(`The saved collection is ${problem}`);
}

export function repeatedKey(entry: number): RangeError {
  return invalid(`malformed: entry ${entry} repeats a key (a duplicate)`);
}

/** A position in one block of the saved format, where the kinds append or take their entries. */
export class Block {
  declare bytes: Uint8Array;
  declare view: DataView;
  /** For the values of a map to any value. */
  declare readonly values: Serializer<unknown> | undefined;
  offset = 0;

  constructor(bytes: Uint8Array, values?: Serializer<unknown>) {
    this.bytes = bytes;
    this.view = viewOf(bytes);
    this.values = values;
  }

  get isSpent(): boolean {
    return this.offset >= this.bytes.length;
  }

  /** Makes room for `count` bytes and returns their offset. It may replace `bytes` and `view`. */
  append(count: number): number {
    const start = this.offset;
    this.offset += count;
    if (this.offset > this.bytes.length) {
      if (this.offset >= 2 ** 32) throw new RangeError("An entry of 4 GiB cannot be saved");
      const bytes = new Uint8Array(Math.max(this.offset, Math.min(start * 4, 1 << 21)));
      bytes.set(this.bytes);
      this.bytes = bytes;
      this.view = viewOf(bytes);
    }
    return start;
  }

  /** Appends a range of bytes, after its length. */
  appendItem(source: Uint8Array, start = 0, end: number = source.length): void {
    const offset = this.append(LENGTH_BYTES + end - start);
    const { bytes } = this;
    this.view.setUint32(offset, end - start, true);
    for (let i = start, to = offset + LENGTH_BYTES; i < end; i++) bytes[to++] = source[i];
  }

  /** Passes over `count` bytes and returns their offset. */
  take(count: number): number {
    const start = this.offset;
    this.offset += count;
    if (this.offset > this.bytes.length) throw invalid("malformed: an entry overruns its block");
    return start;
  }

  takeLength(): number {
    return this.view.getUint32(this.take(LENGTH_BYTES), true);
  }

  /** Decodes what `appendItem` wrote. */
  takeItem<T>(serializer: Serializer<T>): T {
    const item = this.bytes.subarray(this.take(this.takeLength()), this.offset);
    try {
      return serializer.decode(item);
    } catch (cause) {
      throw invalid(`malformed, or was written with another serializer: ${cause}`);
    }
  }
}
