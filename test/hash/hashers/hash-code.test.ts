import fc from "fast-check";
import { expect, test } from "vitest";
import { consistentHash, HashCode } from "../../../src/hash/index.js";
import { FUNCTIONS, toHex } from "../support.js";

const someBytes = fc.uint8Array({ minLength: 1, maxLength: 40, size: "max" });

test("a code keeps its bytes, and shares them with nobody", () => {
  fc.assert(
    fc.property(someBytes, (bytes) => {
      const given = bytes.slice();
      const code = HashCode.fromBytes(given);
      given[0]++;
      code.asBytes()[0]++;
      expect(code.asBytes()).toEqual(bytes);
      expect(HashCode.fromString(toHex(bytes).toUpperCase()).equals(code)).toBe(true);
    }),
  );
});

test("codes differ if any byte or the length does", () => {
  fc.assert(
    fc.property(someBytes, fc.nat(), (bytes, at) => {
      const code = HashCode.fromBytes(bytes);
      const flipped = bytes.map((byte, i) => (i === at % bytes.length ? ~byte : byte));
      for (const other of [flipped, Uint8Array.of(...bytes, 0)].map(HashCode.fromBytes)) {
        expect(code.equals(other)).toBe(false);
        expect(code).not.toEqual(other);
      }
    }),
  );
  expect(HashCode.fromInt(1).equals(1)).toBe(false);
  expect(HashCode.fromInt(1).equals(null)).toBe(false);
});

test.each(FUNCTIONS)("a code from %s is deeply equal to its copy", (_, f) => {
  const code = f.hashString("abc");
  expect(HashCode.fromString(`${code}`)).toStrictEqual(code);
});

test("bad input is refused", () => {
  for (const text of ["", "a", "abc", "zz", "0x", "ab\n\n"]) {
    expect(() => HashCode.fromString(text)).toThrow(RangeError);
  }
  expect(() => HashCode.fromBytes(new Uint8Array(0))).toThrow(RangeError);
  expect(() => HashCode.fromBytes([1])).toThrow(TypeError);
  expect(() => HashCode.fromInt(2 ** 32)).toThrow(RangeError);
  expect(() => HashCode.fromLong(1)).toThrow(TypeError);
  expect(() => consistentHash(1, 10)).toThrow("a bigint or a HashCode");
  expect(() => consistentHash(1n, 2.5)).toThrow(RangeError);
  expect(() => consistentHash(1n, 2 ** 31)).toThrow(RangeError);
});

test("consistentHash moves an input only into a new bucket", () => {
  const anyLong = fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n);
  fc.assert(
    fc.property(anyLong, fc.integer({ min: 1, max: 20 }), (input, buckets) => {
      const before = consistentHash(HashCode.fromLong(input), buckets);
      expect([before, buckets]).toContain(consistentHash(input, buckets + 1));
    }),
  );
});
