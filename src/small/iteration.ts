// Iterating over a small form, as the built-ins do: a cursor meets what is added, skips what is
// deleted, and follows the collection from one form to the next.
import { type SmallBuiltin, SmallMap, type SmallSet } from "./builtin.js";
import type { EntryCursor, Resume, Width } from "./cursor.js";

type Form = unknown[] | SmallBuiltin;

/** Stands in a replaced array for each element that its successor lacks. No user can hold it. */
export const REMOVED: unique symbol = /* @__PURE__ */ Symbol("removed");

/** Where a cursor stays once it has ended: an array with no entries, and never a successor. */
const END: unknown[] = /* @__PURE__ */ new Array(1).fill(undefined);

export function forEachEntry<Owner>(
  small: Form,
  width: Width,
  visit: (value: never, key: never, owner: Owner) => void,
  owner: Owner,
): void {
  const cursor = new SmallCursor(small, width, true);
  while (cursor.next()) visit(cursor.value as never, cursor.key as never, owner);
}

/**
 * One class serves arrays and built-ins, and its `next` is short, so that V8 inlines it into the
 * user's loop. A class for each form made indexing in a radix tree take a fifth longer.
 */
export class SmallCursor implements EntryCursor {
  key: unknown = undefined;
  value: unknown = undefined;
  private small: Form;
  private readonly width: Width;
  /** In an array, the index of the next key. In a built-in, 0. */
  private position = 1;
  // A built-in's own iterators, which are live. V8 inlines a step only where it sees one class of
  // iterator, and `entries` would make a pair at each.
  private setKeys: Iterator<unknown> | undefined = undefined;
  private mapKeys: Iterator<unknown> | undefined = undefined;
  private mapValues: Iterator<unknown> | undefined = undefined;
  /** The place in the next form, once this one has been replaced by a built-in or a table. */
  private onward: EntryCursor | undefined = undefined;

  /** A cursor before the first entry. Unless it is used at once, `small` must be `unshared`. */
  constructor(small: Form, width: Width, readsValues: boolean) {
    this.small = small;
    this.width = width;
    if (Array.isArray(small)) return;
    this.position = 0;
    if (width === 1) this.setKeys = (small as SmallSet).values();
    else this.mapKeys = (small as SmallMap).keys();
    if (width === 2 && readsValues) this.mapValues = (small as SmallMap).values();
  }

  next(): boolean {
    const { position } = this;
    if (position === 0) return this.nextInBuiltin();
    const array = this.small as unknown[];
    if (array[0] !== undefined) return this.follow();
    if (position >= array.length) return this.end();
    const next = position + this.width;
    this.key = array[position];
    this.value = array[next - 1];
    this.position = next;
    return true;
  }

  copy(): EntryCursor {
    const { small, width, position } = this;
    if (this.onward) return this.onward.copy();
    if (!Array.isArray(small)) return cursorAfter(small, this.countVisited());
    return Object.assign(new SmallCursor(small, width, true), { position });
  }

  /** How many of a built-in's entries lie behind it. An iterator tells that only by being used up. */
  countVisited(): number {
    const builtin = this.small as SmallBuiltin;
    let visited = builtin.size;
    while (this.step()) visited--;
    const { setKeys, mapKeys, mapValues } = cursorAfter(builtin, visited);
    Object.assign(this, { setKeys, mapKeys, mapValues });
    return visited;
  }

  /** Steps a built-in's iterators, whether or not it has been replaced. */
  step(): boolean {
    const { mapKeys, mapValues } = this;
    if (mapKeys === undefined) {
      const { done, value } = (this.setKeys as Iterator<unknown>).next();
      this.key = this.value = value;
      return !done;
    }
    const { done, value } = mapKeys.next();
    this.key = value;
    if (mapValues !== undefined) this.value = mapValues.next().value;
    return !done;
  }

  private nextInBuiltin(): boolean {
    if ((this.small as SmallBuiltin).successor !== undefined) return this.follow();
    return this.step() || this.end();
  }

  private end(): false {
    this.small = END;
    this.position = 1;
    this.key = this.value = undefined;
    return false;
  }

  /** `next`, in a form that has been replaced. */
  private follow(): boolean {
    this.onward ??= this.resume();
    const { onward } = this;
    if (onward === undefined) return this.next();
    const found = onward.next();
    this.key = onward.key;
    this.value = onward.value;
    return found;
  }

  /** Moves to the same place in the last of the arrays. Returns the place in the form after it, if any. */
  private resume(): EntryCursor | undefined {
    let { small, position } = this;
    if (!Array.isArray(small)) return small.successor?.([...small.keys()], this.countVisited());
    for (; Array.isArray(small[0]); small = small[0] as unknown[]) {
      for (let at = position - 1; at > 0; at--) if (small[at] === REMOVED) position--;
    }
    this.small = small;
    this.position = position;
    const { width } = this;
    const isKey = (_: unknown, at: number) => at % width === 0;
    return (small[0] as Resume | undefined)?.(small.slice(1).filter(isKey), (position - 1) / width);
  }
}

function cursorAfter(builtin: SmallBuiltin, visited: number): SmallCursor {
  const cursor = new SmallCursor(builtin, builtin instanceof SmallMap ? 2 : 1, true);
  for (let i = 0; i < visited; i++) cursor.step();
  return cursor;
}

/**
 * The way on for the cursors of an array whose entries `builtin` has just taken. By the time that
 * one comes, some of those may have been deleted, and even added again at the end. So a bookmark is
 * left after them, and whatever then lies behind the bookmark has been there throughout.
 */
export function resumeInBuiltin(builtin: SmallBuiltin): Resume {
  const bookmark = cursorAfter(builtin, builtin.size);
  return (keys, visited) => {
    const survivors = Array.from(builtin.keys()).slice(0, bookmark.countVisited());
    const behind = keys.slice(0, visited);
    return cursorAfter(builtin, survivors.filter((key) => behind.includes(key)).length);
  };
}
