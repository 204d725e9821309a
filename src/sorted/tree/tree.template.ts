import { checkCount } from "../../base/checks.js";
import type { Value as Key, ValueArray as KeyArray } from "../../kinds/placeholders.template.js";
import { stagedWords } from "../../kinds/word-stage.js";
import { type Block, repeatedKey } from "../../snapshot/block.js";
import type { WriteGuard } from "../../table/table.js";
import { type Bound, checkBound, nearestInt32 } from "../bounds.js";
import { TemplateCursor } from "./cursor.template.js";
import { LeafValues } from "./leaf-values.js";
import { rankOf } from "./navigation.template.js";
import { TemplateNodes } from "./nodes.template.js";
import { capacityFor, isMostlyEmpty, nextCapacity } from "./shape.js";

/** A cursor searches only once it is read, so this converts each bound to refuse NaN at the call. */
function checkRange(from: Bound | undefined, to: Bound | undefined): void {
  if (from !== undefined) nearestInt32(checkBound("from", from));
  if (to !== undefined) nearestInt32(checkBound("to", to));
}

/**
 * What stands under a sorted set or map: the rules about who is told of a write, and how much room
 * is kept. It has a table's methods, so that set algebra, copying and saving serve it unchanged.
 */
export class TemplateTree<
  Values extends LeafValues<unknown> | undefined = undefined,
> extends TemplateNodes<Values> {
  /** The capacity that was asked for, which deleting and clearing keep. */
  reserved = 0;
  guard: WriteGuard | undefined = undefined;
  /** A tree is never put in shared memory. */
  declare makeReadOnly: never;

  get byteLength(): number {
    return this.keys.byteLength + this.branches.byteLength + (this.values?.byteLength ?? 0);
  }

  /** The key's entry, or -1. */
  indexOf(key: unknown): number {
    if (!this.keys.fits(key)) return -1;
    const entry = this.seek(key);
    return this.holds(entry, key) ? entry : -1;
  }

  require(key: unknown): void {
    if (!this.keys.fits(key)) throw this.keys.invalidError(key, "key");
  }

  /** The key's entry, made if the key is new. */
  insert(key: unknown): number {
    this.require(key);
    this.beforeWrite();
    const entry = this.seek(key as Key);
    return this.holds(entry, key as Key) ? entry : this.insertAt(entry, key as Key);
  }

  remove(key: unknown): boolean {
    const entry = this.indexOf(key);
    if (entry < 0) return false;
    this.beforeWrite();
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
    this.beforeWrite();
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

  beforeWrite(): void {
    if (this.guard === undefined) return;
    this.guard.written = true;
    this.guard = undefined;
  }

  keyAt(entry: number): Key {
    return this.keys.get(entry);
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
    this.rebuild(this.size, capacity, ({ keys, values }) => {
      this.forEachRun((to, from, count) => {
        keys.array.set(this.keys.array.subarray(from, from + count), to);
        values?.copy(to, this.values as LeafValues<unknown>, from, count);
      });
    });
  }

  /** Replaces the contents with the `size` ascending entries that `fill` writes. Fails whole. */
  rebuild(size: number, capacity: number, fill: (packed: TemplateTree<Values>) => void): void {
    const packed = new TemplateTree((this.values && new LeafValues()) as Values);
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
