import type { Block } from "../snapshot/block.js";
import type { KeyColumn, OnStranger, Role, ValueColumn } from "./column.js";
import { hashHalves } from "./mixer.js";
import { NumberColumn } from "./number-column.js";
import { doesNotFit, ofAnotherType } from "./refusal.js";

const EMPTY = /* @__PURE__ */ new BigInt64Array(0);
const NO_HALVES = /* @__PURE__ */ new Int32Array(0);

// A bigint written to the one is read from the other as two int32s, with no bigint arithmetic.
const scratch = /* @__PURE__ */ new BigInt64Array(1);
const scratchHalves = /* @__PURE__ */ halvesOf(scratch);

function halvesOf(array: BigInt64Array): Int32Array {
  return new Int32Array(array.buffer, array.byteOffset, array.length * 2);
}

/** Bigints that are 64-bit signed integers. Keys are hashed and compared as pairs of int32s. */
export class LongColumn
  extends NumberColumn<bigint, BigInt64Array>
  implements KeyColumn<bigint, Int32Array>, ValueColumn<bigint>
{
  readonly id = 2;
  #halves: Int32Array = NO_HALVES;
  #first = 0;
  #second = 0;

  constructor() {
    super(EMPTY);
  }

  newArray(length: number): BigInt64Array {
    return new BigInt64Array(length);
  }

  override adopt(array: BigInt64Array): void {
    this.#halves = halvesOf(array);
    this.array = array;
  }

  fits(value: unknown): value is bigint {
    return typeof value === "bigint" && BigInt.asIntN(64, value) === value;
  }

  refusal(value: unknown, role: Role): Error {
    return typeof value === "bigint"
      ? doesNotFit(value, role, "int64", `BigInt.asIntN(64, ${role}) to wrap it`)
      : ofAnotherType(value, role, "bigint", "BigInt");
  }

  get(entry: number): bigint {
    return this.array[entry];
  }

  save(entry: number, block: Block): void {
    const offset = block.append(8);
    block.view.setBigInt64(offset, this.array[entry], true);
  }

  // As values

  prepare(value: unknown): void {
    if (!this.fits(value)) throw this.refusal(value, "value");
  }

  set(entry: number, value: bigint): void {
    this.array[entry] = value;
  }

  zero(entry: number): void {
    this.array[entry] = 0n;
  }

  add(entry: number, delta: bigint): bigint {
    const before = this.array[entry];
    // Wrapping keeps V8 in machine integers. A sum has wrapped if it moved against the delta.
    const sum = BigInt.asIntN(64, before + delta);
    if (sum < before !== delta < 0n) {
      throw doesNotFit(before + delta, "sum", "int64", "a map to any value, such as Int32Map");
    }
    this.array[entry] = sum;
    return sum;
  }

  undoAdd(entry: number, delta: bigint): void {
    this.array[entry] -= delta;
  }

  scatter(entries: Int32Array, source: BigInt64Array): void {
    const to = this.#halves;
    const from = halvesOf(source);
    for (let i = 0; i < entries.length; i++) {
      to[entries[i] * 2] = from[i * 2];
      to[entries[i] * 2 + 1] = from[i * 2 + 1];
    }
  }

  load(entry: number, block: Block): void {
    this.array[entry] = block.view.getBigInt64(block.take(8), true);
  }

  // As keys

  stage(key: unknown): boolean {
    if (!this.fits(key)) return false;
    scratch[0] = key;
    this.stageAt(scratchHalves, 0);
    return true;
  }

  batchOf(input: ArrayLike<unknown>, onStranger: OnStranger): Int32Array {
    return halvesOf(this.coerce(input, onStranger));
  }

  stageAt(batch: Int32Array, index: number): void {
    this.#first = batch[index * 2];
    this.#second = batch[index * 2 + 1];
  }

  stageSaved(block: Block): void {
    this.stage(block.view.getBigInt64(block.take(8), true));
  }

  stageStored(entry: number): void {
    this.stageAt(this.#halves, entry);
  }

  hash(seed: number): number {
    return hashHalves(this.#first, this.#second, seed);
  }

  hashAt(entry: number, seed: number): number {
    return hashHalves(this.#halves[entry * 2], this.#halves[entry * 2 + 1], seed);
  }

  matches(entry: number): boolean {
    return this.#halves[entry * 2] === this.#first && this.#halves[entry * 2 + 1] === this.#second;
  }

  store(entry: number): void {
    this.#halves[entry * 2] = this.#first;
    this.#halves[entry * 2 + 1] = this.#second;
  }
}
