import { HOST_IS_LITTLE_ENDIAN } from "../../base/byte-order.js";
import { decodeWtf8 } from "../../base/text/wtf8.js";
import type { Layout } from "./layout.js";
import { wordsFor } from "./record.js";

// A key that is sliced from the text keeps all of it alive, so the text is kept short.
export const MOST_KEYS_AHEAD = 128;
const MOST_BYTES_AHEAD = 2048;

/** Where the keys' bytes are joined. The last word of a key may reach past them. */
const joinedKeys = /* @__PURE__ */ new Uint8Array(MOST_BYTES_AHEAD + 4);
const joinedKeysView = /* @__PURE__ */ (() => new DataView(joinedKeys.buffer))();

/**
 * The string keys of a run of entries, decoded as one text and sliced as they are asked for. Making
 * a string costs several times as much as slicing one.
 */
export class ReadAhead {
  /** The entries that it holds: from `first` up to `end`. */
  first = 0;
  end = 0;
  #text = "";
  /** Where each key starts in the text, and then where the last one ends. */
  readonly #starts: number[] = [0];

  /** Decodes up to `count` entries from `first`, and returns whether even that one fits. */
  fill(layout: Layout, first: number, count: number): boolean {
    const { pages } = layout;
    const starts = this.#starts;
    const stop = Math.min(first + Math.min(count, MOST_KEYS_AHEAD), layout.end);
    const view = joinedKeysView;
    const littleEndian = HOST_IS_LITTLE_ENDIAN;
    let entry = first;
    let at = 0;
    for (let units = 0; entry < stop; entry++) {
      const page = pages[layout.pageNumberOf(entry)];
      const offset = layout.offsetOf(entry);
      // A hole has a length of 0 or less.
      const length = Math.max(page[offset], 0);
      if (at + length > MOST_BYTES_AHEAD) break;
      let seen = 0;
      for (let i = 0; i < length; i += 4) {
        const word = page[offset + 1 + (i >> 2)];
        seen |= word;
        view.setInt32(at + i, word, littleEndian);
      }
      units += (seen & 0x80808080) === 0 ? length : length - surplusBytes(page, offset);
      at += length;
      starts[entry - first + 1] = units;
    }
    this.#text = decodeWtf8(joinedKeys, 0, at);
    this.first = first;
    this.end = entry;
    return entry > first;
  }

  holds(entry: number): boolean {
    return entry >= this.first && entry < this.end;
  }

  get(entry: number): string {
    const index = entry - this.first;
    return this.#text.substring(this.#starts[index], this.#starts[index + 1]);
  }
}

/** How many more bytes than UTF-16 code units the record has. It counts four bytes at a time. */
function surplusBytes(page: Int32Array, offset: number): number {
  let surplus = 0;
  for (let i = offset + wordsFor(page[offset]) - 1; i > offset; i--) {
    const word = page[i];
    const continuing = ((word & ~(word << 1)) >>> 7) & 0x01010101;
    const startingPair = ((word & (word << 1) & (word << 2) & (word << 3)) >>> 7) & 0x01010101;
    // The product's top byte is the sum of the four.
    surplus +=
      (Math.imul(continuing, 0x01010101) >> 24) - (Math.imul(startingPair, 0x01010101) >> 24);
  }
  return surplus;
}
