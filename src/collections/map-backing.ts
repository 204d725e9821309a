import type { SummableStorage, ValueStorage, WritableArray } from "../kinds/storage.js";
import type { MapBacking } from "../members/backing.js";
import type { NumberMapBacking } from "../members/map.js";
import * as bulk from "../table/bulk.js";
import {
  atIndex,
  checkInput,
  checkOutput,
  checkSameLength,
  isArrayInput,
  throwOnInvalid,
} from "../table/bulk-input.js";
import type { Table } from "../table/table.js";
import { HashBacking } from "./hash-backing.js";

export class HashMapBacking<Values extends ValueStorage<unknown>>
  extends HashBacking<Table<Values>>
  implements MapBacking
{
  protected getOrDefault(key: unknown, fallback: unknown): unknown {
    const { table } = this;
    if (!table) return this.forms.access.get(this.small, key, fallback);
    const entry = table.indexOf(key);
    return entry < 0 ? fallback : table.values.get(entry);
  }

  valuesArray(): ArrayLike<unknown> {
    const { values } = this.anyTable;
    return this.table?.valuesArray(values) ?? this.collect("value", values.newArray(this.size));
  }

  getMany(keys: ArrayLike<unknown>, fallback: unknown, out: unknown): ArrayLike<unknown> {
    const { values } = this.anyTable;
    const length = checkInput("keys", keys);
    const result = (out ?? values.newArray(length)) as WritableArray<unknown>;
    checkOutput(result, values.isArray(result), length);
    if (this.table) bulk.getMany(this.table, values, keys, fallback, result);
    else for (let i = 0; i < length; i++) result[i] = this.getOrDefault(keys[i], fallback);
    return result;
  }

  setMany(keyInput: ArrayLike<unknown>, valueInput: ArrayLike<unknown>): void {
    checkSameLength(keyInput, "values", valueInput);
    const { values } = this.anyTable;
    const source = values.coerce(valueInput, throwOnInvalid(values, "value"));
    // Again, since a getter may have changed a length.
    checkSameLength(keyInput, "values", valueInput);
    const [keys, table] = this.prepareKeys(keyInput);
    if (table) {
      bulk.insertMany(table, keys, { write: (entries) => table.values.scatter(entries, source) });
    } else {
      for (let i = 0; i < keys.length; i++) this.insert(keys[i], (source as unknown[])[i]);
    }
  }
}

type Numeric = number | bigint;

export class HashNumberMapBacking
  extends HashMapBacking<SummableStorage<Numeric>>
  implements NumberMapBacking
{
  checkValue(value: unknown): void {
    this.anyTable.values.prepare(value);
  }

  addToMany(keyInput: ArrayLike<unknown>, deltaInput: unknown): void {
    const { values } = this.anyTable;
    const isArray = isArrayInput(deltaInput);
    checkInput("keys", keyInput);
    if (!isArray) values.prepare(deltaInput);
    const deltas = values.coerce(
      isArray ? deltaInput : [deltaInput],
      throwOnInvalid(values, "value"),
    );
    if (isArray) checkSameLength(keyInput, "deltas", deltas);
    const stride = isArray ? 1 : 0;
    const [keys, table] = this.prepareKeys(keyInput);
    if (table) bulk.insertMany(table, keys, bulk.adderOf(table.values, deltas, stride));
    else for (const [key, sum] of this.sumsOf(keys, deltas, stride)) this.insert(key, sum);
  }

  /** The values that adding would leave in a small map. Nothing changes until all are known to fit. */
  private sumsOf(keys: ArrayLike<unknown>, deltas: WritableArray<Numeric>, stride: number) {
    const sums = new Map<unknown, Numeric>();
    // One entry of an empty table's storage does the arithmetic.
    const { values } = this.anyTable;
    values.resize(1, 0);
    const zero = values.get(0);
    for (let i = 0; i < keys.length; i++) {
      values.set(0, sums.get(keys[i]) ?? (this.getOrDefault(keys[i], zero) as Numeric));
      try {
        sums.set(keys[i], values.add(0, deltas[i * stride]));
      } catch (error) {
        throw atIndex(error, i);
      }
    }
    return sums;
  }
}
