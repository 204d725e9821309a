import { viewOf } from "../base/bytes.js";
import type { Serializer } from "../serializers/serializer.js";

export function invalid(problem: string): RangeError {
  return new RangeError(`The saved collection is ${problem}`);
}

export function repeatedKey(entry: number): RangeError {
  return invalid(`malformed: entry ${entry} repeats a key (a duplicate)`);
}

/** A position in one block of the saved format, where the kinds append or take their entries. */
export class Block {
  bytes: Uint8Array;
  view: DataView;
  /** For the values of a map to any value. */
  readonly values: Serializer<unknown> | undefined;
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

  /** Passes over `count` bytes and returns their offset. */
  take(count: number): number {
    const start = this.offset;
    this.offset += count;
    if (this.offset > this.bytes.length) throw invalid("malformed: an entry overruns its block");
    return start;
  }
}
