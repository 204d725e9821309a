// Iterating over a small form, as the built-ins do: a cursor meets what is added, skips what is
// deleted, and follows the collection from one form to the next.
import { BuiltinCursor } from "./builtin.js";
import { type EntryCursor, FINISHED, type Resume, type Width } from "./cursor.js";
import { REMOVED, type Small, type SmallArray } from "./form.js";

/** A cursor before the first entry. Unless it is used at once, `small` must be `unshared`. */
export function cursorOf(small: Small, width: Width): EntryCursor {
  return Array.isArray(small) ? new ArrayCursor(small, width, 1) : new BuiltinCursor(small, 0);
}

export function forEachEntry<Owner>(
  small: Small,
  width: Width,
  visit: (value: never, key: never, owner: Owner) => void,
  owner: Owner,
): void {
  for (let at = cursorOf(small, width).next(); at !== FINISHED; at = at.next()) {
    visit(at.value as never, at.key as never, owner);
  }
}

class ArrayCursor implements EntryCursor {
  key: unknown = undefined;
  value: unknown = undefined;
  private readonly array: SmallArray;
  private readonly width: Width;
  /** The index of the next key. */
  private position: number;

  constructor(array: SmallArray, width: Width, position: number) {
    this.array = array;
    this.width = width;
    this.position = position;
  }

  next(): EntryCursor {
    const { array, width, position } = this;
    if (array[0] !== undefined) return this.follow().next();
    if (position >= array.length) return FINISHED;
    this.key = array[position];
    this.value = array[position + width - 1];
    this.position = position + width;
    return this;
  }

  copy(): EntryCursor {
    return new ArrayCursor(this.array, this.width, this.position);
  }

  /** The same place in the last of the arrays, or in the form after it. */
  private follow(): EntryCursor {
    const { width } = this;
    let { array, position } = this;
    for (; Array.isArray(array[0]); array = array[0]) {
      for (let at = position - 1; at > 0; at--) if (array[at] === REMOVED) position--;
    }
    const resume = array[0] as Resume | undefined;
    if (resume === undefined) return new ArrayCursor(array, width, position);
    const keys = array.slice(1).filter((_, at) => at % width === 0);
    return resume(keys, (position - 1) / width);
  }
}
