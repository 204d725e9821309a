import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { Int32ToInt32Map } from "unboxed";
import { Int32ToInt32Multimap, Int32ToInt32SetMultimap } from "unboxed/multimaps";
import { load, save } from "unboxed/node";
import { describe, expect, onTestFinished, test } from "vitest";
import { range } from "../support/classes.js";
import { MULTIMAPS } from "../support/families.js";
import { assemble, disassemble } from "../support/saved.js";

const blockOf = (...words) => Buffer.from(Int32Array.from(words).buffer);

describe.each(MULTIMAPS)("$name", ({ Class, name, key }) => {
  const long = range(20, (i) => [key.nth(2), 9 - i]);
  const sample = new Class([[key.nth(1), 5], [key.edges[1], -(2 ** 31)], ...long, [key.nth(1), 5]]);

  test("reads its fixture, and writes the same bytes", () => {
    const bytes = new Uint8Array(readFileSync(`test/fixtures/multimaps/${name}.bin`));
    assert.deepEqual(Class.fromBytes(bytes), sample);
    assert.deepEqual(sample.toBytes(), bytes);
  });

  test("no other class reads it", () => {
    for (const Other of [Int32ToInt32Map, ...MULTIMAPS.map((other) => other.Class)]) {
      if (Other === Class) continue;
      expect(() => Other.fromBytes(sample.toBytes())).toThrow(`: ${name}, not ${Other.name}`);
    }
  });

  test("damage under repaired checksums gives an error or a sound multimap", () => {
    const parts = disassemble(sample.toBytes());
    const edit = fc.tuple(fc.nat(), fc.nat(4), fc.uint8Array({ maxLength: 4 }));
    const property = fc.property(fc.array(edit, { maxLength: 3 }), (edits) => {
      const block = [...parts.blocks[0]];
      for (const [at, cut, bytes] of edits) block.splice(at % (block.length + 1), cut, ...bytes);
      let loaded = null;
      try {
        loaded = Class.fromBytes(assemble({ ...parts, blocks: [Buffer.from(block)] }));
      } catch (error) {
        assert.match(`${error}`, /^RangeError: The saved collection is/);
        return;
      }
      assert.deepEqual([new Class(loaded), [...loaded].length], [loaded, loaded.size]);
    });
    fc.assert(property, { numRuns: 60 });
  });
});

describe.each([
  [Int32ToInt32Multimap, 8],
  [Int32ToInt32SetMultimap, 9],
])("kind %#", (Class, valueKind) => {
  const bytesOf = (count, ...words) =>
    assemble({ keyKind: 1, valueKind, count, blocks: [blockOf(...words)] });

  test("is written as the format says", () => {
    const bytes = new Class().add(7, -1).add(3, 0).add(7, 4).toBytes();
    expect(Buffer.from(bytes)).toEqual(bytesOf(2, 7, 2, -1, 4, 3, 1, 0));
  });

  test.each([
    [[2, 7, 0, 3, 3, 1, 2, 3], "entry 0 has no values"],
    [[1, 7, 2, 1], "overruns its block"],
    [[1, 7, -1, 1], "overruns its block"],
    [[2, 7, 1, 1, 7, 1, 2], "entry 1 repeats a key"],
    [[3, 7, 2, 1, 2], "needs more bytes"],
  ])("damage %# is named", (words, message) => {
    expect(() => Class.fromBytes(bytesOf(...words))).toThrow(message);
  });

  test("goes through a file, unless it changes on the way", async () => {
    const folder = mkdtempSync(join(tmpdir(), "unboxed-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const path = join(folder, "multimap.bin");
    const multimap = new Class(range(3000, (i) => [i % 70, i]));
    await save(path, multimap);
    assert.deepEqual(await load(path, Class), multimap);
    for (const method of ["add", "deleteEntry"]) {
      const saving = save(path, multimap);
      multimap[method](1, -1);
      await expect(saving).rejects.toThrow("changed while it was being saved");
    }
  });
});

test("a set multimap refuses a repeated value, in a short run or a long one", () => {
  for (const values of [
    [4, 4],
    [...range(30), 0],
  ]) {
    const blocks = [blockOf(7, values.length, ...values)];
    const bytes = assemble({ keyKind: 1, valueKind: 9, count: 1, blocks });
    expect(() => Int32ToInt32SetMultimap.fromBytes(bytes)).toThrow("entry 0 repeats a value");
  }
});
