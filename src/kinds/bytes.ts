import { isBytes } from "../base/bytes.js";
import { wrongType } from "../base/errors.js";
import { plainArray } from "../base/plain-array.js";
import type { Block } from "../snapshot/block.js";
import type { KeyColumn, OnStranger, Role } from "./column.js";
import { checkByteRange, stage, stageBytes } from "./records/key-stage.js";
import { RecordColumn } from "./records/record-column.js";

/** Any `Uint8Array`, by its contents. It can be a key but not a value. */
export class BytesColumn
  extends RecordColumn<Uint8Array>
  implements KeyColumn<Uint8Array, ArrayLike<Uint8Array>>
{
  readonly id = 7;

  constructor() {
    super(stage);
  }

  decode(bytes: Uint8Array, start: number, end: number): Uint8Array {
    return bytes.slice(start, end);
  }

  refusal(value: unknown, role: Role): Error {
    return wrongType(`The ${role} must be a Uint8Array`, value);
  }

  stage(key: unknown): boolean {
    if (!isBytes(key)) return false;
    stageBytes(key, 0, key.length);
    return true;
  }

  stageRange(bytes: Uint8Array, start: number, end: number): boolean {
    this.requireRange(bytes, start, end);
    return true;
  }

  requireRange(bytes: Uint8Array, start: number, end: number): void {
    checkByteRange(bytes, start, end);
    stageBytes(bytes, start, end);
  }

  batchOf(input: ArrayLike<unknown>, onStranger: OnStranger): ArrayLike<Uint8Array> {
    return plainArray(input.length, (index) => {
      const key = input[index];
      if (isBytes(key)) return key;
      onStranger(index, key);
      return new Uint8Array(0);
    });
  }

  stageAt(batch: ArrayLike<Uint8Array>, index: number): void {
    this.stage(batch[index]);
  }

  stageSaved(block: Block): void {
    stageBytes(block.bytes, block.take(block.takeLength()), block.offset);
  }
}
