import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { Int32Map, Int32Set, LongSet } from "unboxed";
import { afterAll, describe, expect, test } from "vitest";
import { ALL_COLLECTIONS, range } from "../support/classes.js";
import { tableOf, withTable } from "../support/internals.js";

const workers = range(2, () => new Worker(new URL("../support/reader.js", import.meta.url)));
afterAll(() => Promise.all(workers.map((worker) => worker.terminate())));

describe.each(ALL_COLLECTIONS.filter(({ isBoxed }) => !isBoxed))("$name", (subject) => {
  const { Class, filled, put, key, value, options, isSet, isPacked, inOrder } = subject;

  test("an attached collection reads as the original did when shared", () => {
    const originals = [
      ...[0, 5, 40].flatMap((size) => [filled(size), withTable(filled(size))]),
      filled(4100),
    ];
    for (const original of originals) {
      const { size } = original;
      original.delete(key.nth(3));
      const bytes = original.toBytes();
      const expected = [...original];
      const attached = Class.attach(original.share(), options);
      put(original, key.nth(3)).clear();
      assert.deepStrictEqual([...attached], expected);
      assert.deepStrictEqual(attached.toBytes(), bytes);
      assert.deepStrictEqual([...Class.attach(attached.share(), options)], expected);
      expect(put(attached.clone(), key.nth(9999)).size).toBe(expected.length + 1);
      if (size === 4100) expect(tableOf(attached).slots.buffer).toBeInstanceOf(SharedArrayBuffer);
    }
  });

  test("a clone of it is on guard against collisions again", () => {
    const patienceOf = (collection) => tableOf(collection).maxProbes;
    expect(patienceOf(Class.attach(withTable(filled(3)).share(), options).clone())).toBe(
      patienceOf(filled(3)),
    );
  });

  const forms = [() => filled(0), () => filled(3), () => filled(20), () => withTable(filled(3))];
  test.each(forms)("every write to it throws (form %#)", (make) => {
    const attached = Class.attach(make().share(), options);
    const [k, v] = [key.nth(77), value.nth(1)];
    const utf8 = [Buffer.from("7"), 0, 1, v];
    const writes = {
      ...{ delete: [k], clear: [], deleteMany: [[k]], trim: [], ensureCapacity: [99] },
      ...{ add: [k], addMany: [[k]], set: [k, v], setMany: [[k], [v]] },
      ...{ getOrInsert: [k, v], getOrInsertComputed: [k, () => v] },
      ...{
        addTo: [key.nth(1), v],
        addToMany: [[k], v],
        addUtf8: utf8,
        setUtf8: utf8,
        addToUtf8: utf8,
        addSlice: utf8,
        setSlice: utf8,
        addToSlice: utf8,
      },
    };
    for (const [method, args] of Object.entries(writes)) {
      if (method in attached) expect(() => attached[method](...args), method).toThrow(/read-only/);
    }
    expect(inOrder(attached)).toEqual(inOrder(make()));
  });

  test.runIf(subject.isTypical)("two threads read it at once", async () => {
    const original = filled(40_000);
    const keys = range(600, (i) => key.nth(i * 100));
    const serializers = isPacked && subject.serializerNames;
    const message = { handle: original.share(), keys, fallback: value.nth(-1), serializers };
    const replies = workers.map((worker) => once(worker, "message"));
    for (const worker of workers) worker.postMessage(message);
    for (const [reply] of await Promise.all(replies)) {
      expect(reply).toEqual({
        size: 40_000,
        last: [...original.keys()].at(-1),
        has: original.hasMany(keys),
        values: isSet ? undefined : original.getMany(keys, message.fallback),
      });
    }
  });
});

test("a handle of another class or version is refused", () => {
  const handle = new Int32Set([1]).share();
  expect(handle.unboxed).toBe(JSON.parse(readFileSync("package.json", "utf8")).version);
  expect(() => LongSet.attach(handle)).toThrow(/from LongSet .* not from Int32Set/);
  expect(() => Int32Set.attach({ ...handle, unboxed: "0.0.1" })).toThrow(/of version 0\.0\.1/);
  for (const junk of [undefined, {}, 1]) expect(() => Int32Set.attach(junk)).toThrow(/share\(\)/);
  expect(() => Int32Set.attach(JSON.parse(JSON.stringify(handle)))).toThrow(/not as JSON/);
  expect("share" in new Int32Map()).toBe(false);
});
