// A tree as the cold members of src/members see it.
import { typedArrayName } from "../base/bytes.js";
import { plainArray } from "../base/plain-array.js";
import { copyState, type State } from "../base/storage.js";
import { type LiveEntries, toPlainArray } from "../kinds/storage.js";
import {
  BACKING,
  type KeyedBacking,
  type MapBacking,
  type SetBacking,
} from "../members/backing.js";
import type { Backed } from "../members/collection.js";
import { SINK, type Sink, type Source } from "../snapshot/contents.js";
import { checkInput, checkOutput, checkSameLength } from "../table/bulk-input.js";
import { type SavableTable, sinkOf, sourceOf } from "../table/saving.js";
import { checkNoOrder } from "./bounds.js";
import type { LeafValues } from "./tree/leaf-values.js";

/** A tree with any kind of key. */
interface AnyTree extends SavableTable, LiveEntries {
  readonly size: number;
  readonly byteLength: number;
  indexOf(key: unknown): number;
  insert(key: unknown): number;
  insertMany(keys: ArrayLike<unknown>, values: ArrayLike<unknown>): number;
  remove(key: unknown): boolean;
  cursor(): { next(): number; readonly key: unknown };
  keysArray(): ArrayLike<unknown>;
  reserve(capacity: number): void;
  trim(): void;
  state(): State;
  restore(state: State): void;
}

class TreeBacking implements KeyedBacking {
  readonly tree: AnyTree;

  constructor(tree: AnyTree) {
    this.tree = tree;
  }

  get size(): number {
    return this.tree.size;
  }

  get byteLength(): number {
    return this.tree.byteLength;
  }

  hasMany(keys: ArrayLike<unknown>, out: Uint8Array | undefined): Uint8Array {
    const length = checkInput("keys", keys);
    const result = out ?? new Uint8Array(length);
    checkOutput(result, typedArrayName(result) === "Uint8Array", length);
    for (let i = 0; i < length; i++) result[i] = Number(this.tree.indexOf(keys[i]) >= 0);
    return result;
  }

  deleteMany(keys: ArrayLike<unknown>): number {
    const length = checkInput("keys", keys);
    let count = 0;
    for (let i = 0; i < length; i++) if (this.tree.remove(keys[i])) count++;
    return count;
  }

  keysArray(): ArrayLike<unknown> {
    return this.tree.keysArray();
  }

  reserve(capacity: number): void {
    this.tree.reserve(capacity);
  }

  trim(): void {
    this.tree.trim();
  }

  copyFrom(source: this): void {
    this.tree.restore(copyState(source.tree.state()));
  }

  source(options: unknown): Source {
    return sourceOf(this.tree, options);
  }

  sink(options: unknown): Sink {
    return sinkOf(this.tree, options);
  }
}

export class SortedSetBacking extends TreeBacking implements SetBacking {
  has(key: unknown): boolean {
    return this.tree.indexOf(key) >= 0;
  }

  insert(key: unknown): void {
    this.tree.insert(key);
  }

  remove(key: unknown): boolean {
    return this.tree.remove(key);
  }

  someKey(test: (key: unknown) => unknown): boolean {
    const cursor = this.tree.cursor();
    while (cursor.next() >= 0) if (test(cursor.key)) return true;
    return false;
  }

  addMany(keys: ArrayLike<unknown>): number {
    checkInput("keys", keys);
    return this.tree.insertMany(keys, []);
  }
}

export class SortedMapBacking extends TreeBacking implements MapBacking {
  readonly values: LeafValues<unknown>;

  constructor(tree: AnyTree, values: LeafValues<unknown>) {
    super(tree);
    this.values = values;
  }

  getMany(keys: ArrayLike<unknown>, fallback: unknown, out: unknown[] | undefined): unknown[] {
    const length = checkInput("keys", keys);
    const result = out ?? plainArray(length, () => fallback);
    checkOutput(result, Array.isArray(result), length);
    for (let i = 0; i < length; i++) {
      const entry = this.tree.indexOf(keys[i]);
      result[i] = entry < 0 ? fallback : this.values.get(entry);
    }
    return result;
  }

  setMany(keys: ArrayLike<unknown>, values: ArrayLike<unknown>): void {
    checkInput("values", values);
    // A plain array is copied, since its elements could be getters that change the map or the keys.
    const fixed = ArrayBuffer.isView(values) ? values : Array.from(values);
    checkSameLength(keys, "values", fixed);
    this.tree.insertMany(keys, fixed);
  }

  valuesArray(): unknown[] {
    return toPlainArray(this.values, this.tree);
  }
}

/** Mixed into the sorted classes, whose constructors have no use for the options of `load`. */
// biome-ignore lint/complexity/noStaticOnlyClass: `mixIn` takes classes
export class SortedLoading {
  static [SINK](this: new () => Backed, options: unknown): [object, Sink] {
    checkNoOrder(null, [options]);
    const collection = new this();
    return [collection, collection[BACKING]().sink(options)];
  }
}
