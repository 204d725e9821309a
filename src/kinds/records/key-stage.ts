import { checkBytes } from "../../base/bytes.js";
import { describe } from "../../base/errors.js";
import { HEADER_BYTES, Stage } from "./record.js";

/** One stage serves every table of strings or bytes: no user code runs between staging and using a key. */
export const stage: Stage = /* @__PURE__ */ new Stage();

/** Stages the bytes as they are, and returns whether they are ASCII. */
export function stageBytes(bytes: Uint8Array, start: number, end: number): boolean {
  stage.reserve(end - start);
  const { view } = stage;
  let seen = 0;
  let i = start;
  for (; i + 4 <= end; i += 4) {
    const word = bytes[i] | (bytes[i + 1] << 8) | (bytes[i + 2] << 16) | (bytes[i + 3] << 24);
    seen |= word;
    view.setInt32(HEADER_BYTES + i - start, word, true);
  }
  let tail = 0;
  for (let j = end - 1; j >= i; j--) tail = (tail << 8) | bytes[j];
  view.setInt32(HEADER_BYTES + i - start, tail, true);
  stage.words[0] = end - start;
  return ((seen | tail) & 0x80808080) === 0;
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
