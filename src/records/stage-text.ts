import { platformEncoder } from "../base/text/platform.js";
import { encodeWtf8 } from "../base/text/wtf8.js";
import { HEADER_BYTES } from "./record.js";
import { keyStage } from "./stage.js";

// From these lengths on, the platform's encoder beats a loop. A call costs as much as reading 20
// characters, given a view that is already made.
const LONG_ASCII_KEY = 22;
const LONG_OTHER_KEY = 12;

/** Stages `text` as WTF-8. */
export function stageText(text: string): void {
  if (text.length >= LONG_ASCII_KEY || !stageAscii(text)) stageAnyText(text);
}

/** Stages `text` four characters to a word, or returns false if it is not ASCII. */
function stageAscii(text: string): boolean {
  const { length } = text;
  keyStage.reserve(length);
  const { view } = keyStage;
  let i = 0;
  for (; i + 4 <= length; i += 4) {
    const a = text.charCodeAt(i);
    const b = text.charCodeAt(i + 1);
    const c = text.charCodeAt(i + 2);
    const d = text.charCodeAt(i + 3);
    if ((a | b | c | d) >= 0x80) return false;
    view.setInt32(HEADER_BYTES + i, a | (b << 8) | (c << 16) | (d << 24), true);
  }
  let seen = 0;
  let tail = 0;
  for (let j = length - 1; j >= i; j--) {
    const unit = text.charCodeAt(j);
    seen |= unit;
    tail = (tail << 8) | unit;
  }
  view.setInt32(HEADER_BYTES + i, tail, true);
  keyStage.words[0] = length;
  return seen < 0x80;
}

function stageAnyText(text: string): void {
  const { length } = text;
  const encoder = length >= LONG_OTHER_KEY ? platformEncoder() : undefined;
  if (encoder === undefined || !stageEncoded(text, encoder)) {
    keyStage.reserve(3 * length);
    keyStage.seal(encodeWtf8(text, keyStage.body, 0));
  }
}

/** Returns false if the stage was too small, or the encoder may have replaced a lone surrogate. */
function stageEncoded(text: string & { isWellFormed?(): boolean }, encoder: TextEncoder): boolean {
  const { length } = text;
  keyStage.reserve(length);
  const { read, written } = encoder.encodeInto(text, keyStage.body);
  keyStage.seal(written);
  return read === length && (written === length || text.isWellFormed?.() === true);
}
