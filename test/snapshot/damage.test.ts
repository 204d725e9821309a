import fc from "fast-check";
import { Int32Set } from "unboxed";
import { describe, expect, test } from "vitest";
import { COLLECTIONS, inBothForms, onTable, subjectNamed } from "../support/classes.js";
import { checkInvariants } from "../support/internals.js";
import { assemble, disassemble, uint32 } from "../support/saved.js";

describe.each(COLLECTIONS)("$name", ({ Class, filled, fromBytes, options }) => {
  const saved = filled(5).toBytes(options);
  const reading = (bytes) => () => fromBytes(bytes);

  test("cut anywhere, it says so", () => {
    for (let length = 0; length < saved.length; length++) {
      expect(reading(saved.subarray(0, length))).toThrow(/cut short/);
    }
  });

  test("any flipped bit is found", () => {
    for (let bit = 0; bit < saved.length * 8; bit++) {
      const damaged = saved.slice();
      damaged[bit >> 3] ^= 1 << (bit & 7);
      expect(reading(damaged)).toThrow(bit < 64 ? /magic/ : /checksum/);
    }
  });

  test("no other class reads it", () => {
    for (const other of COLLECTIONS.filter((subject) => subject.Class !== Class)) {
      expect(() => other.Class.fromBytes(saved, other.options)).toThrow(
        `another class: ${Class.name}, not ${other.Class.name}`,
      );
    }
  });
});

describe.each(inBothForms(COLLECTIONS))("$title", ({ Class, filled, fromBytes, options }) => {
  const parts = disassemble(filled(5).toBytes(options));
  const reading = (bytes) => () => fromBytes(bytes);

  test.each([
    [{ count: 2n ** 63n }, /count of \d+ entries needs more bytes/],
    [{ count: 500_000_000 }, /count of 500000000 entries/],
    [{ count: 4 }, /more entries than its count/],
    [{ count: 0 }, /beyond its count/],
    [{ version: 2 }, /version 2: .* newer/],
    [{ keyKind: 77 }, /another class: an unknown one/],
    [{ count: 10, blocks: [...parts.blocks, ...parts.blocks] }, /entry 5 repeats a key/],
    [{ blocks: [Buffer.alloc(0), ...parts.blocks] }, /malformed/],
  ])("with good checksums, damage %# is named", (change, message) => {
    expect(reading(assemble({ ...parts, ...change }))).toThrow(message);
  });

  test("damage under repaired checksums gives an error or a sound table of those very bytes", () => {
    const edit = fc.tuple(fc.nat(), fc.nat(4), fc.uint8Array({ maxLength: 4 }));
    const property = fc.property(fc.array(edit, { maxLength: 3 }), fc.nat(7), (edits, count) => {
      const block = [...parts.blocks[0]];
      for (const [at, cut, bytes] of edits) block.splice(at % (block.length + 1), cut, ...bytes);
      const bytes = assemble({
        ...parts,
        count: count < 4 ? 5 : count,
        blocks: [Buffer.from(block)],
      });
      let collection = null;
      try {
        collection = reading(bytes)();
      } catch (error) {
        expect(error).toBeInstanceOf(RangeError);
        expect(error.message).toMatch(/^The saved collection is/);
        return;
      }
      checkInvariants(collection);
      // Saving makes NaN and a key of -0 canonical.
      if (!Class.name.includes("Float64"))
        expect(bytes.equals(collection.toBytes(options))).toBe(true);
    });
    fc.assert(property, { numRuns: 300 });
  });
});

test.each([(small) => small, onTable])(
  "a second spelling of a key is refused (form %#)",
  (inForm) => {
    const [strings, floats] = ["StringSet", "Float64Set"].map((name) => inForm(subjectNamed(name)));
    const text = (hex) => Buffer.concat([uint32(hex.length / 2), Buffer.from(hex, "hex")]);
    for (const spelling of ["c080", "eda0bdedb880", "e282"]) {
      const bytes = assemble({ keyKind: 4, valueKind: 0, count: 1, blocks: [text(spelling)] });
      expect(() => strings.fromBytes(bytes)).toThrow(/not valid text/);
    }
    const zeros = Buffer.from(Float64Array.of(0, -0).buffer);
    const bytes = assemble({ keyKind: 3, valueKind: 0, count: 2, blocks: [zeros] });
    expect(() => floats.fromBytes(bytes)).toThrow(/repeats a key/);
  },
);

test.each([1, 255, 256, 257, 999])("a key that repeats as entry %d is named", (entry) => {
  const keys = Int32Array.from({ length: 1000 }, (_, i) => (i === entry ? i - 1 : i));
  const blocks = [Buffer.from(keys.buffer)];
  const bytes = assemble({ keyKind: 1, valueKind: 0, count: keys.length, blocks });
  expect(() => Int32Set.fromBytes(bytes)).toThrow(`entry ${entry} repeats a key`);
});

test("blocks cannot be swapped", () => {
  const bytes = assemble({ keyKind: 1, valueKind: 0, count: 2, blocks: [uint32(1), uint32(2)] });
  expect([...Int32Set.fromBytes(bytes)]).toEqual([1, 2]);
  const swapped = Buffer.concat([
    bytes.subarray(0, 24),
    bytes.subarray(40),
    bytes.subarray(24, 40),
  ]);
  expect(() => Int32Set.fromBytes(swapped)).toThrow(/checksum/);
});

test("what is not bytes, or not ours, is refused", () => {
  expect(() => Int32Set.fromBytes("text")).toThrow(/Uint8Array/);
  expect(() => Int32Set.fromBytes(Buffer.from("{}"))).toThrow(/not a saved collection/);
});
