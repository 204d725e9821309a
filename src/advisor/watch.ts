// Wraps the methods of `Map` and `Set`. Each wrapper lets the original act first, and then records.

import type { TableType } from "./record.js";
import { MAPS, recordFailure, recordRead, recordSize, recordWrite, SETS } from "./record.js";

type Method = (this: object, first?: unknown, second?: unknown) => unknown;

// The wrappers are written as methods because, like the originals, those are not constructors.

/** For a method that takes a key. `returnsValue` if it gives the entry's value, and not the table. */
function watchWrites(type: TableType, original: Method, returnsValue: boolean): Method {
  const { write } = {
    write(this: object, key: unknown, value: unknown): unknown {
      let result: unknown;
      try {
        result = original.call(this, key, value);
      } catch (error) {
        recordFailure(type, error, this, key, value);
        throw error;
      }
      recordWrite(type, write, this, key, returnsValue ? result : value);
      return result;
    },
  };
  return write;
}

/** For a method that returns a new table, which it fills with no call to `set` or `add`. */
function watchResults(type: TableType, original: Method): Method {
  const { make } = {
    make(this: object, first: unknown, second: unknown): unknown {
      const table = original.call(this, first, second) as object;
      recordSize(type, make, table);
      return table;
    },
  };
  return make;
}

function watchReads(original: Method): Method {
  const { read } = {
    read(this: object, key: unknown): unknown {
      const value = original.call(this, key);
      recordRead(this, value);
      return value;
    },
  };
  return read;
}

/** Does nothing where this version of Node lacks the method. */
function replace(owner: object, name: string, wrap: (original: Method) => Method): void {
  const original: Method | undefined = Reflect.get(owner, name);
  if (original === undefined) return;
  const { length } = original;
  const value = Object.defineProperties(wrap(original), {
    name: { value: name },
    length: { value: length },
  });
  Object.defineProperty(owner, name, { value });
}

/** Returns false, having changed nothing, if the built-ins are frozen. */
export function watchBuiltins(): boolean {
  if ([Map, Map.prototype, Set.prototype].some(Object.isFrozen)) return false;
  replace(Map.prototype, "set", (original) => watchWrites(MAPS, original, false));
  replace(Set.prototype, "add", (original) => watchWrites(SETS, original, false));
  replace(Map.prototype, "get", watchReads);
  for (const name of ["getOrInsert", "getOrInsertComputed"]) {
    replace(Map.prototype, name, (original) => watchWrites(MAPS, original, true));
  }
  replace(Map, "groupBy", (original) => watchResults(MAPS, original));
  for (const name of ["union", "intersection", "difference", "symmetricDifference"]) {
    replace(Set.prototype, name, (original) => watchResults(SETS, original));
  }
  return true;
}
