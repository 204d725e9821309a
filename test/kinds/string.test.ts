import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { StringLruCache, StringMap, StringSet } from "unboxed";
import { expect, test } from "vitest";
import { range } from "../support/classes.js";
import { withTable } from "../support/internals.js";

const UNITS = [..."ab\0é\u07ff日\ufeff\ufffd😀", "\ud83d", "\ude00"];
const anyText = fc.oneof(
  ...[["a", "b"], ["a", "a", "a", "é"], UNITS.slice(0, -2), UNITS].map((units) =>
    fc.string({ unit: fc.constantFrom(...units), maxLength: 40, size: "max" }),
  ),
);

/** Only a table stores text as bytes. */
const tableWith = (keys) => withTable(new StringSet(keys));

function run(program) {
  const flags = ["--expose-gc", "--input-type=module", "-e", program];
  return JSON.parse(execFileSync(process.execPath, flags, { encoding: "utf8" }));
}

test("text has the same bytes whichever way it is encoded, at every length", () => {
  const keys = range(130).flatMap((length) => UNITS.map((unit) => "x".repeat(length) + unit));
  const set = tableWith([...keys, "日".repeat(5000)]);
  expect([...set].slice(0, -1)).toEqual(keys);
  expect(keys.filter((key) => key.isWellFormed() && !set.hasUtf8(Buffer.from(key)))).toEqual([]);
  expect(set.has("日".repeat(5000)) && set.hasUtf8(Buffer.from("日".repeat(5000)))).toBe(true);
});

test("every code point is decoded ahead as it was, also beside ASCII and across keys", () => {
  const keys = range(
    0x110000 / 32,
    (i) =>
      "abcd".slice(i % 5) +
      String.fromCodePoint(...range(32, (low) => i * 32 + low)) +
      "xyz".slice(i % 4),
  );
  expect([...new StringSet(keys)].filter((key, i) => key !== keys[i])).toEqual([]);
});

test.each([
  ["of any length", anyText],
  ["of one length", fc.nat(1e5).map((n) => `${n}`.padStart(14, "é0").slice(-14))],
  ["that are equal in bytes too", fc.nat(1e5).map((n) => `${n}`.padStart(14, "0"))],
])("iteration that decodes ahead sees every change, with keys %s", (_, key) => {
  const change = fc.tuple(fc.constantFrom("add", "delete", "trim", "none", "none"), key, fc.nat());
  const many = (item) => fc.array(item, { maxLength: 150, size: "max" });
  fc.assert(
    fc.property(many(key), many(change), (keys, changes) => {
      const [ours, theirs] = [tableWith(keys), new Set(keys)].map((set) => {
        const seen = [];
        for (const each of set) {
          const [action, added, pick] = changes[seen.push(each) - 1] ?? [];
          if (action === "add") set.add(added);
          if (action === "delete") set.delete(keys[pick % keys.length]);
          if (action === "trim" && pick % 8 === 0) set.trim?.();
        }
        return [seen, [...set]];
      });
      expect(ours).toEqual(theirs);
    }),
    { numRuns: 60 },
  );
});

test("what was decoded ahead is forgotten when its entries get other keys", () => {
  const [old, fresh] = ["old", "new"].map((word) => range(100, (i) => `${word} ${i}`));
  const set = tableWith(old);
  const iterator = set.values();
  for (let i = 0; i < 50; i++) iterator.next();
  set.clear();
  for (const key of fresh) set.add(key);
  const evicted = [];
  const cache = new StringLruCache({ max: 100, dispose: (_, key) => evicted.push(key) });
  for (const key of [...old, ...fresh, ...old]) cache.set(key, 1);
  expect([[...iterator], evicted]).toEqual([fresh, [...old, ...fresh]]);
});

test("a key keeps neither the string that it was cut from nor the other keys alive", () => {
  const [afterWrites, afterReads] = run(`import { StringSet } from "unboxed";
    const used = () => (gc(), gc(), process.memoryUsage().heapUsed);
    const sets = [new StringSet(null, { expectedSize: 5000 }), new StringSet(Array.from({ length: 50000 }, (_, i) => String(i).padEnd(200)))];
    const before = used();
    (() => {
      const parent = JSON.parse(JSON.stringify("ab".repeat(1e7)));
      for (const length of [40, 12, 13]) sets[0].add(parent.slice(5, 5 + length));
    })();
    const afterWrites = used() - before;
    const kept = (() => [...sets[1]][25000])();
    console.log(JSON.stringify([afterWrites, used() - before, kept.length, sets.length]));`);
  expect(Math.max(afterWrites, afterReads)).toBeLessThan(2e6);
});

test.each([["TextEncoder, TextDecoder"], ["Buffer"], ["Buffer, TextEncoder, TextDecoder"]])(
  "text works with no %s",
  (missing) => {
    const results = run(`const { Buffer } = globalThis;
    for (const name of "${missing}".split(", ")) delete globalThis[name];
    const { StringSet } = await import("unboxed");
    const { utf8 } = await import("unboxed/serializers");
    const { Orleans, xxHash64 } = await import("unboxed/hash");
    const text = "aé日😀".repeat(50);
    const keys = Array.from({ length: 100 }, (_, i) => text.slice(i));
    let refusal;
    try { utf8.decode(Uint8Array.of(0, 100, ...Array(100).fill(0xff))); } catch (error) { refusal = error.name; }
    console.log(JSON.stringify([
      [{}, { expectedSize: 5000 }].every((options) =>
        [...StringSet.fromBytes(new StringSet(keys, options).toBytes(), options)].join() === keys.join()),
      utf8.preprocess(text) === text,
      xxHash64().hashString(text).equals(xxHash64().hashBytes(Buffer.from(text))),
      [...Orleans.grainKeyBytes("string", "\\ud800")],
      refusal,
    ]));`);
    expect(results).toEqual([true, true, true, [0xbd, 0xbf, 0xef], "RangeError"]);
  },
);

const AFTER_A_GET = {
  nothing() {},
  delete: (map) => map.delete("xxxxx"),
  clear: (map) => map.clear(),
  renumbering: (map) => map.delete("x") && map.trim?.(),
};

// The record of a hole reads as the empty string.
test.each(Object.entries(AFTER_A_GET))("set finds its key after get and %s", (_, change) => {
  for (const key of ["xxxxx", "xxxxxx", "y", ""]) {
    const [ours, builtin] = [withTable(new StringMap()), new Map()].map((map) => {
      for (let i = 0; i < 20; i++) map.set("x".repeat(i + 1), i);
      map.get("xxxxx");
      change(map);
      return [...map.set(key, "new")];
    });
    expect(ours).toEqual(builtin);
  }
});
