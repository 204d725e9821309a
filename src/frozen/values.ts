// The kinds of value.
import { checkBytes, typedArrayName } from "../base/bytes.js";
import { plainArray } from "../base/plain-array.js";
import { otherLong, stagedNumber } from "../kinds/word-stage.js";
import { notAValue } from "../multimaps/runs.js";
import type { Serializer } from "../serializers/serializer.js";
import { ID_KIND } from "../snapshot/frozen.js";
import { unreadable } from "../snapshot/items.js";
import { SERIALIZED, VALUE_LIST } from "../snapshot/kind-ids.js";
import { Column } from "./build/column.js";
import { Float64Keys, Int32Keys, LongKeys, readBigInt } from "./keys.js";
import type { KeyKind, MapValueKind, ValueKind } from "./shape.js";

/** All but `get` for values that are stored as the keys of `kind` are. */
function storedAs<V>(kind: KeyKind<V>): Omit<MapValueKind<V>, "get"> {
  const arrayName = typedArrayName(kind.newArray(0));
  function append(column: Column, value: unknown, owner: string): void {
    if (!kind.append(column, value)) throw kind.invalidError(value, "value", owner);
  }
  return {
    id: kind.id,
    width: kind.width,
    isVariable: false,
    append,
    newArray: kind.newArray,
    isArray: (array) => typedArrayName(array) === arrayName,
    check: (value, owner) => append(new Column(kind, 1), value, owner),
  };
}

export const Int32Values: MapValueKind<number> = {
  ...storedAs(Int32Keys),
  get: (table, entry) => table.entries.getInt32(table.valueAt(entry), true),
};

export const LongValues: MapValueKind<bigint> = {
  ...storedAs(LongKeys),
  get: (table, entry) => readBigInt(table.entries, table.valueAt(entry), otherLong),
};

export const Float64Values: MapValueKind<number> = {
  ...storedAs(Float64Keys),
  get: (table, entry) => table.entries.getFloat64(table.valueAt(entry), true),
  append(column, value, owner) {
    // As a key, -0 would be 0.
    if (value === 0) {
      stagedNumber[0] = value;
      column.pushStagedWords();
    } else if (!Float64Keys.append(column, value)) {
      throw Float64Keys.invalidError(value, "value", owner);
    }
  },
};

export const SerializedValues: MapValueKind = {
  id: SERIALIZED,
  width: 4,
  isVariable: true,
  get(table, entry) {
    const at = table.valueAt(entry);
    const start = table.startOf(at);
    const bytes = table.valueBytes.subarray(start, table.endOf(at, start, table.valueBytes));
    try {
      return (table.serializer as Serializer<unknown>).decode(bytes);
    } catch (cause) {
      throw unreadable(cause);
    }
  },
  append(column, value, _owner, serializer) {
    const bytes = checkBytes((serializer as Serializer<unknown>).encode(value));
    column.pushBytes(bytes, bytes.length);
  },
  newArray: (length) => plainArray(length, () => undefined),
  isArray: Array.isArray,
  check() {},
};

/** A set's. */
export const NoValues: ValueKind<undefined> = {
  id: 0,
  width: 0,
  isVariable: false,
  get: () => undefined,
  append() {},
};

/** An interner's: an entry's number is its id. */
export const Ids: ValueKind<number> = { ...NoValues, id: ID_KIND, get: (_table, entry) => entry };

/** A multimap's: any number of int32s for a key. */
export const Runs: ValueKind<number[]> = {
  id: VALUE_LIST,
  width: 4,
  isVariable: true,
  get(table, entry) {
    const at = table.valueAt(entry);
    const start = table.startOf(at);
    const count = (table.endOf(at, start, table.valueBytes) - start) >>> 2;
    return plainArray(count, (i) => table.valueView.getInt32(start + 4 * i, true));
  },
  append(column, value) {
    if (!Int32Keys.append(column, value)) throw notAValue(value);
  },
};
