import { nextSeed } from "../../base/random.js";
import { NO_CODE } from "../column.js";
import { scratchInts } from "../scratch.js";
import type { CodeTable, KeyWidth } from "./code-table.js";
import { stirWord } from "./workspace.js";

/** So few keys cannot take long even if all collide, so the seed is never drawn again. */
export const MAX_SMALL_ROWS = 255;

const SLOT_BITS = 10;

/** Each is a code plus 1, or 0 if free. */
const slots = /* @__PURE__ */ new Uint8Array(2 ** SLOT_BITS);
/** For each code, the first and the last word of its key. */
const entries = /* @__PURE__ */ new Int32Array(2 * MAX_SMALL_ROWS);

/**
 * Numbers the keys of a short column row by row, in under half the time that a `HashTable` takes to
 * set up and run its passes. Tables share memory, so one must be done with before the next is made.
 */
export class SmallTable implements CodeTable {
  readonly #width: KeyWidth;
  readonly #seed = nextSeed();

  constructor(width: KeyWidth) {
    this.#width = width;
  }

  add(keys: Int32Array, codes: Int32Array): Int32Array {
    slots.fill(0);
    const firstRows = scratchInts(codes.length);
    return firstRows.subarray(0, codeKeys(keys, this.#width, this.#seed, codes, firstRows));
  }

  find(keys: Int32Array, codes: Int32Array): void {
    codeKeys(keys, this.#width, this.#seed, codes);
  }
}

/** Given `firstRows`, it adds the keys that are new, and returns how many. */
function codeKeys(
  keys: Int32Array,
  width: KeyWidth,
  seed: number,
  codes: Int32Array,
  firstRows?: Int32Array,
): number {
  let size = 0;
  for (let row = 0; row < codes.length; row++) {
    const first = keys[width * row];
    const last = keys[width * row + width - 1];
    let at = stirWord(first ^ stirWord(last ^ seed)) >>> (32 - SLOT_BITS);
    let code = slots[at] - 1;
    while (code !== NO_CODE && (entries[2 * code] !== first || entries[2 * code + 1] !== last)) {
      at = (at + 1) & (slots.length - 1);
      code = slots[at] - 1;
    }
    if (code === NO_CODE && firstRows) {
      code = size++;
      slots[at] = size;
      firstRows[code] = row;
      entries[2 * code] = first;
      entries[2 * code + 1] = last;
    }
    codes[row] = code;
  }
  return size;
}
