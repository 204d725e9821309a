// The second small form, a built-in, and how a cursor keeps its place there.
import { type EntryCursor, FINISHED, type Resume } from "./cursor.js";

export class SmallSet extends Set<unknown> {
  successor: Resume | undefined = undefined;
  isReadOnly = false;

  /** Tells the advisor that this is not the program's own. */
  get isUnboxedForm(): true {
    return true;
  }
}

export class SmallMap extends Map<unknown, unknown> {
  successor: Resume | undefined = undefined;
  isReadOnly = false;

  /** Tells the advisor that this is not the program's own. */
  get isUnboxedForm(): true {
    return true;
  }
}

export type SmallBuiltin = SmallSet | SmallMap;

/** The built-in's own iterator is live, so this only has to notice that the built-in was replaced. */
export class BuiltinCursor implements EntryCursor {
  key: unknown = undefined;
  value: unknown = undefined;
  private readonly builtin: SmallBuiltin;
  // One of these is in use. V8 inlines an iterator's step only where it sees one class of iterator.
  private keys: Iterator<unknown> | undefined = undefined;
  private entries: Iterator<[unknown, unknown]> | undefined = undefined;

  constructor(builtin: SmallBuiltin, visited: number) {
    this.builtin = builtin;
    this.startAfter(visited);
  }

  next(): EntryCursor {
    const { builtin } = this;
    if (builtin.successor === undefined) return this.step() ? this : FINISHED;
    return builtin.successor(Array.from(builtin.keys()), this.countVisited()).next();
  }

  copy(): EntryCursor {
    return new BuiltinCursor(this.builtin, this.countVisited());
  }

  /** How many of the present entries lie behind it. An iterator tells that only by being used up. */
  countVisited(): number {
    let visited = this.builtin.size;
    while (this.step()) visited--;
    this.startAfter(visited);
    return visited;
  }

  private startAfter(visited: number): void {
    const { builtin } = this;
    if (builtin instanceof SmallMap) this.entries = builtin.entries();
    else this.keys = builtin.values();
    for (let i = 0; i < visited; i++) this.step();
  }

  private step(): boolean {
    if (this.keys !== undefined) {
      const { done, value } = this.keys.next();
      this.key = this.value = value;
      return !done;
    }
    const { done, value } = (this.entries as Iterator<[unknown, unknown]>).next();
    if (done) return false;
    this.key = value[0];
    this.value = value[1];
    return true;
  }
}

/**
 * The way on for the cursors of an array whose entries `builtin` has just taken. By the time that
 * one comes, some of those may have been deleted, and even added again at the end. So a bookmark is
 * left after them, and whatever then lies behind the bookmark has been there throughout.
 */
export function resumeInBuiltin(builtin: SmallBuiltin): Resume {
  const bookmark = new BuiltinCursor(builtin, builtin.size);
  return (keys, visited) => {
    const survivors = Array.from(builtin.keys()).slice(0, bookmark.countVisited());
    const behind = keys.slice(0, visited);
    return new BuiltinCursor(builtin, survivors.filter((key) => behind.includes(key)).length);
  };
}
