import type { Block } from "../snapshot/block.js";
import type { KeyColumn, OnStranger, Role, ValueColumn } from "./column.js";
import { hashHalves } from "./mixer.js";
import { NumberColumn } from "./number-column.js";
import { ofAnotherType } from "./refusal.js";

const EMPTY = /* @__PURE__ */ new Float64Array(0);

// A number written to the one is read from the other as two int32s.
const scratch = /* @__PURE__ */ new Float64Array(1);
const scratchHalves = /* @__PURE__ */ (() => new Int32Array(scratch.buffer))();

function hashNumber(key: number, seed: number): number {
  // NaN has many bit patterns and is one key.
  if (Number.isNaN(key)) return seed;
  scratch[0] = key;
  return hashHalves(scratchHalves[0], scratchHalves[1], seed);
}

/** Any number. As a key, -0 is 0 and every NaN is the same; as a value, -0 is kept. */
export class Float64Column
  extends NumberColumn<number, Float64Array>
  implements KeyColumn<number, Float64Array>, ValueColumn<number>
{
  readonly id = 3;
  #staged = Number.NaN;

  constructor() {
    super(EMPTY);
  }

  newArray(length: number): Float64Array {
    return new Float64Array(length);
  }

  fits(value: unknown): value is number {
    return typeof value === "number";
  }

  refusal(value: unknown, role: Role): Error {
    return ofAnotherType(value, role, "number", "Number");
  }

  get(entry: number): number {
    return this.array[entry];
  }

  save(entry: number, block: Block): void {
    const offset = block.append(8);
    const value = this.array[entry];
    // Equal contents must give equal bytes, so every NaN is saved as the same one.
    if (Number.isNaN(value)) block.view.setBigInt64(offset, 0x7ff8000000000000n, true);
    else block.view.setFloat64(offset, value, true);
  }

  // As values

  prepare(value: unknown): void {
    if (!this.fits(value)) throw this.refusal(value, "value");
  }

  set(entry: number, value: number): void {
    this.array[entry] = value;
  }

  zero(entry: number): void {
    this.array[entry] = 0;
  }

  add(entry: number, delta: number): number {
    this.array[entry] += delta;
    return this.array[entry];
  }

  /** Never needed: adding floats cannot fail. */
  undoAdd(_entry: number, _delta: number): void {}

  scatter(entries: Int32Array, source: Float64Array): void {
    for (let i = 0; i < entries.length; i++) this.array[entries[i]] = source[i];
  }

  load(entry: number, block: Block): void {
    this.array[entry] = block.view.getFloat64(block.take(8), true);
  }

  // As keys. Adding 0 turns -0 into 0.

  stage(key: unknown): boolean {
    if (!this.fits(key)) return false;
    this.#staged = key + 0;
    return true;
  }

  batchOf(input: ArrayLike<unknown>, onStranger: OnStranger): Float64Array {
    return this.coerce(input, onStranger);
  }

  stageAt(batch: Float64Array, index: number): void {
    this.#staged = batch[index] + 0;
  }

  stageSaved(block: Block): void {
    this.stage(block.view.getFloat64(block.take(8), true));
  }

  stageStored(entry: number): void {
    this.stageAt(this.array, entry);
  }

  hash(seed: number): number {
    return hashNumber(this.#staged, seed);
  }

  hashAt(entry: number, seed: number): number {
    return hashNumber(this.array[entry], seed);
  }

  matches(entry: number): boolean {
    const stored = this.array[entry];
    return stored === this.#staged || (Number.isNaN(stored) && Number.isNaN(this.#staged));
  }

  store(entry: number): void {
    this.array[entry] = this.#staged;
  }
}
