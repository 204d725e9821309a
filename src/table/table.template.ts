import { checkCount } from "../base/checks.js";
import type { Storage } from "../kinds/storage.js";
import type { WriteGuard } from "./any-table.js";
import { checkOptions, type TableOptions } from "./options.js";
import { TemplateEngine } from "./ordered/engine.template.js";
import { isSparse, roomyCapacity } from "./sizing.js";

/**
 * What stands under every set, map and cache: the rules that hold for either engine, about who may
 * write and how much room is kept. It extends its engine, and that its index, so that a lookup finds
 * every array one load from `this`.
 *
 * Whatever can fail, allocation above all, comes before the first change.
 */
export class TemplateTable<
  Values extends Storage | undefined = undefined,
> extends TemplateEngine<Values> {
  /** The capacity that was asked for, which deleting and clearing keep. */
  reserved = 0;
  guard: WriteGuard | undefined = undefined;
  // #region byte ranges
  /** What `indexOf` last gave, until the next insert. Only a guess: the table may have changed since. */
  lastFound = -1;
  // #endregion

  /**
   * Apart from the constructor, so that a collection can make its table in a field's initialiser.
   * V8 then knows the field's class, and leaves out a check on every call.
   */
  configure(options: TableOptions | undefined): void {
    (this.keys as Storage).configure?.(options, "key");
    this.values?.configure?.(options, "value");
    if (options === undefined) return;
    checkOptions(options);
    this.loadFactor = options.loadFactor ?? this.loadFactor;
    this.seed = options.seed ?? this.seed;
    if (options.expectedSize) this.reserve(options.expectedSize);
  }

  /** The key's entry, or -1. */
  indexOf(key: unknown): number {
    if (!this.keys.stage(key)) return -1;
    const entry = this.find();
    // #region byte ranges
    this.lastFound = entry;
    // #endregion
    return entry;
  }

  /** The key's entry, made if the key is new. */
  insert(key: unknown): number {
    this.require(key);
    return this.insertStaged();
  }

  /** Stages a key that is to be written. */
  require(key: unknown): void {
    if (!this.keys.stage(key)) this.refuse(key);
  }

  private refuse(key: unknown): never {
    throw this.keys.invalidError(key, "key");
  }

  // #region byte ranges
  indexOfRange(bytes: Uint8Array, start: number, end: number): number {
    return this.keys.stageRange(bytes, start, end) ? this.find() : -1;
  }

  insertRange(bytes: Uint8Array, start: number, end: number): number {
    this.keys.requireRange(bytes, start, end);
    return this.insertStaged();
  }

  /** Whether `entry` has the staged key. Asking that first makes `get` and then `set` a tenth faster. */
  private hasStagedAt(entry: number): boolean {
    return this.entries.isLive(entry) && this.keys.matches(entry, entry);
  }

  // #endregion
  insertStaged(): number {
    this.beforeWrite();
    // #region byte ranges
    const guess = this.lastFound;
    this.lastFound = -1;
    if (guess >= 0 && this.hasStagedAt(guess)) return guess;
    // #endregion
    const entry = this.findForInsert();
    return entry >= 0 ? entry : this.append();
  }

  remove(key: unknown): boolean {
    this.beforeWrite();
    return this.keys.stage(key) && this.removeStaged();
  }

  removeStaged(): boolean {
    const entry = this.findForInsert();
    if (entry < 0) return false;
    this.removeSought(entry);
    this.shrinkIfSparse();
    return true;
  }

  shrinkIfSparse(): void {
    const { size } = this;
    if (isSparse(size, this.capacity)) this.shrink(roomyCapacity(size * 2, this.loadFactor));
  }

  clear(): void {
    this.beforeWrite();
    // A small table keeps its arrays, for loops that fill and clear it.
    if (this.removeAll() && isSparse(0, this.capacity)) this.shrink(0);
  }

  beforeWrite(): void {
    if (this.guard !== undefined) this.tripGuard();
  }

  private tripGuard(): void {
    const guard = this.guard as WriteGuard;
    if (guard.readOnly) throw new TypeError("An attached collection is read-only: clone() it");
    guard.written = true;
    this.guard = undefined;
  }

  makeReadOnly(): void {
    this.guard = { readOnly: true, written: false };
    this.freeze();
  }

  expect(count: number): void {
    if (count > this.capacity) this.resize(count);
  }

  reserve(capacity: number): void {
    this.beforeWrite();
    checkCount("capacity", capacity);
    if (capacity > this.capacity) {
      // At least one whole step, so that reserving a little more each time stays amortised.
      this.resize(Math.max(capacity, roomyCapacity(this.size, this.loadFactor)));
    }
    this.reserved = Math.max(this.reserved, capacity);
  }

  trim(): void {
    this.beforeWrite();
    this.reserved = 0;
    if (this.byteLength > 0) this.resize(this.size);
  }

  private shrink(capacity: number): void {
    const wanted = Math.max(capacity, this.reserved);
    try {
      if (wanted < this.capacity) this.resize(wanted);
    } catch {
      // With no memory to shrink into, the table is whole as it is.
    }
  }
}
