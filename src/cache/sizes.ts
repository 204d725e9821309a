import type { Storage } from "../kinds/storage.js";
import { resized } from "./columns.js";

const NO_SIZES = /* @__PURE__ */ new Float64Array(0);

/** The sizes of a cache's entries, and their sum. */
export class Sizes implements Storage {
  total = 0;
  private array: Float64Array = NO_SIZES;

  get byteLength(): number {
    return this.array.byteLength;
  }

  sizeOf(entry: number): number {
    return this.array[entry];
  }

  setSize(entry: number, size: number): void {
    this.array[entry] = size;
    this.total += size;
  }

  /** Returns the size that the entry had. */
  clearSize(entry: number): number {
    const size = this.array[entry];
    this.total -= size;
    return size;
  }

  copyFrom(source: Sizes): void {
    this.array = source.array.slice();
    this.total = source.total;
  }

  resize(capacity: number, end: number): void {
    this.array = resized(this.array, new Float64Array(capacity), end);
  }

  move(to: number, from: number, count: number): void {
    this.array.copyWithin(to, from, from + count);
  }

  release(_from: number, _count: number): void {}
}
