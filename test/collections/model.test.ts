// Every class against the built-in, step by step, with iterators held open throughout.
import assert from "node:assert/strict";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ALL_COLLECTIONS, elementOf, inBothForms, range, unboxed } from "../support/classes.js";
import { GoIteration, watchedModel } from "../support/go-iteration.js";
import { checkInvariants } from "../support/internals.js";

const same = assert.deepStrictEqual;

/** Opens an iterator, and returns a function that checks its next step and says if it goes on. */
function inStep({ ours, model }, method) {
  const [mine, expected] = [ours[method](), model[method]()];
  return () => {
    const step = mine.next();
    same(step, expected.next());
    return !step.done;
  };
}

/** The same, for a class with no order. The three kinds of iterator must agree with each other. */
function byGosRule({ ours, model }) {
  // The first iterator settles where the order starts, so that the others look ahead alike.
  ours.keys();
  const iterators = [ours.entries(), ours.keys(), ours.values()];
  const iteration = new GoIteration(model);
  return () => {
    const [entry, key, value] = iterators.map((iterator) => iterator.next());
    same([key.value, value.value], entry.value ?? [undefined, undefined]);
    if (entry.done) iteration.end();
    else iteration.visit(...entry.value);
    return !entry.done;
  };
}

/** Each step takes the world, and an arbitrary key, value and small number. */
function stepsFor({ isSet, isUnordered, put, key: keyKind, value: valueKind, valueName }) {
  const both = (method) => (world, key) => same(world.ours[method](key), world.model[method](key));
  const putBoth = ({ ours, model }, key, value) => {
    // `put` would take an undefined value for its default.
    for (const target of [ours, model]) {
      assert.equal(isSet ? target.add(key) : target.set(key, value), target);
    }
  };
  const open = (method) => (world) => {
    world.iterators.push((isUnordered ? byGosRule : inStep)(world, method));
  };
  const manyKeys = (n) => range(n * 7, (i) => keyKind.nth(i + n));
  function changeInAnyOrder(ours, model, key, n) {
    const iteration = new GoIteration(model);
    let visits = 0;
    ours.forEach((value, visited, self) => {
      assert.equal(self, ours);
      iteration.visit(visited, value);
      visits++;
      for (const target of [ours, model]) {
        if (visits % 3 === n % 3) target.delete(visited);
        if (visits % 4 === 0) target.delete(keyKind.nth(visits + n));
        if (visits === 2) put(target, key);
        if (visits === n % 5) target.trim?.();
      }
    });
    iteration.end();
  }
  const steps = {
    put: putBoth,
    putAgain: putBoth,
    has: both("has"),
    delete: both("delete"),
    deleteAgain: both("delete"),
    clear: (world, key, _value, n) => n % 3 === 0 && both("clear")(world, key),
    keys: open("keys"),
    values: open("values"),
    entries: open("entries"),
    advance({ iterators }, _key, _value, n) {
      for (let i = 0; i <= n % 7; i++) iterators[n % iterators.length]?.();
    },
    grow({ ours, model }, _key, _value, n) {
      for (const key of manyKeys(n)) for (const target of [ours, model]) put(target, key);
    },
    deleteMany({ ours, model }, _key, _value, n) {
      same(ours.deleteMany(manyKeys(n)), manyKeys(n).filter((key) => model.delete(key)).length);
    },
    putMany({ ours, model }, _key, _value, n) {
      const keys = manyKeys(n);
      if (isSet) ours.addMany(keys);
      else ours.setMany(keys, range(keys.length, valueKind.nth));
      for (const [i, key] of keys.entries()) put(model, key, valueKind.nth(i));
    },
    changeInForEach({ ours, model }, key, _value, n) {
      if (isUnordered) return changeInAnyOrder(ours, model, key, n);
      const visits = (target) => {
        const seen = [];
        target.forEach((value, visited, self) => {
          seen.push([visited, value, self === target]);
          if (seen.length % 3 === n % 3) target.delete(visited);
          if (seen.length === 2) put(target, key);
          if (seen.length === n % 5) target.trim?.();
        });
        return seen;
      };
      same(visits(ours), visits(model));
    },
    trim: ({ ours }) => ours.trim(),
    ensureCapacity: ({ ours }, _key, _value, n) => ours.ensureCapacity(n * 9),
    goOnWithClone(world) {
      const original = world.ours;
      world.ours = original.clone();
      world.iterators = [];
      original.clear();
    },
  };
  const mapSteps = {
    get: both("get"),
    getOrDefault: ({ ours, model }, key) =>
      same(ours.getOrDefault(key, "none"), model.has(key) ? model.get(key) : "none"),
    getOrInsert({ ours, model }, key, value) {
      if (!model.has(key)) model.set(key, value);
      same(ours.getOrInsert(key, value), model.get(key));
    },
    getOrInsertComputed({ ours, model }, key, value) {
      if (!model.has(key)) model.set(key, value);
      same(
        ours.getOrInsertComputed(key, () => value),
        model.get(key),
      );
    },
  };
  const addTo = ({ ours, model }, key, delta) => {
    const sum = (model.get(key) ?? valueKind.nth(0)) + delta;
    if (!Object.is(valueKind.Array.of(sum)[0], sum)) {
      return assert.throws(() => ours.addTo(key, delta), RangeError);
    }
    same(ours.addTo(key, delta), model.set(key, sum).get(key));
  };
  return { ...steps, ...(isSet ? {} : mapSteps), ...(valueName ? { addTo } : {}) };
}

const tableOptions = fc.record(
  {
    expectedSize: fc.nat(40),
    loadFactor: fc.constantFrom(0.05, 0.5, 0.8, 0.99, 1 - 2 ** -40),
    seed: fc.integer(),
  },
  { requiredKeys: ["seed"] },
);

test("the suite finds all the classes", () => {
  const exported = Object.keys(unboxed).filter((name) => /(Set|Map)$/.test(name));
  expect(exported).toHaveLength(51);
  expect(new Set(ALL_COLLECTIONS.map(({ Class }) => Class.name))).toEqual(new Set(exported));
});

describe.each(inBothForms(ALL_COLLECTIONS))("$title", (subject) => {
  test("behaves as the built-in does", () => {
    const steps = stepsFor(subject);
    const step = fc.tuple(
      fc.constantFrom(...Object.keys(steps)),
      elementOf(subject.key),
      elementOf(subject.value),
      fc.nat(99),
    );
    const program = fc.array(step, { maxLength: 80, size: "max" });
    const property = fc.property(tableOptions, program, (options, calls) => {
      const ours = subject.create(null, options);
      const model = subject.isUnordered ? watchedModel(subject.Builtin) : new subject.Builtin();
      const world = { ours, model, iterators: [] };
      for (const [name, ...args] of calls) {
        steps[name](world, ...args);
        assert.equal(world.ours.size, world.model.size);
        if (world.ours.size < 50) checkInvariants(world.ours);
      }
      checkInvariants(world.ours);
      same(subject.inOrder(world.ours), subject.inOrder(model));
      const inOrder = subject.isUnordered ? world.ours : model;
      same(world.ours.keysArray(), subject.key.Array.from(inOrder.keys()));
      same([...world.ours.valuesArray()], [...inOrder.values()]);
      for (const step of world.iterators) while (step());
    });
    fc.assert(property, { numRuns: subject.isTypical ? 50 : 30 });
  });
});
