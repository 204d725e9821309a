import { LOWER_HALF, UPPER_HALF } from "../../base/halves.js";
import { WriteBuffer } from "../../base/write-buffer.js";
import { stagedWords } from "../../kinds/word-stage.js";
import { type Field, MOST_BYTES, tooLarge } from "../format.js";

/** So many rows of 4 bytes would fill the largest table. */
const MOST_ROWS = MOST_BYTES / 4;

/** The keys of a source, or its values: a row for each, repeats too. */
export class Column {
  readonly isVariable: boolean;
  /** How many of `words` a row takes. */
  readonly rowWords: number;
  /** Each row's words, the low one first. For a row of variable length, where it ends in `data`. */
  words: Int32Array;
  readonly data: WriteBuffer = new WriteBuffer(0);
  private end = 0;

  constructor({ width, isVariable }: Omit<Field, "id">, expectedRows: number) {
    this.isVariable = isVariable;
    this.rowWords = width / 4;
    this.words = new Int32Array(expectedRows * this.rowWords);
  }

  get rows(): number {
    return this.end / this.rowWords;
  }

  pushWord(word: number): void {
    if (this.end === this.words.length) this.grow();
    this.words[this.end++] = word;
  }

  pushStagedWords(): void {
    this.pushWord(stagedWords[LOWER_HALF]);
    this.pushWord(stagedWords[UPPER_HALF]);
  }

  pushBytes(bytes: Uint8Array, length: number): void {
    // With room for the word that hashing reads past the last row.
    if (this.data.length + length + 4 > MOST_BYTES) throw tooLarge();
    this.data.append(bytes, 0, length);
    this.pushWord(this.data.length);
  }

  startOf(row: number): number {
    return row === 0 ? 0 : this.endOf(row - 1);
  }

  endOf(row: number): number {
    return this.words[row] >>> 0;
  }

  haveSameBytes(row: number, other: number): boolean {
    const { bytes } = this.data;
    const start = this.startOf(row);
    const otherStart = this.startOf(other);
    const length = this.endOf(row) - start;
    if (length !== this.endOf(other) - otherStart) return false;
    for (let i = 0; i < length; i++) if (bytes[start + i] !== bytes[otherStart + i]) return false;
    return true;
  }

  private grow(): void {
    if (this.rows >= MOST_ROWS) throw tooLarge();
    const words = new Int32Array(Math.min(2 * this.rows + 16, MOST_ROWS) * this.rowWords);
    words.set(this.words);
    this.words = words;
  }
}
