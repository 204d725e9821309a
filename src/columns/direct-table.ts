import { NONE } from "./column.js";

/** Numbers the distinct keys of a narrow range with no hashing: each possible key has a slot. */
export class DirectTable {
  size = 0;
  readonly #least: number;
  /** Each key's code plus 1, or 0. */
  readonly #slots: Int32Array;

  constructor(least: number, span: number) {
    this.#least = least;
    this.#slots = new Int32Array(span);
  }

  /** A table for `keys`, unless they span more than `maxSpan` integers. */
  static fitting(keys: Int32Array, maxSpan: number): DirectTable | undefined {
    let least = keys[0] | 0;
    let greatest = least;
    for (let row = 1; row < keys.length; row++) {
      const key = keys[row];
      if (key < least) least = key;
      else if (key > greatest) greatest = key;
      else continue;
      if (greatest - least >= maxSpan) return undefined;
    }
    return new DirectTable(least, greatest - least + 1);
  }

  /** Writes each key's code to `codes`, which may be `keys` itself. */
  add(keys: Int32Array, codes: Int32Array): void {
    const slots = this.#slots;
    const least = this.#least | 0;
    let size = this.size;
    for (let row = 0; row < codes.length; row++) {
      const at = keys[row] - least;
      let slot = slots[at];
      if (slot === 0) slot = slots[at] = ++size;
      codes[row] = slot - 1;
    }
    this.size = size;
  }

  /** Writes each key's code, or NONE, to `codes`, which may be `keys` itself. */
  find(keys: Int32Array, codes: Int32Array): void {
    const slots = this.#slots;
    const least = this.#least | 0;
    for (let row = 0; row < codes.length; row++) {
      const at = (keys[row] - least) >>> 0;
      codes[row] = at < slots.length ? slots[at] - 1 : NONE;
    }
  }
}
