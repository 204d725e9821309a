import { checkCount } from "../../base/checks.js";
import type { Value as Key, ValueArray as KeyArray } from "../../kinds/placeholders.template.js";
import { stagedWords } from "../../kinds/word-stage.js";
import { isSame } from "../../lists/search.template.js";
import { type Block, repeatedKey } from "../../snapshot/block.js";
import { sortNumbers } from "../../sort/sort-numbers.js";
import { throwOnInvalid } from "../../table/bulk-input.js";
import type { WriteGuard } from "../../table/table.js";
import { type Bound, checkBound, nearestInt32 } from "../bounds.js";
import { TemplateCursor } from "./cursor.template.js";
import { LeafValues } from "./leaf-values.js";
import { rankOf } from "./navigation.template.js";
import { TemplateNodes } from "./nodes.template.js";
import { capacityFor, isMostlyEmpty, nextCapacity } from "./shape.js";

/** Among integers, NaN can only be a failed parse or sum. As an end it would cover every key. */
function checkEnd(name: string, bound: Bound): void {
  if (Number.isNaN(checkBound(name, bound)) && !Number.isNaN(nearestInt32(bound))) {
    throw new RangeError(
      `${name} cannot be NaN where keys are integers: for no bound, pass undefined`,
    );
  }
}

function checkRange(from: Bound | undefined, to: Bound | undefined): void {
  if (from !== undefined) checkEnd("from", from);
  if (to !== undefined) checkEnd("to", to);
}

/**
 * What lies under a sorted set or map. To the nodes it adds the checks of keys, the notice to a save
 * under way, and the rules for how much room is kept.
 */
export class TemplateTree extends TemplateNodes {
  /** The capacity that was asked for, which deleting and clearing keep. */
  reserved = 0;
  guard: WriteGuard | undefined = undefined;

  get byteLength(): number {
    return this.keys.byteLength + this.branches.byteLength + (this.values?.byteLength ?? 0);
  }

  /** The key's entry, or -1. */
  indexOf(key: unknown): number {
    if (!this.keys.fits(key)) return -1;
    const entry = this.seek(key);
    return this.holds(entry, key) ? entry : -1;
  }

  checkKey(key: unknown): asserts key is Key {
    if (!this.keys.fits(key)) throw this.keys.invalidError(key, "key");
  }

  /** The key's entry, made if the key is new. */
  insert(key: unknown): number {
    this.checkKey(key);
    this.#beforeWrite();
    const entry = this.seek(key);
    return this.holds(entry, key) ? entry : this.insertAt(entry, key);
  }

  /** Adds each key, with its value if the tree has values. If anything fails, nothing changes. */
  insertMany(input: ArrayLike<unknown>, values: ArrayLike<unknown>): number {
    const keys = this.keys.coerce(input, throwOnInvalid(this.keys, "key"));
    const { size } = this;
    if (keys.length === 0) return 0;
    this.#beforeWrite();
    if (size === 0) this.#build(keys, values);
    else this.#insertEach(keys, values);
    return this.size - size;
  }

