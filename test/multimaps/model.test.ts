import assert from "node:assert/strict";
import fc from "fast-check";
import { describe, test } from "vitest";
import { elementOf, range } from "../support/classes.js";
import { canonical, MULTIMAPS } from "../support/families.js";
import { randomOf } from "../support/random.js";
import { Model } from "./model.js";

const anyValue = fc.oneof(
  { weight: 5, arbitrary: fc.integer({ min: -3, max: 40 }) },
  { weight: 1, arbitrary: fc.constantFrom(0, 1, -(2 ** 31), 2 ** 31 - 1) },
);

/** Each changes both sides alike, with one key and several values. */
const WRITES = {
  add(ours, model, key, values) {
    for (const value of values) for (const side of [ours, model]) side.add(key, value);
  },
  addMany(ours, model, key, values) {
    const known = [key, ...model.keys().slice(0, 2)];
    const keys = values.map((_, i) => known[i % known.length]);
    ours.addMany(keys, values);
    for (const [i, value] of values.entries()) model.add(keys[i], value);
  },
  deleteEntry(ours, model, key, values) {
    for (const value of [...values, ...model.get(key).slice(values.length)]) {
      assert.equal(ours.deleteEntry(key, value), model.deleteEntry(key, value));
    }
  },
  delete: (ours, model, key) => assert.equal(ours.delete(key), model.delete(key)),
  deleteMany: (ours, model, key) => assert.equal(ours.deleteMany([key, key]), +model.delete(key)),
  trim: (ours) => ours.trim(),
  reserve: (ours, _model, _key, values) => ours.ensureCapacity(values.length * 9),
  clear(ours, model, _key, values) {
    if (values.length < 9) for (const side of [ours, model]) side.clear();
  },
};

describe.each(MULTIMAPS)("$name", ({ Class, key, keyName, isSet }) => {
  // The values are held by the same code whatever the keys.
  const numRuns = keyName === "Int32" ? 50 : 6;
  const anyKey = fc.oneof(fc.nat(2).map(key.nth), elementOf(key));
  const write = fc.tuple(
    fc.constantFrom("add", "add", "add", "deleteEntry", ...Object.keys(WRITES)),
    anyKey,
    fc.array(anyValue, { maxLength: 40, size: "max" }),
  );
  const writes = fc.array(write, { maxLength: 20, size: "max" });

  function built(steps) {
    const [ours, model] = [new Class(), new Model(isSet)];
    const apply = ([name, ...args]) => WRITES[name](ours, model, ...args);
    steps.forEach(apply);
    return { ours, model, apply };
  }

  test("behaves as a Map of arrays or sets, and so do its copies", () => {
    const property = fc.property(writes, writes, fc.nat(2), (first, second, choice) => {
      const { ours, model } = built(first);
      const attached = Class.attach(ours.share());
      const copy = choice ? [ours, attached][choice - 1].clone() : Class.fromBytes(ours.toBytes());
      model.check(attached);
      for (const [name, each, values] of second) {
        WRITES[name](copy, model, each, values);
        assert.deepEqual([copy.has(each), copy.count(each)], [model.has(each), model.count(each)]);
        for (const value of values) {
          assert.equal(copy.hasEntry(each, value + 1), model.hasEntry(each, value + 1));
        }
      }
      model.check(copy);
      assert.deepEqual(ours, attached);
    });
    fc.assert(property, { numRuns });
  });

  test("forEachValue gives the values as they were, whatever nested callbacks write", () => {
    const property = fc.property(writes, writes, (first, during) => {
      const { ours, model, apply } = built(first);
      const left = [...during];
      function walk(each, depth) {
        const expected = model.inOrder(model.get(each));
        const seen = [];
        ours.forEachValue(each, (value) => {
          if (seen.push(value) === 2 && depth > 0) walk(model.keys().at(-depth) ?? each, depth - 1);
          else if (seen.length % 3 === 0 && left.length > 0) apply(left.pop());
        });
        assert.deepEqual(model.inOrder(seen), expected);
      }
      for (const each of model.keys()) walk(each, 2);
      model.check(ours);
    });
    fc.assert(property, { numRuns });
  });

  test("an iteration meets keys as a Map's does, each with the values that it then has", () => {
    const property = fc.property(writes, writes, fc.boolean(), (first, during, byCallback) => {
      const { ours, model, apply } = built(first);
      const left = [...during];
      const groups = model.groups.values();
      let [current, expected] = [undefined, []];
      function visit(value, each) {
        if (expected.length === 0) {
          current = groups.next().value;
          expected = [...current.values];
        }
        assert.equal(canonical(each), canonical(current.key));
        assert(isSet ? expected.includes(value) : expected[0] === value);
        expected.splice(expected.indexOf(value), 1);
        if (expected.length % 4 === 1 && left.length > 0) apply(left.pop());
      }
      if (byCallback) ours.forEach(visit);
      else for (const [each, value] of ours) visit(value, each);
      assert.deepEqual([expected, groups.next().done], [[], true]);
    });
    fc.assert(property, { numRuns });
  });
});

// Nothing here reads a whole multimap between steps, so runs are freed and taken again unwatched.
describe.each(MULTIMAPS.filter(({ keyName }) => keyName === "Int32"))("$name", (subject) => {
  test.each([3, 60, 5000])("follows the model through tides over %d keys", (keyCount) => {
    const random = randomOf(keyCount);
    const [ours, model] = [new subject.Class(), new Model(subject.isSet)];
    for (const share of [90, 10, 70, 0, 95]) {
      for (const _ of range(8000)) {
        const key = random(keyCount);
        const value = random(2000) - 9;
        if (random(100) < share) WRITES.add(ours, model, key, [value]);
        else if (random(keyCount > 99 ? 2 : 3000) === 0) WRITES.delete(ours, model, key);
        else {
          const known = model.get(key)[random(model.count(key))] ?? value;
          assert.equal(ours.deleteEntry(key, known), model.deleteEntry(key, known));
        }
      }
      model.check(ours);
    }
  });
});
