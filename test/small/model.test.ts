// A collection beside the built-in while it changes its form, with iterations held open throughout.
import assert from "node:assert/strict";
import { inspect } from "node:util";
import { describe, test } from "vitest";
import { range, SMALL } from "../support/classes.js";
import { GoIteration, watchedModel } from "../support/go-iteration.js";
import { checkInvariants, formOf } from "../support/internals.js";
import { randomOf } from "../support/random.js";

const same = assert.deepStrictEqual;
const ARRAY_LIMIT = 8;

/** Judges an iteration as `GoIteration` does, but by the built-in's order. */
function inStepWith(model) {
  const iterator = model.entries();
  return {
    visit: (key, value) => same([key, value], iterator.next().value),
    end: () => assert(iterator.next().done, "the iteration ends early"),
  };
}

class World {
  /** For each open iterator, a function that checks its next step and says if it goes on. */
  iterators = [];
  /** The number of the last key that was new. */
  last = 0;

  constructor(subject, seed) {
    const { create, isUnordered, Builtin } = subject;
    this.subject = subject;
    this.random = randomOf(seed);
    this.ours = create(null, { seed });
    this.model = isUnordered ? watchedModel(Builtin) : new Builtin();
  }

  newKey() {
    return this.subject.key.nth(++this.last);
  }

  /** Often the first or the last, since iterators wait there. */
  someKey() {
    const keys = [...this.model.keys()];
    return keys.at([0, -1, this.random(keys.length)][this.random(3)]) ?? this.newKey();
  }

  /** `write` is given the value, and must put it in ours. */
  put(key, write = (value) => this.subject.put(this.ours, key, value)) {
    const value = this.subject.value.nth(this.random(999));
    write(value);
    this.subject.put(this.model, key, value);
  }

  putMany(keys, method = this.subject.isSet ? "addMany" : "setMany") {
    const values = range(keys.length, this.subject.value.nth);
    this.ours[method](keys, values);
    for (const [i, key] of keys.entries()) this.subject.put(this.model, key, values[i]);
  }

  delete(key) {
    assert.equal(this.ours.delete(key), this.model.delete(key));
  }

  resizeTo(size) {
    const keys = [...this.model.keys()];
    while (keys.length > size) this.delete(keys.splice(this.random(keys.length), 1)[0]);
    while (this.model.size < size) this.put(this.newKey());
  }

  judge() {
    return this.subject.isUnordered ? new GoIteration(this.model) : inStepWith(this.model);
  }

  /** Opens the three kinds of iterator, which must agree, and takes them `steps` on. */
  open(steps) {
    const { ours } = this;
    // The first iterator of an unordered table settles where its order starts.
    if (this.subject.isUnordered) ours.keys();
    const all = [ours.entries(), ours.keys(), ours.values()];
    const judge = this.judge();
    const step = (isPrinted = false) => {
      // Printing makes a copy of the iterator, which must show what comes next.
      const text = isPrinted && inspect(all[1], { maxArrayLength: 1, breakLength: Infinity });
      const [entry, key, value] = all.map((iterator) => iterator.next());
      assert(key.value === entry.value?.[0] && value.value === entry.value?.[1]);
      if (text) assert(text.includes(`{ ${key.done ? " }" : inspect(key.value)}`), text);
      if (entry.done) judge.end();
      else judge.visit(...entry.value);
      return !entry.done;
    };
    for (let i = 0; i < steps; i++) step();
    this.iterators.push(step);
  }

  /** Changes that leave the size as it is, between steps of some of the iterators. */
  stir() {
    const { random, model, ours } = this;
    const { size } = model;
    for (let i = random(5); i > 0 && size > 0; i--) {
      const key = this.someKey();
      const change = random(5);
      if (change === 0) ours.trim();
      else if (change === 1) assert.equal(ours.deleteMany([key, key]), Number(model.delete(key)));
      else if (change < 4) this.delete(key);
      if (change === 1) this.putMany([key]);
      else this.put(change === 2 ? this.newKey() : key);
      if (random(2)) this.iterators[random(this.iterators.length)]?.(random(2) === 0);
    }
    if (size <= 32 && random(8) === 0) {
      const keys = [...model.keys()];
      for (const each of [ours, model]) each.clear();
      for (const key of keys.reverse()) this.put(key);
    }
    assert.equal(ours.size, size);
  }

  /** Runs `change` inside `forEach`, with iterators open at the start, at the end and between. */
  whileIterating(change) {
    const { ours, random } = this;
    const { size } = ours;
    for (const steps of [0, random(Math.min(size, 300)), size <= 300 ? size : 1]) this.open(steps);
    if (size === 0) return change();
    const judge = this.judge();
    let wait = random(size);
    ours.forEach((value, key, self) => {
      assert.equal(self, ours);
      judge.visit(key, value);
      if (wait-- === 0) change();
    });
    judge.end();
  }

  /** Changes to `form`, with more changes on both sides of that, before some iterators wake. */
  cross(form, change) {
    this.whileIterating(() => {
      this.stir();
      change();
      assert.equal(formOf(this.ours), form);
      this.stir();
    });
  }

