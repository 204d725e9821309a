import { isBytes, notBytes } from "../base/bytes.js";
import { copyBytes } from "../base/copy-bytes.js";
import { plainArray } from "../base/plain-array.js";
import { LONGEST_RECORD } from "../records/record.js";
import { checkByteRange, keyStage, tooLongForRecord } from "../records/stage.js";
import type { Block } from "../snapshot/block.js";
import { passItem } from "../snapshot/items.js";
import { RecordStorage } from "./record-storage.js";
import type { KeyStorage, OnInvalid, Role } from "./storage.js";

const isByteKey = (key: unknown): key is Uint8Array => isBytes(key) && key.length <= LONGEST_RECORD;

/** Any `Uint8Array`, by its contents. It can be a key but not a value. */
export class BytesStorage
  extends RecordStorage<Uint8Array>
  implements KeyStorage<Uint8Array, ArrayLike<Uint8Array>>
{
  readonly id = 7;

  /** A collection of these keys with no table is empty, so only the range needs checking. */
  static keyOfRange(bytes: Uint8Array, start: number, end: number): undefined {
    checkByteRange(bytes, start, end);
  }

  decode(bytes: Uint8Array, start: number, end: number): Uint8Array {
    return copyBytes(bytes, start, end);
  }

  invalidError(value: unknown, role: Role): Error {
    if (isBytes(value)) return tooLongForRecord(value.length);
    return notBytes(`The ${role} must be a Uint8Array`, value);
  }

  stage(key: unknown): boolean {
    if (!isByteKey(key)) return false;
    keyStage.copy(key, 0, key.length);
    return true;
  }

  stageRange(bytes: Uint8Array, start: number, end: number): boolean {
    checkByteRange(bytes, start, end);
    if (end - start > LONGEST_RECORD) return false;
    keyStage.copy(bytes, start, end);
    return true;
  }

  requireRange(bytes: Uint8Array, start: number, end: number): void {
    if (!this.stageRange(bytes, start, end)) throw tooLongForRecord(end - start);
  }

  batchOf(input: ArrayLike<unknown>, onInvalid: OnInvalid): ArrayLike<Uint8Array> {
    return plainArray(input.length, (index) => {
      const key = input[index];
      if (isByteKey(key)) return key;
      onInvalid(index, key);
      return new Uint8Array(0);
    });
  }

  stageAt(batch: ArrayLike<Uint8Array>, index: number): void {
    this.stage(batch[index]);
  }

  stageSaved(block: Block): void {
    keyStage.copy(block.bytes, passItem(block), block.offset);
  }
}
