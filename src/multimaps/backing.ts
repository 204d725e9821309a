import { checkCount } from "../base/checks.js";
import { Int32Storage } from "../kinds/int32.js";
import type { KeyedBacking } from "../members/backing.js";
import { TableBacking } from "../members/table-backing.js";
import * as bulk from "../table/bulk.js";
import { atIndex, checkInput, checkSameLength } from "../table/bulk-input.js";
import { checkOptions, type TableOptions } from "../table/options.js";
import { notAValue, type Runs } from "./runs.js";

/** A multimap, as its cold members see it. Its table counts keys, and its runs count pairs. */
export class MultimapBacking extends TableBacking<Runs> implements KeyedBacking {
  configure(options: TableOptions): void {
    const { expectedSize = 0, loadFactor, seed } = checkOptions(options);
    this.table.configure({ loadFactor, seed });
    this.reserve(expectedSize);
  }

  override get byteLength(): number {
    return this.table.byteLength + this.table.values.pool.heldWords * 4;
  }

  /** Only for the values. Room for as many keys as pairs would mostly be several times too much. */
  override reserve(pairs: number): void {
    this.table.checkGuard();
    checkCount("capacity", pairs);
    this.table.values.reserve(pairs);
  }

  override trim(): void {
    super.trim();
    this.table.values.trim();
  }

  clear(): void {
    this.table.values.detachWalks();
    this.table.clear();
  }

  addMany(keys: ArrayLike<unknown>, valueInput: ArrayLike<unknown>): void {
    const runs = this.table.values;
    checkSameLength(keys, "values", valueInput);
    const values = new Int32Storage().coerce(valueInput, (index, value) => {
      throw atIndex(notAValue(value), index);
    });
    // Again, since a getter may have changed a length.
    checkSameLength(keys, "values", values);
    runs.detachWalks();
    bulk.insertMany(this.table, keys, { write: (entries) => runs.addEach(entries, values) });
  }

  deleteMany(keys: ArrayLike<unknown>): number {
    checkInput("keys", keys);
    this.table.values.detachWalks();
    return bulk.deleteMany(this.table, keys);
  }

  /** Each key with a built-in of its values: the `Map` that a multimap prints and compares as. */
  *[Symbol.iterator](): Generator<[unknown, Iterable<number>]> {
    const { table } = this;
    const cursor = table.cursor();
    for (let entry = cursor.next(); entry >= 0; entry = cursor.next()) {
      yield [table.keyAt(entry), table.values.toBuiltin(entry)];
    }
  }
}
