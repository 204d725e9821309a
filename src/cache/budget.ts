import type { Storage } from "../kinds/storage.js";
import { resized } from "./resized.js";

const NO_SIZES = /* @__PURE__ */ new Float64Array(0);

/** The sizes of a cache's entries, and their sum. */
export class Budget implements Storage {
  total = 0;
  private sizes: Float64Array = NO_SIZES;

  get byteLength(): number {
    return this.sizes.byteLength;
  }

  sizeOf(entry: number): number {
    return this.sizes[entry];
  }

  charge(entry: number, size: number): void {
    this.sizes[entry] = size;
    this.total += size;
  }

  /** Returns the size that the entry had. */
  refund(entry: number): number {
    const size = this.sizes[entry];
    this.total -= size;
    return size;
  }

  copyFrom(source: Budget): void {
    this.sizes = source.sizes.slice();
    this.total = source.total;
  }

  resize(capacity: number, end: number): void {
    this.sizes = resized(this.sizes, new Float64Array(capacity), end);
  }

  move(to: number, from: number, count: number): void {
    this.sizes.copyWithin(to, from, from + count);
  }

  release(_from: number, _count: number): void {}
}