  #build(keys: KeyArray, values: ArrayLike<unknown>): void {
    let distinct = keys;
    if (!isAscending(keys)) {
      // Not `keys.slice()`, which would run the constructor of a user's subclass.
      distinct = this.keys.newArray(keys.length);
      distinct.set(keys);
      distinct = sortDistinct(distinct);
    }
    this.#rebuild(distinct.length, this.reserved, (packed) => {
      // Staging turns -0 into 0, and every NaN into the same bits.
      for (let i = 0; i < distinct.length; i++) {
        packed.keys.stage(distinct[i]);
        packed.keys.store(i);
      }
    });
    if (this.values === undefined) return;
    for (let i = 0; i < keys.length; i++) {
      this.values.set(distinct === keys ? i : this.seek(keys[i]), values[i]);
    }
  }

  /** Old keys get their values last, so that a failure has only new keys to take back. */
  #insertEach(keys: KeyArray, values: ArrayLike<unknown>): void {
    const isNew = new Uint8Array(keys.length);
    try {
      for (let i = 0; i < keys.length; i++) {
        const position = this.seek(keys[i]);
        if (this.holds(position, keys[i])) continue;
        const entry = this.insertAt(position, keys[i]);
        this.values?.set(entry, values[i]);
        isNew[i] = 1;
      }
    } catch (error) {
      for (let i = 0; i < keys.length; i++) if (isNew[i]) this.removeRun(this.seek(keys[i]), 1);
      throw error;
    }
    if (this.values === undefined) return;
    for (let i = 0; i < keys.length; i++) {
      if (!isNew[i]) this.values.set(this.seek(keys[i]), values[i]);
    }
  }

  remove(key: unknown): boolean {
    const entry = this.indexOf(key);
    if (entry < 0) return false;
    this.#beforeWrite();
    this.removeRun(entry, 1);
    this.#shrinkIfSparse();
    return true;
  }

  /** Removes a leaf's worth at a time, and returns how many. */
  removeRange(from: Bound | undefined, to: Bound | undefined): number {
    checkRange(from, to);
    const first = from === undefined ? 0 : rankOf(this, from);
    const total = (to === undefined ? this.size : rankOf(this, to)) - first;
    if (total <= 0) return 0;
    this.#beforeWrite();
    for (let left = total; left > 0; ) {
      const entry = this.seekRank(first);
      const count = Math.min(left, this.leafEnd - entry);
      this.removeRun(entry, count);
      left -= count;
    }
    this.#shrinkIfSparse();
    return total;
  }

  clear(): void {
    this.removeRange(undefined, undefined);
  }

  #beforeWrite(): void {
    if (this.guard === undefined) return;
    this.guard.written = true;
    this.guard = undefined;
  }

  cursor(): TemplateCursor {
    return new TemplateCursor(this);
  }

  rangeCursor(from?: Bound, to?: Bound, reverse?: boolean): TemplateCursor {
    checkRange(from, to);
    return new TemplateCursor(this, from, to, reverse);
  }

  /** Visits the `count` entries of each leaf, which start at `from`, and have ranks from `to`. */
  forEachRun(visit: (to: number, from: number, count: number) => void): void {
    for (let rank = 0; rank < this.size; ) {
      const from = this.seekRank(rank);
      const count = this.leafEnd - from;
      visit(rank, from, count);
      rank += count;
    }
  }

  keysArray(): KeyArray {
    return this.keys.toArray(this);
  }

  expect(count: number): void {
    if (count > this.capacity) this.grow(capacityFor(count));
  }

  reserve(capacity: number): void {
    checkCount("capacity", capacity);
    // At least one whole step, so that reserving a little more each time stays amortised.
    if (capacity > this.capacity) this.expect(Math.max(capacity, nextCapacity(this.capacity)));
    this.reserved = Math.max(this.reserved, capacity);
  }

  trim(): void {
    this.#repack(0);
    this.reserved = 0;
  }

  #shrinkIfSparse(): void {
    if (!isMostlyEmpty(Math.max(this.size, this.reserved), this.capacity)) return;
    try {
      this.#repack(this.reserved);
    } catch {
      // With no memory to shrink into, the tree is whole as it is.
    }
  }

  #repack(capacity: number): void {
    const { keys, values } = this;
    this.#rebuild(this.size, capacity, (packed) => {
      this.forEachRun((to, from, count) => {
        packed.keys.array.set(keys.array.subarray(from, from + count), to);
        if (values) packed.values?.copy(to, values, from, count);
      });
    });
  }

  /** Replaces the contents with the `size` ascending entries that `fill` writes. Fails whole. */
  #rebuild(size: number, capacity: number, fill: (packed: TemplateTree) => void): void {
    const packed = new TemplateTree("", this.values && new LeafValues());
    packed.expect(Math.max(size, capacity));
    fill(packed);
    packed.buildBranches(size);
    this.restore(packed.state(packed.capacity));
  }

  saveKey(entry: number, block: Block): void {
    this.keys.save(entry, block);
  }

  /** Takes one entry. They may come in any order, as a hash class saves them. */
  loadSome(block: Block): number {
    const { size } = this;
    this.keys.stageSaved(block);
    const entry = this.insert(this.keys.fromWords(stagedWords[0], stagedWords[1]));
    if (this.size === size) throw repeatedKey(size);
    this.values?.load(entry, block);
    return 1;
  }
}

function isAscending(keys: KeyArray): boolean {
  for (let i = 1; i < keys.length; i++) if (!(keys[i - 1] < keys[i])) return false;
  return true;
}

/** Sorts `keys` in place, moves the distinct ones to the front and returns a view of those. */
function sortDistinct(keys: KeyArray): KeyArray {
  sortNumbers(keys);
  let count = 1;
  for (let i = 1; i < keys.length; i++)
    if (!isSame(keys[i], keys[count - 1])) keys[count++] = keys[i];
  return keys.subarray(0, count);
}
