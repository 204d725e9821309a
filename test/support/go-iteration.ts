// Go's rule for iterating over a map that changes, as a judge of an unordered table's iterators.
import assert from "node:assert/strict";

/** A built-in that tells the iterations under way of each key that goes. */
export function watchedModel(Builtin) {
  return new (class extends Builtin {
    iterations = [];

    delete(key) {
      for (const { owed, visited } of this.iterations) {
        owed.delete(key);
        visited.delete(key);
      }
      return super.delete(key);
    }

    clear() {
      for (const key of [...this.keys()]) this.delete(key);
    }
  })();
}

export class GoIteration {
  /** The keys that have been visited since they were last added. */
  visited = new Set();

  constructor(model) {
    this.model = model;
    /** The keys that have been there throughout, and not been visited. */
    this.owed = new Set(model.keys());
    model.iterations.push(this);
  }

  visit(key, value) {
    const { model } = this;
    assert(!this.isOver, "an iterator that has ended stays so");
    assert(model.has(key), "a deleted key is not visited");
    assert.deepStrictEqual(value, model.get ? model.get(key) : key);
    assert(!this.visited.has(key), "no key is visited twice");
    this.visited.add(key);
    this.owed.delete(key);
  }

  end() {
    assert.deepStrictEqual([...this.owed], [], "a key that is there throughout is visited");
    this.isOver = true;
  }
}
