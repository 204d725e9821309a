import { plainArray } from "../base/plain-array.js";
import { decodeWtf8, encodeWtf8, isWellFormed } from "../base/text/wtf8.js";
import { type Block, invalid } from "../snapshot/block.js";
import type { KeyColumn, OnStranger, Role } from "./column.js";
import { checkByteRange, stage, stageBytes } from "./records/key-stage.js";
import { HEADER_BYTES } from "./records/record.js";
import { RecordColumn } from "./records/record-column.js";
import { ofAnotherType } from "./refusal.js";

const encoder = /* @__PURE__ */ new TextEncoder();

/** From this length on, the engine's encoder repays the cost of calling it. */
const LONG_TEXT = 64;

/** Stages `text` as if it were ASCII, four characters to a word, and returns whether it is. */
function stageAscii(text: string): boolean {
  const { length } = text;
  stage.reserve(length);
  if (length >= LONG_TEXT) {
    stage.seal(length);
    const room = stage.bytes.subarray(HEADER_BYTES, HEADER_BYTES + length);
    return encoder.encodeInto(text, room).read === length;
  }
  const { view } = stage;
  let seen = 0;
  let i = 0;
  for (; i + 4 <= length; i += 4) {
    const a = text.charCodeAt(i);
    const b = text.charCodeAt(i + 1);
    const c = text.charCodeAt(i + 2);
    const d = text.charCodeAt(i + 3);
    seen |= a | b | c | d;
    view.setInt32(HEADER_BYTES + i, a | (b << 8) | (c << 16) | (d << 24), true);
  }
  let tail = 0;
  for (let j = length - 1; j >= i; j--) {
    const unit = text.charCodeAt(j);
    seen |= unit;
    tail = (tail << 8) | unit;
  }
  view.setInt32(HEADER_BYTES + i, tail, true);
  stage.words[0] = length;
  return seen < 0x80;
}

function stageAnyText(text: string): void {
  stage.reserve(text.length * 3);
  stage.seal(encodeWtf8(text, stage.bytes, HEADER_BYTES) - HEADER_BYTES);
}

/** Any string, stored as WTF-8. It can be a key but not a value. */
export class StringColumn
  extends RecordColumn<string>
  implements KeyColumn<string, ArrayLike<string>>
{
  readonly id = 4;

  constructor() {
    super(stage);
  }

  decode(bytes: Uint8Array, start: number, end: number): string {
    return decodeWtf8(bytes, start, end);
  }

  refusal(value: unknown, role: Role): Error {
    return ofAnotherType(value, role, "string", "String");
  }

  stage(key: unknown): boolean {
    if (typeof key !== "string") return false;
    if (!stageAscii(key)) stageAnyText(key);
    return true;
  }

  /** Stages the string that the bytes spell, or returns false if they are not UTF-8. */
  stageRange(bytes: Uint8Array, start: number, end: number): boolean {
    checkByteRange(bytes, start, end);
    return stageBytes(bytes, start, end) || isWellFormed(bytes, start, end, false);
  }

  /** Like `stageRange`, for a write: it throws where that returns false. */
  requireRange(bytes: Uint8Array, start: number, end: number): void {
    if (this.stageRange(bytes, start, end)) return;
    throw new RangeError(
      `Bytes ${start} to ${end} are not valid UTF-8: decode them in their own encoding first`,
    );
  }

  batchOf(input: ArrayLike<unknown>, onStranger: OnStranger): ArrayLike<string> {
    return plainArray(input.length, (index) => {
      const key = input[index];
      if (typeof key === "string") return key;
      onStranger(index, key);
      return "";
    });
  }

  stageAt(batch: ArrayLike<string>, index: number): void {
    this.stage(batch[index]);
  }

  stageSaved(block: Block): void {
    const length = block.takeLength();
    const start = block.take(length);
    const { bytes } = block;
    const end = start + length;
    if (!stageBytes(bytes, start, end) && !isWellFormed(bytes, start, end, true)) {
      throw invalid("malformed: a key is not valid text");
    }
  }
}