  /** Every way to read the whole, none of which may change the form. */
  checkReads() {
    const { ours, model, subject } = this;
    const { Class, key, value, options, isSet, isBoxed, isUnordered } = subject;
    const form = formOf(ours);
    const keys = [...(isUnordered ? ours : model).keys()];
    const values = keys.map((k) => (isSet ? k : model.get(k)));
    const checkCopy = (copy) => {
      assert.equal(copy.size, model.size);
      assert(keys.every((k) => copy.has(k) && copy.get?.(k) === model.get?.(k)));
      if (!isUnordered) same([...copy.keys()], keys);
    };
    checkCopy(ours);
    same([ours.keysArray(), [...ours.valuesArray()]], [key.Array.from(keys), values]);
    const asked = [...keys, key.nth(-1 >>> 1)];
    same([...ours.hasMany(asked)], [...keys.map(() => 1), 0]);
    if (!isSet) same([...ours.getMany(asked, value.nth(0))], [...values, value.nth(0)]);
    const clone = ours.clone();
    checkCopy(clone);
    subject.put(clone, asked.at(-1)).delete(keys[0]);
    checkCopy(Class.fromBytes(ours.toBytes(options), options));
    if (!isBoxed) checkCopy(Class.attach(ours.share()));
    if (isSet) {
      // The union of a full set with one more key moves the result.
      const more = new Class(asked.slice(-1));
      const union = ours.union(more);
      checkCopy(union.difference(more));
      checkCopy(union.symmetricDifference(more));
      checkCopy(ours.intersection(union));
      assert(ours.isSubsetOf(union) && union.isSupersetOf(ours) && ours.isDisjointFrom(more));
    }
    assert.equal(formOf(ours), form);
    checkInvariants(ours);
  }

  finish() {
    this.checkReads();
    for (const step of this.iterators) while (step(this.random(99) === 0));
  }
}

/** Each way to a table, by the method that it needs. */
function movesOf({ smallLimit, isSet, keyName }) {
  const overflow = (write) => (world) => {
    world.resizeTo(smallLimit);
    assert.equal(formOf(world.ours), "builtin");
    const key = world.newKey();
    world.put(key, (value) => write(world.ours, key, value));
  };
  const inBulk = (method) => (world) =>
    world.putMany(
      range(smallLimit + 1 - world.model.size, () => world.newKey()),
      method,
    );
  const utf8 = (method) => (world) => {
    const key = world.newKey();
    world.put(key, (value) => world.ours[method](Buffer.from(key), 0, key.length, value));
  };
  const each = (methods, move) => methods.map((method) => [method, method, move(method)]);
  return [
    ...each(["add", "set", "addTo", "getOrInsert"], (method) =>
      overflow((ours, key, value) => ours[method](key, value)),
    ),
    ...each(["getOrInsertComputed"], () =>
      overflow((ours, key, value) => ours.getOrInsertComputed(key, () => value)),
    ),
    ...each(["addMany", "setMany", "addToMany"], inBulk),
    ...each(["addUtf8", "setUtf8", "addToUtf8"], utf8),
    ...each(["ensureCapacity"], () => (world) => world.ours.ensureCapacity(smallLimit + 1)),
    ...(keyName === "String"
      ? [["a long key", isSet ? "add" : "set", (world) => world.put("x".repeat(1025))]]
      : []),
  ];
}

describe.each(SMALL)("$name", (subject) => {
  const { Class, smallLimit } = subject;
  const first = 1000 * SMALL.indexOf(subject);

  test("from an array to a built-in, and back to few entries", () => {
    for (let seed = first; seed < first + 25; seed++) {
      const world = new World(subject, seed);
      for (const size of [world.random(ARRAY_LIMIT), world.random(3), ARRAY_LIMIT]) {
        world.cross("array", () => world.resizeTo(size));
      }
      if (seed % 5 === 0) world.checkReads();
      world.cross("builtin", () =>
        seed % 2 ? world.put(world.newKey()) : world.putMany(range(3, () => world.newKey())),
      );
      for (const size of [world.random(ARRAY_LIMIT), 12]) {
        world.cross("builtin", () => world.resizeTo(size));
      }
      world.finish();
    }
  });

  const moves = movesOf(subject).filter(([, method]) => method in Class.prototype);
  test.each(moves)("to a table by %s, and back to few entries", (name, _method, move) => {
    const isGrowth = !/Utf8|ensure|long/.test(name);
    // Thousands of strings are slow, so only `add` and `set` grow to them from each form.
    const isSlow = smallLimit > 1000 && isGrowth;
    const sizes = isSlow ? (/^(add|set)$/.test(name) ? [5, smallLimit] : [20]) : [0, 5, 8, 20];
    if (smallLimit < 1000 && isGrowth) sizes.push(smallLimit);
    for (const [i, size] of (isGrowth ? sizes : [...sizes, ...sizes, ...sizes]).entries()) {
      const world = new World(subject, first + 20 * name.length + i);
      // These sleep through every change of form.
      world.open(0);
      world.resizeTo(Math.min(size, 4));
      world.open(2);
      world.resizeTo(size);
      if (size === smallLimit) world.checkReads();
      world.cross("table", () => move(world));
      if (size === smallLimit) world.checkReads();
      world.cross("table", () => world.resizeTo(world.random(ARRAY_LIMIT)));
      world.cross("table", () => world.resizeTo(12));
      world.finish();
    }
  });
});
