/**
 * A loop over one run, which is calling the user's code. It reads the run where it lies, until that
 * code writes to the multimap: from then on it reads a copy.
 */
export class Walk {
  words: Int32Array;
  start: number;
  readonly length: number;
  /** The walk whose callback started this one, unless that has its copy. */
  readonly outer: Walk | undefined;

  constructor(words: Int32Array, start: number, length: number, outer: Walk | undefined) {
    this.words = words;
    this.start = start;
    this.length = length;
    this.outer = outer;
  }

  detach(): void {
    this.words = this.words.slice(this.start, this.start + this.length);
    this.start = 0;
  }
}
