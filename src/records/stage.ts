import { checkBytes } from "../base/bytes.js";
import { describe } from "../base/errors.js";
import { readWord } from "../hash/functions/words.js";
import { HEADER_BYTES, LONGEST_RECORD } from "./record.js";

const SMALLEST_STAGE = 256;
const LARGEST_KEPT_STAGE = 1 << 20;

// From these lengths on, `set` beats a loop: for a whole array, and for a part, which needs a view.
const LONG_ARRAY = 20;
const LONG_PART = 96;

/** Room for one record on its way to a table: several views of the same memory. */
export class Stage {
  declare words: Int32Array;
  declare view: DataView;
  /** Where the record's bytes go: all but the header, and the word that `seal` may need. */
  declare body: Uint8Array;

  constructor() {
    this.#allocate(SMALLEST_STAGE);
  }

  /** Makes room for `byteLength` bytes, and gives back the room that one huge record took. */
  reserve(byteLength: number): void {
    const room = this.body.length;
    if (byteLength > room || (room > LARGEST_KEPT_STAGE && byteLength < room >> 3)) {
      this.#allocate(byteLength);
    }
  }

  /** Completes the record whose `byteLength` bytes have been written. */
  seal(byteLength: number): void {
    this.view.setInt32(HEADER_BYTES + byteLength, 0);
    this.words[0] = byteLength;
  }

  /** Makes a record of the bytes as they are. */
  copy(bytes: Uint8Array, start: number, end: number): void {
    const length = end - start;
    this.reserve(length);
    if (length >= (length === bytes.length ? LONG_ARRAY : LONG_PART)) {
      this.#copyLong(bytes, start, end);
      return;
    }
    const { view } = this;
    let i = 0;
    for (; i + 4 <= length; i += 4)
      view.setInt32(HEADER_BYTES + i, readWord(bytes, start + i), true);
    let tail = 0;
    for (let j = length - 1; j >= i; j--) tail = (tail << 8) | bytes[start + j];
    view.setInt32(HEADER_BYTES + i, tail, true);
    this.words[0] = length;
  }

  #copyLong(bytes: Uint8Array, start: number, end: number): void {
    this.body.set(end - start === bytes.length ? bytes : bytes.subarray(start, end));
    this.seal(end - start);
  }

  #allocate(byteLength: number): void {
    if (byteLength > LONGEST_RECORD) throw tooLongForRecord(byteLength);
    const roomy = Math.min(byteLength + (byteLength >> 2), LONGEST_RECORD);
    const words = new Int32Array((Math.max(roomy, SMALLEST_STAGE) >>> 2) + 3);
    this.body = new Uint8Array(words.buffer, HEADER_BYTES, words.byteLength - 8);
    this.view = new DataView(words.buffer);
    this.words = words;
  }
}

/** One stage serves the keys of every table: no user code runs between staging a key and using it. */
export const keyStage: Stage = /* @__PURE__ */ new Stage();

export function tooLongForRecord(byteLength: number): RangeError {
  return new RangeError(`A key or value must have under 2 GiB, not ${byteLength} bytes`);
}

export function checkByteRange(bytes: Uint8Array, start: number, end: number): void {
  checkBytes(bytes);
  const areIntegers = Number.isInteger(start) && Number.isInteger(end);
  if (!(areIntegers && start >= 0 && start <= end && end <= bytes.length)) {
    throw notARange(start, end, bytes.length);
  }
}

function notARange(start: unknown, end: unknown, length: number): RangeError {
  return new RangeError(`${describe(start)} to ${describe(end)} is not a range of ${length} bytes`);
}
