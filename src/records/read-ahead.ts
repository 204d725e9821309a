import { lowestBit } from "../base/bits.js";
import { HOST_IS_LITTLE_ENDIAN } from "../base/byte-order.js";
import { decodeWtf8, textOfUnits } from "../base/text/wtf8.js";
import type { Layout } from "./layout.js";

// A key that is sliced from the text keeps all of it alive, so the text is kept short.
export const MOST_KEYS_AHEAD = 128;
const MOST_BYTES_AHEAD = 2048;

/** Where the keys' bytes are joined. The last word of a key may reach past them. */
const joinedKeys = /* @__PURE__ */ new Uint8Array(MOST_BYTES_AHEAD + 4);
const joinedKeysView = /* @__PURE__ */ (() => new DataView(joinedKeys.buffer))();
const joinedUnits = /* @__PURE__ */ new Uint16Array(MOST_BYTES_AHEAD + 4);

const TOP_BITS = 0x80808080 | 0;

/**
 * The string keys of a run of entries, decoded as one text and sliced as they are asked for. Making
 * a string costs several times as much as slicing one.
 */
export class ReadAhead {
  /** The entries that it holds: from `first` up to `end`. */
  first = 0;
  end = 0;
  private text = "";
  /** Where each key starts in the text, and then where the last one ends. */
  private readonly starts: number[] = [0];

  /** Decodes up to `count` entries from `first`, and returns whether even that one fits. */
  fill(layout: Layout, first: number, count: number): boolean {
    const { pages } = layout;
    const starts = this.starts;
    const stop = Math.min(first + Math.min(count, MOST_KEYS_AHEAD), layout.end);
    const view = joinedKeysView;
    const littleEndian = HOST_IS_LITTLE_ENDIAN;
    let entry = first;
    let at = 0;
    let seen = 0;
    for (; entry < stop; entry++) {
      const page = pages[layout.pageNumberOf(entry)];
      const offset = layout.offsetOf(entry);
      // A hole has a length of 0 or less.
      const length = Math.max(page[offset], 0);
      if (at + length > MOST_BYTES_AHEAD) break;
      const end = (at + length) | 0;
      for (let from = offset; at < end; at = (at + 4) | 0) {
        from = (from + 1) | 0;
        const word = page[from];
        seen |= word;
        view.setInt32(at, word, littleEndian);
      }
      at = end;
      starts[entry - first + 1] = at;
    }
    this.text =
      (seen & TOP_BITS) === 0
        ? decodeWtf8(joinedKeys, 0, at)
        : textOfUnits(joinedUnits, decodeKeys(starts, entry - first));
    this.first = first;
    this.end = entry;
    return entry > first;
  }

  holds(entry: number): boolean {
    return entry >= this.first && entry < this.end;
  }

  get(entry: number): string {
    const index = entry - this.first;
    return this.text.substring(this.starts[index], this.starts[index + 1]);
  }
}

/**
 * Decodes `count` joined keys, and changes their `starts` from bytes to code units. Since it may read
 * past a key, it takes each character, or four of ASCII, from one word: twice as fast as `decodeWtf8`.
 */
function decodeKeys(starts: number[], count: number): number {
  const view = joinedKeysView;
  const units = joinedUnits;
  let to = 0;
  for (let key = 1, at = 0; key <= count; key++) {
    const end = starts[key] | 0;
    while (at < end) {
      const word = view.getInt32(at, true);
      if ((word & 0x80) === 0) {
        units[to] = word & 0x7f;
        units[(to + 1) | 0] = (word >> 8) & 0x7f;
        units[(to + 2) | 0] = (word >> 16) & 0x7f;
        units[(to + 3) | 0] = word >> 24;
        const ascii = (word & TOP_BITS) === 0 ? 4 : lowestBit(word & TOP_BITS) >> 3;
        to = (to + ascii) | 0;
        at = (at + ascii) | 0;
      } else if ((word & 0x20) === 0) {
        units[to] = ((word & 0x1f) << 6) | ((word >> 8) & 0x3f);
        to = (to + 1) | 0;
        at = (at + 2) | 0;
      } else if ((word & 0x10) === 0) {
        units[to] = (word << 12) | ((word >> 2) & 0xfc0) | ((word >> 16) & 0x3f);
        to = (to + 1) | 0;
        at = (at + 3) | 0;
      } else {
        units[to] = 0xd7c0 + (((word & 7) << 8) | ((word >> 6) & 0xfc) | ((word >> 20) & 3));
        units[(to + 1) | 0] = 0xdc00 | ((word >> 10) & 0x3c0) | ((word >> 24) & 0x3f);
        to = (to + 2) | 0;
        at = (at + 4) | 0;
      }
    }
    // The last four of ASCII may have run on into the next key.
    to = (to + end - at) | 0;
    at = end;
    starts[key] = to;
  }
  return to;
}
