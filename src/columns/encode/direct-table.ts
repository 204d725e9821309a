import { NO_CODE } from "../column.js";
import type { CodeTable } from "./code-table.js";

/**
 * Numbers the distinct keys of a narrow range with no hashing: each possible key has a slot. From
 * 100,000 distinct keys on, that is 1.3 to 1.8 times as fast as the hash table.
 */
export class DirectTable implements CodeTable {
  readonly #least: number;
  /** Each key's code plus 1, or 0. */
  readonly #slots: Int32Array;

  private constructor(least: number, greatest: number) {
    this.#least = least;
    this.#slots = new Int32Array(greatest - least + 1);
  }

  /** A table for `keys`, unless they span more than `maxSpan` integers. */
  static fitting(keys: Int32Array, maxSpan: number): DirectTable | undefined {
    const bounds = new Int32Array(2).fill(keys[0]);
    return findBounds(keys, maxSpan, bounds) ? new DirectTable(bounds[0], bounds[1]) : undefined;
  }

  add(keys: Int32Array, codes: Int32Array): Int32Array {
    const firstRows = new Int32Array(Math.min(this.#slots.length, codes.length));
    return firstRows.subarray(0, addKeys(this.#slots, this.#least, keys, codes, firstRows));
  }

  find(keys: Int32Array, codes: Int32Array): void {
    findKeys(this.#slots, this.#least, keys, codes);
  }
}

/** Widens `bounds` to the least and the greatest key. Gives up once they are `maxSpan` apart. */
function findBounds(keys: Int32Array, maxSpan: number, bounds: Int32Array): boolean {
  let least = bounds[0];
  let greatest = bounds[1];
  for (let row = 0; row < keys.length; row++) {
    const key = keys[row];
    if (key < least) bounds[0] = least = key;
    else if (key > greatest) bounds[1] = greatest = key;
    else continue;
    if (greatest - least >= maxSpan) return false;
  }
  return true;
}

function addKeys(
  slots: Int32Array,
  least: number,
  keys: Int32Array,
  codes: Int32Array,
  firstRows: Int32Array,
): number {
  let size = 0;
  for (let row = 0; row < codes.length; row++) {
    const at = (keys[row] - least) | 0;
    let slot = slots[at];
    if (slot === 0) {
      firstRows[size] = row;
      slot = slots[at] = ++size;
    }
    codes[row] = slot - 1;
  }
  return size;
}

function findKeys(slots: Int32Array, least: number, keys: Int32Array, codes: Int32Array): void {
  for (let row = 0; row < codes.length; row++) {
    const at = (keys[row] - least) >>> 0;
    codes[row] = at < slots.length ? slots[at] - 1 : NO_CODE;
  }
}
