import { plainArray } from "../base/plain-array.js";
import { decodeWtf8, isWellFormed } from "../base/text/wtf8.js";
import { MOST_KEYS_AHEAD, ReadAhead } from "../records/read-ahead.js";
import { isAsciiRecord, LONGEST_RECORD } from "../records/record.js";
import { checkByteRange, keyStage, tooLongForRecord } from "../records/stage.js";
import { stageText } from "../records/stage-text.js";
import { type Block, invalid } from "../snapshot/block.js";
import { passItem } from "../snapshot/items.js";
import { ofAnotherType } from "./errors.js";
import { RecordStorage } from "./record-storage.js";
import type { KeyStorage, OnInvalid, Role } from "./storage.js";

/**
 * The most entries that a collection holds before it makes a table. Up to here a built-in is the
 * faster, since V8 keeps each string's hash in the string.
 */
const SMALL_LIMIT = 4096;
/** V8 hashes a very long string by its length alone, so such keys could be made to collide. */
const LONGEST_SMALL_KEY = 1024;

/** Reads count as a run while each is at most this many entries on, which allows for holes. */
const LONGEST_STRIDE = 16;
/** A shorter run of reads is not worth decoding ahead for. */
const SHORTEST_RUN = 8;

/** Stages bytes, and returns whether they are the text of a key. */
function stageTextBytes(bytes: Uint8Array, start: number, end: number, isSaved: boolean): boolean {
  keyStage.copy(bytes, start, end);
  return isAsciiRecord(keyStage.words, 0) || isWellFormed(bytes, start, end, isSaved);
}

/** Any string, stored as WTF-8. It can be a key but not a value. */
export class StringStorage
  extends RecordStorage<string>
  implements KeyStorage<string, ArrayLike<string>>
{
  readonly id = 4;
  /** The entry that was read last, and how many reads in ascending order led to it. */
  private lastRead = 0;
  private run = 0;
  private ahead: ReadAhead | undefined = undefined;

  static override get smallLimit(): number {
    return SMALL_LIMIT;
  }

  static override fitsSmall(key: unknown): boolean {
    return typeof key === "string" && key.length <= LONGEST_SMALL_KEY;
  }

  /** The key that the bytes spell, for a collection with no table, or `undefined` if there is none. */
  static keyOfRange(bytes: Uint8Array, start: number, end: number): string | undefined {
    checkByteRange(bytes, start, end);
    const mayFit = end - start <= 3 * LONGEST_SMALL_KEY && isWellFormed(bytes, start, end, false);
    return mayFit ? decodeWtf8(bytes, start, end) : undefined;
  }

  override get(entry: number): string {
    const ahead = this.ahead;
    if (ahead === undefined || !ahead.holds(entry)) return this.read(entry);
    this.lastRead = entry;
    return ahead.get(entry);
  }

  /** Decodes as far ahead as the run has come, so that at most half of the work is wasted. */
  private read(entry: number): string {
    const stride = entry - this.lastRead;
    this.run = stride > 0 && stride <= LONGEST_STRIDE ? this.run + 1 : 0;
    this.lastRead = entry;
    if (this.run >= SHORTEST_RUN) {
      this.ahead ??= new ReadAhead();
      const ahead = this.ahead;
      if (ahead.fill(this.layout, entry, this.run)) {
        this.run = Math.min(this.run + ahead.end - entry, MOST_KEYS_AHEAD);
        return ahead.get(entry);
      }
      this.run = 0;
    }
    this.ahead = undefined;
    return super.get(entry);
  }

  override store(entry: number): void {
    if (this.ahead?.holds(entry)) this.forgetRun();
    super.store(entry);
  }

  override move(to: number, from: number, count: number): void {
    this.forgetRun();
    super.move(to, from, count);
  }

  private forgetRun(): void {
    this.ahead = undefined;
    this.run = 0;
  }

  decode(bytes: Uint8Array, start: number, end: number): string {
    return decodeWtf8(bytes, start, end);
  }

  invalidError(value: unknown, role: Role): Error {
    return ofAnotherType(value, role, this.owner, "string", "String");
  }

  stage(key: unknown): boolean {
    if (typeof key !== "string") return false;
    stageText(key);
    return true;
  }

  /** Stages the string that the bytes spell, or returns false if they are not UTF-8. */
  stageRange(bytes: Uint8Array, start: number, end: number): boolean {
    checkByteRange(bytes, start, end);
    return end - start <= LONGEST_RECORD && stageTextBytes(bytes, start, end, false);
  }

  /** Like `stageRange`, for a write: it throws where that returns false. */
  requireRange(bytes: Uint8Array, start: number, end: number): void {
    if (this.stageRange(bytes, start, end)) return;
    if (end - start > LONGEST_RECORD) throw tooLongForRecord(end - start);
    throw new RangeError(
      `Bytes ${start} to ${end} are not valid UTF-8: decode them in their own encoding first`,
    );
  }

  batchOf(input: ArrayLike<unknown>, onInvalid: OnInvalid): ArrayLike<string> {
    return plainArray(input.length, (index) => {
      const key = input[index];
      if (typeof key === "string") return key;
      onInvalid(index, key);
      return "";
    });
  }

  stageAt(batch: ArrayLike<string>, index: number): void {
    this.stage(batch[index]);
  }

  stageSaved(block: Block): void {
    const start = passItem(block);
    if (!stageTextBytes(block.bytes, start, block.offset, true)) {
      throw invalid("malformed: a key is not valid text");
    }
  }
}
