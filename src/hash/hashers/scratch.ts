// One buffer in which text and numbers become bytes on their way into a hash.

/** How many code units are encoded at a time, so that a string of any length takes fixed memory. */
export const UNITS_PER_PIECE = 2048;

let spare: Uint8Array | undefined;

/**
 * Room for one piece of text in any charset. It is lent rather than shared because a subclass
 * that is reading it may hash something else meanwhile; that inner call gets a buffer of its own.
 */
export function borrowScratch(): Uint8Array {
  const scratch = spare ?? new Uint8Array(3 * UNITS_PER_PIECE + 2);
  spare = undefined;
  return scratch;
}

export function returnScratch(scratch: Uint8Array): void {
  // A subclass has seen it, and may have transferred its buffer.
  if (scratch.length > 0) spare = scratch;
}

/** Writes the code units from `start` to `end` little-endian, and returns the bytes written. */
export function writeUnits(text: string, start: number, end: number, bytes: Uint8Array): number {
  let at = 0;
  for (let i = start; i < end; i++) {
    const unit = text.charCodeAt(i);
    bytes[at++] = unit;
    bytes[at++] = unit >>> 8;
  }
  return at;
}
