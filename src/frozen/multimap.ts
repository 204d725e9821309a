import { withThis } from "../base/iteration.js";
import { checkPlainLength } from "../base/plain-array.js";
import type { MultimapArrays } from "../multimaps/members.js";
import { FrozenCollection, SHAPE, TABLE } from "./collection.js";
import { installFrozenInterop } from "./interop.js";
import { arrayOf, each, eachPair } from "./reading.js";
import type { FrozenTable } from "./table.js";
import { Runs } from "./values.js";

/** The cold members of every frozen multimap. */
export abstract class FrozenMultimap<
  Name extends string,
  K,
  V,
  KeyArray,
> extends FrozenCollection<Name> {
  /** @internal */
  constructor(...args: ConstructorParameters<typeof FrozenCollection>) {
    super(...args);
    Object.defineProperty(this, "contents", CONTENTS);
  }

  /** The number of pairs. */
  get size(): number {
    return this[TABLE].valueBytes.length / 4;
  }

  /** The number of keys. */
  get keyCount(): number {
    return this[TABLE].count;
  }

  /** The keys, in no set order. */
  keys(): SetIterator<K> {
    return each(this[TABLE], this[SHAPE].keys) as SetIterator<K>;
  }

  /** The keys in a new array, in the order of iteration. */
  keysArray(): KeyArray {
    return arrayOf(this[TABLE], this[SHAPE].keys) as KeyArray;
  }

  /** Each pair as `[key, value]`, key by key. */
  *entries(): Generator<[K, V], undefined> {
    const [table, { keys }] = [this[TABLE], this[SHAPE]];
    for (let entry = 0; entry < table.count; entry++) {
      const key = keys.get(table, entry) as K;
      const start = runStart(table, entry);
      const end = runEnd(table, entry, start);
      for (let at = start; at < end; at += 4) yield [key, table.valueView.getInt32(at, true) as V];
    }
  }

  /** The same as `entries`. */
  [Symbol.iterator](): Generator<[K, V], undefined> {
    return this.entries();
  }

  /** Calls `callback` for each pair, key by key. */
  forEach(callback: (value: V, key: K, multimap: this) => void, thisArg?: unknown): void {
    const visit = withThis(callback, thisArg);
    const [table, { keys }] = [this[TABLE], this[SHAPE]];
    for (let entry = 0; entry < table.count; entry++) {
      const key = keys.get(table, entry) as K;
      visitRun(table, entry, (value) => visit(value as V, key, this));
    }
  }

  /** The keys and their values in three new arrays. */
  toArrays(): MultimapArrays<KeyArray> {
    const table = this[TABLE];
    const offsets = new Int32Array(table.count + 1);
    const values = new Int32Array(this.size);
    for (let i = 0; i < offsets.length; i++) offsets[i] = runStart(table, i) / 4;
    for (let i = 0; i < values.length; i++) values[i] = table.valueView.getInt32(4 * i, true);
    return { keys: this.keysArray(), offsets, values };
  }

  /** The pairs in a plain array, for `JSON.stringify`. */
  toJSON(): [K, V][] {
    checkPlainLength(this.size, "The multimap");
    return [...this];
  }
}

const runStart = (table: FrozenTable, entry: number): number => table.startOf(table.valueAt(entry));

const runEnd = (table: FrozenTable, entry: number, start: number): number =>
  table.endOf(table.valueAt(entry), start, table.valueBytes);

// These take what a lookup gave, which is -1 for an absent key.

/** @internal */
export function countOf(table: FrozenTable, entry: number): number {
  if (entry < 0) return 0;
  const start = runStart(table, entry);
  return (runEnd(table, entry, start) - start) >>> 2;
}

/** @internal */
export function visitRun(table: FrozenTable, entry: number, visit: (value: number) => void): void {
  if (entry < 0) return;
  const start = runStart(table, entry);
  const end = runEnd(table, entry, start);
  for (let at = start; at < end; at += 4) visit(table.valueView.getInt32(at, true));
}

/** @internal */
export function runIncludes(table: FrozenTable, entry: number, value: unknown): boolean {
  if (entry < 0) return false;
  const start = runStart(table, entry);
  const end = runEnd(table, entry, start);
  for (let at = start; at < end; at += 4) {
    if (table.valueView.getInt32(at, true) === value) return true;
  }
  return false;
}

const CONTENTS = installFrozenInterop(Map, FrozenMultimap.prototype, (multimap) => ({
  size: multimap.keyCount,
  [Symbol.iterator]: () => eachPair(multimap[TABLE], multimap[SHAPE].keys, Runs),
}));
