import { HOST_IS_LITTLE_ENDIAN } from "../base/byte-order.js";
import { decodeWtf8 } from "../base/text/wtf8.js";
import type { Layout } from "./layout.js";

// A key that is sliced from the text keeps all of it alive, so the text is kept short.
export const MOST_KEYS_AHEAD = 128;
const MOST_BYTES_AHEAD = 2048;

/** Where the keys' bytes are joined. The last word of a key may reach past them. */
const joinedKeys = /* @__PURE__ */ new Uint8Array(MOST_BYTES_AHEAD + 4);
const joinedKeysView = /* @__PURE__ */ (() => new DataView(joinedKeys.buffer))();

const TOP_BITS = 0x80808080 | 0;

/**
 * The ASCII keys of a run of entries, decoded as one text and sliced as they are asked for. Slicing
 * a string is cheaper than making one, so iterating over words takes less than half the time.
 */
export class ReadAhead {
  /** The entries that it holds: from `first` up to `end`. */
  first = 0;
  end = 0;
  private text = "";
  /** Where each key starts in the text, and then where the last one ends. */
  private readonly starts: number[] = [0];

  /** Decodes up to `count` entries from `first`, and returns whether it took even that one. */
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
      // In other text, a byte's place is not its character's.
      if ((seen & TOP_BITS) !== 0) break;
      at = end;
      starts[entry - first + 1] = at;
    }
    this.text = decodeWtf8(joinedKeys, 0, starts[entry - first]);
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
