const NO_BUCKETS = /* @__PURE__ */ new Int32Array(0);

const otherHalf = (word: number, half: number): number =>
  (word & 0xffff) === half ? word >>> 16 : word & 0xffff;

/**
 * Remembers keys that were evicted lately, in two bytes each. The top bits of a key's hash pick a
 * bucket of four fingerprints, and a fifth pushes out the oldest. So a key is forgotten after about
 * as many others as there are places, and now and then another key is taken for a ghost: one in
 * 16,000, or in 500 among ten million entries. Neither can give a wrong value.
 *
 * A fingerprint is the low half of the hash, and never 0, which is an empty place. `add` and `take`
 * spell that out, as V8 has no room left to inline helpers there.
 */
export class Ghosts {
  /** Two words to a bucket, with the newest fingerprint in the low half of the first. */
  #words: Int32Array = NO_BUCKETS;
  /** A hash shifted right by this is an index into the words. */
  #shift = 0;
  /** The range of entry counts for which there are the right number of buckets. */
  #least = 0;
  #most = 0;

  get byteLength(): number {
    return this.#words.byteLength;
  }

  /** Keeps about one place for each entry. It starts anew when their count has moved by a third. */
  resizeFor(entries: number): void {
    if (entries > this.#most || entries < this.#least) this.allocate(entries);
  }

  /** The paper keeps nine ghosts for ten entries. A power of two near that hits as often, and is 9% faster. */
  private allocate(entries: number): void {
    const bits = Math.max(Math.ceil(Math.log2(entries * 0.35)), 1);
    this.#words = new Int32Array(2 ** bits);
    this.#shift = 32 - bits;
    this.#least = (entries - entries / 3) | 0;
    this.#most = (entries + entries / 3 + 4) | 0;
  }

  /** Only after `resizeFor`. */
  add(hash: number): void {
    const words = this.#words;
    const at = (hash >>> this.#shift) & ~1;
    const newer = words[at];
    words[at + 1] = (words[at + 1] << 16) | (newer >>> 16);
    words[at] = (newer << 16) | (hash & 0xffff || 1);
  }

  /** Forgets a key, and returns whether it was a ghost. Keeping it lowers hit rates by up to 1.5 points. */
  take(hash: number): boolean {
    const words = this.#words;
    if (words.length === 0) return false;
    const at = (hash >>> this.#shift) & ~1;
    const fingerprint = hash & 0xffff || 1;
    const twice = fingerprint | (fingerprint << 16);
    const newer = words[at] ^ twice;
    const older = words[at + 1] ^ twice;
    // A half that matches is now 0. Subtracting 1 from each half turns a top bit on only if one is.
    const turnedOn = ((newer - 0x10001) & ~newer) | ((older - 0x10001) & ~older);
    if ((turnedOn & 0x80008000) === 0) return false;
    this.remove(at, fingerprint);
    return true;
  }

  /** The older fingerprints move up, so that the next `add` pushes none out. */
  private remove(at: number, fingerprint: number): void {
    const newer = this.#words[at];
    const older = this.#words[at + 1];
    const isInNewer = (newer & 0xffff) === fingerprint || newer >>> 16 === fingerprint;
    if (isInNewer) this.#words[at] = otherHalf(newer, fingerprint) | (older << 16);
    this.#words[at + 1] = isInNewer ? older >>> 16 : otherHalf(older, fingerprint);
  }

  /** Gives back the buckets if the table has become too small for them. */
  shrinkTo(capacity: number): void {
    if (capacity < this.#least) this.clear();
  }

  clear(): void {
    this.#words = NO_BUCKETS;
    this.#least = this.#most = 0;
  }

  copyFrom(source: Ghosts): void {
    this.#words = source.#words.slice();
    this.#shift = source.#shift;
    this.#least = source.#least;
    this.#most = source.#most;
  }
}
