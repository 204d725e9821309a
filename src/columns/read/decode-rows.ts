// Turns rows of UTF-8 into strings. Decoding a page of them at once and slicing it makes `unique`
// 1.6 times as fast as decoding each. A slice keeps its page alive, so pages are small.
import { decodeText } from "../../base/text/charset.js";
import { checkUtf8, findChunk } from "../byte-chunks.js";
import { type ByteChunk, blankResult, NO_ROW } from "../column.js";

const PAGE_BYTES = 4096;

// Shared by all calls, and valid only within one `decodeRows`, which chunks no code of the
// caller's.
const page = /* @__PURE__ */ new Uint8Array(PAGE_BYTES);
const pageView = /* @__PURE__ */ new DataView(page.buffer);

/** The strings in `rows`, with `null` for NO_ROW and for missing rows. */
export function decodeRows(
  name: string,
  chunks: readonly ByteChunk[],
  missing: Uint8Array | undefined,
  rows: Int32Array,
): (string | null)[] {
  const texts = blankResult<string | null>(name, rows.length).fill(null);
  /** For each string in the page, its place in `texts` and then its end. */
  const pending: number[] = [];
  let used = 0;
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    if (row === NO_ROW || missing?.[row]) continue;
    const chunk = chunks[findChunk(chunks, row)];
    const start = chunk.offsets[row - chunk.first];
    const length = chunk.offsets[row - chunk.first + 1] - start;
    if (used + length > PAGE_BYTES) used = slicePage(texts, pending, used);
    if (length <= PAGE_BYTES && copyAscii(chunk.view, start, length, used)) {
      used += length;
      pending.push(index, used);
    } else {
      checkUtf8(name, chunk, row);
      texts[index] = decodeText(chunk.bytes, start, start + length, "UTF-8");
    }
  }
  slicePage(texts, pending, used);
  return texts;
}

/** Copies bytes into the page, and says whether they were all ASCII. */
function copyAscii(view: DataView, start: number, length: number, target: number): boolean {
  let seen = 0;
  let at = 0;
  for (; at + 4 <= length; at += 4) {
    const word = view.getInt32(start + at, true);
    pageView.setInt32(target + at, word, true);
    seen |= word;
  }
  for (; at < length; at++) {
    page[target + at] = view.getUint8(start + at);
    seen |= page[target + at];
  }
  return (seen & 0x80808080) === 0;
}

/** Empties the page, and so returns 0. */
function slicePage(texts: (string | null)[], pending: number[], used: number): number {
  const text = decodeText(page, 0, used, "UTF-8");
  for (let at = 0, start = 0; at < pending.length; at += 2) {
    texts[pending[at]] = text.slice(start, pending[at + 1]);
    start = pending[at + 1];
  }
  pending.length = 0;
  return 0;
}
