// Long runs that check only by `get`, `has` and `size`, and iterate once at the end. An iteration
// changes what a table does next, so a check by iterating can hide a fault.
import assert from "node:assert/strict";
import { UnorderedInt32Map } from "unboxed/unordered";
import { expect, test } from "vitest";
import { ALL_COLLECTIONS, range } from "../support/classes.js";
import { withTable } from "../support/internals.js";
import { randomOf } from "../support/random.js";

/** A collection and its model, which knows each key and value by its number. */
class Window {
  model = new Map();
  /** The next id, and the oldest that the window has not passed. */
  next = 0;
  oldest = 0;
  strays = [];

  constructor(subject, ours, width) {
    Object.assign(this, { subject, ours, width });
  }

  check(id) {
    const { subject, ours, model } = this;
    const [key, n] = [subject.key.nth(id), model.get(id)];
    assert.equal(ours.has(key), n !== undefined);
    if (!subject.isSet) assert.equal(ours.get(key), n && subject.value.nth(n));
  }

  /** `how` is 0 for a loop, 1 for a bulk call, and 2 for sums where the class has them. */
  write(ids, how, first) {
    const { subject, ours, model } = this;
    const keys = ids.map((id) => subject.key.nth(id));
    const values = ids.map((_, i) => subject.value.nth(first + i));
    const isSum = how === 2 && subject.valueName;
    if (how === 0) for (const [i, key] of keys.entries()) subject.put(ours, key, values[i]);
    else if (subject.isSet) ours.addMany(keys);
    else if (isSum) ours.addToMany(keys, values);
    else ours.setMany(keys, values);
    for (const [i, id] of ids.entries())
      model.set(id, first + i + (isSum ? (model.get(id) ?? 0) : 0));
    for (const id of ids) this.check(id);
  }

  remove(ids, inBulk) {
    const { subject, ours, model } = this;
    const keys = ids.map((id) => subject.key.nth(id));
    const removed = inBulk ? ours.deleteMany(keys) : keys.filter((key) => ours.delete(key)).length;
    assert.equal(removed, ids.filter((id) => model.delete(id)).length);
  }

  step(random) {
    const { width, strays } = this;
    const ids = range(1 + random(random(8) ? 3 : 2 + (width >> 3)), () => this.next++);
    if (random(4) === 0) ids.push(this.oldest + random(this.next - this.oldest));
    // A key far from the others takes the table out of its narrow range, until the key goes again.
    if (random(12) === 0) {
      strays.push(this.next - random(3) + 2 ** (10 + random(15)));
      ids.push(strays.at(-1));
    } else if (random(3) === 0) {
      this.remove(strays.splice(0), random(2));
    }
    this.write(ids, random(3), 1 + random(999));
    const passed = range(Math.max(0, this.next - width - this.oldest), () => this.oldest++);
    this.remove(passed, random(4) === 0);
    if (random(60) === 0) this.ours.trim();
    if (random(400) === 0) this.remove([...this.model.keys()], random(2));
    this.check(this.oldest - 1 + random(width + 2));
    assert.equal(this.ours.size, this.model.size);
  }

  finish() {
    const { subject, ours, model } = this;
    for (const id of model.keys()) this.check(id);
    const { key, value, isSet, inOrder } = subject;
    const items = [...model].map(([id, n]) => (isSet ? key.nth(id) : [key.nth(id), value.nth(n)]));
    assert.deepStrictEqual(inOrder(ours), inOrder(items));
  }
}

/** Two collections in turn, each with a sliding window of `width` ids. */
function run(subject, seed, width, steps, inForm = (collection) => collection) {
  const random = randomOf(seed);
  const windows = range(2, (i) => {
    const window = new Window(subject, inForm(subject.create(null, { seed: seed + i })), width);
    window.write(
      range(width - 1, () => window.next++),
      i,
      1,
    );
    return window;
  });
  for (let step = 0; step < steps; step++) windows[random(2)].step(random);
  for (const window of windows) window.finish();
}

test.each(ALL_COLLECTIONS)("$name keeps every entry through long runs", (subject) => {
  const { smallLimit, isUnordered, isTypical } = subject;
  const first = 100 * ALL_COLLECTIONS.indexOf(subject);
  // An unordered table has the most ways to rebuild.
  for (let i = 0; i < (isUnordered ? 12 : 3); i++) {
    run(subject, first + i, [2, 5, 30][i % 3], 200, withTable);
  }
  for (const width of [3, 7, 60]) run(subject, first, width, 150);
  // One that crosses the limit on its way, and one that is always beyond it.
  const limit = isTypical ? smallLimit || 256 : 256;
  for (const width of [limit - 3, limit + 200]) run(subject, first, width, 200);
});

test.each([(map) => map, withTable])("a bulk write that rebuilds twice (form %#)", (inForm) => {
  const map = inForm(new UnorderedInt32Map(null, { seed: 14 }));
  for (let i = 0; i < 16; i++) map.set(i, i).delete(i - 2);
  map.setMany([16, 1040], ["a", "b"]);
  expect([14, 15, 16, 1040].map((key) => map.get(key))).toEqual([14, 15, "a", "b"]);
  expect(map.size).toBe(4);
});
