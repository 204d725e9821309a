import { copyInto } from "../base/copy-bytes.js";

const SMALLEST_DRAFT = 256;
const LARGEST_KEPT_DRAFT = 1 << 20;
const MOST_KEPT_DRAFTS = 4;

/**
 * The bytes of a value whose writing runs user code: a getter, a proxy, a custom serializer. Each
 * part is read once, checked and appended, and only a whole value is copied to where it belongs.
 */
export class Draft {
  /** Past `length`, it holds leftovers, so only our own serializers write to it. */
  bytes: Uint8Array = new Uint8Array(SMALLEST_DRAFT);
  length = 0;

  /** Adds `size` bytes and returns their offset. It may replace `bytes`. */
  extend(size: number): number {
    const start = this.length;
    if (start + size > this.bytes.length) this.#grow(start + size);
    this.length = start + size;
    return start;
  }

  #grow(length: number): void {
    const bytes = new Uint8Array(Math.max(length, Math.min(2 * this.length, 2 ** 32)));
    bytes.set(this.bytes);
    this.bytes = bytes;
  }

  append(source: Uint8Array): void {
    const start = this.extend(source.length);
    copyInto(source, 0, source.length, this.bytes, start);
  }
}

const spareDrafts: Draft[] = [];

/** An empty draft. It is lent rather than shared, since user code may write another value meanwhile. */
export function borrowDraft(): Draft {
  return spareDrafts.pop() ?? new Draft();
}

export function returnDraft(draft: Draft): void {
  draft.length = 0;
  if (draft.bytes.length <= LARGEST_KEPT_DRAFT && spareDrafts.length < MOST_KEPT_DRAFTS) {
    spareDrafts.push(draft);
  }
}
