import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import * as S from "../../src/serializers/index.js";
import { filled, hex, terminated, unhex } from "./support.js";

const pair = S.tuple(S.int, S.int);
const cutting = S.fixedString({ length: 6, truncate: true });
const failsHalfway = {
  ...terminated,
  write(_, bytes, offset) {
    bytes[offset] = 1;
    throw new RangeError("no good");
  },
};

test.each([
  [S.byte, 128, RangeError, "from -128 to 127"],
  [S.short, -32769, RangeError, "from -32768 to 32767"],
  [S.int, 2 ** 31, RangeError, "2147483648 is out of range"],
  [S.int, 1.5, RangeError, "whole numbers"],
  [S.int, Number.NaN, RangeError, "NaN"],
  [S.int, 1n, TypeError, "takes a number, not 1n"],
  [S.long, 2n ** 63n, RangeError, "out of range"],
  [S.long, 1, TypeError, "takes a bigint"],
  [S.float, 1e39, RangeError, "use double"],
  [S.boolean, 1, TypeError, "true or false"],
  [S.char, "😀", RangeError, "one UTF-16 code unit"],
  [S.utf8, "é".repeat(32768), RangeError, "at most 65535"],
  [S.modifiedUtf8, "\0".repeat(32768), RangeError, "at most 65535"],
  [S.binary, [1], TypeError, "Uint8Array"],
  [S.fixedBytes(2), new Uint8Array(1), RangeError, "exactly 2"],
  [S.fixedString({ length: 2 }), "aé", RangeError, "set truncate"],
  [S.fixedString({ length: 2, charset: "ascii" }), "aé", RangeError, "cannot encode index 1"],
  [cutting, "a\ud800", RangeError, "cannot encode"],
  [cutting, "a\0", RangeError, "padding"],
  [S.withNull(S.int), -(2 ** 31), RangeError, "stand-in"],
  [S.withNull(S.utf8), "[null]", RangeError, "stand-in"],
  [S.withNull(cutting), "[null], once cut", RangeError, "stand-in"],
  [S.withNull(S.float, 1), 1 + 1e-12, RangeError, "stand-in"],
  [S.withNull(S.double, Number.NaN), Number.NaN, RangeError, "stand-in"],
  [S.withNull(pair, [0, 0]), [0, 0], RangeError, "stand-in"],
  [pair, [1, 2 ** 31], RangeError, "Element 1: 2147483648"],
  [pair, [1, 2, 3], RangeError, "2 elements, not 3"],
  [S.tuple(S.utf8, failsHalfway), ["a", "b"], RangeError, "Element 1: no good"],
  [S.tuple({ ...terminated, write: () => 9 }), ["a"], TypeError, "the size, 2, not 9"],
  [S.struct({ a: S.int, b: pair }), { a: 1, b: [1, "2"] }, TypeError, 'Field "b": Element 1'],
  [S.struct({ a: S.int, b: S.int }), { a: 1 }, TypeError, 'Field "b"'],
])("bad value %# is refused before a byte is written", (serializer, value, Class, message) => {
  const bytes = filled(32);
  expect(() => serializer.write(value, bytes, 0)).toThrow(Class);
  expect(bytes).toEqual(filled(32));
  expect(() => serializer.sizeOf(value)).toThrow(message);
  expect(() => serializer.preprocess(value)).toThrow(message);
});

test.each([
  [S.binary, "ffffffff00", "Negative length prefix -1"],
  [S.string, "8000000000", "Negative length prefix"],
  [S.binary, "7fffffff00", "needs 2147483651"],
  [S.string, "7fffffff00", "needs 4294967298"],
  [S.utf8, "ffff00", "needs 65537"],
  [S.utf8, "0001ff", "Malformed UTF-8"],
  [S.modifiedUtf8, "000180", "Malformed modified UTF-8"],
  [S.modifiedUtf8, "0002e0a080", "Malformed modified UTF-8"],
  [S.modifiedUtf8, "0002c241", "Malformed modified UTF-8"],
  [S.modifiedUtf8, "0004f09f9880", "Malformed modified UTF-8"],
  [S.fixedString({ length: 3, charset: "UTF-16BE" }), "006161", "Malformed UTF-16BE"],
])("bad bytes %# are refused", (serializer, bytes, message) => {
  expect(() => serializer.read(unhex(bytes), 0)).toThrow(message);
});

test.each([
  [() => S.fixedBytes(-1), "length"],
  [() => S.fixedString(8), "takes { length"],
  [() => S.fixedString({ length: 3, charset: "UTF-16" }), "too short"],
  [() => S.fixedString({ length: 3, truncate: "no" }), "true or false"],
  [() => S.withNull(S.double), "needs a stand-in"],
  [() => S.withNull(S.byte, 200), "Bad stand-in"],
  [() => S.withNull(S.withNull(S.int)), "not yet nullable"],
  [() => S.tuple(S.int, undefined), "Expected a serializer"],
  [() => S.struct([S.int]), "struct takes"],
  [() => S.struct(Object.fromEntries([["__proto__", S.int]])), "__proto__"],
  [() => S.defineSerializer({ read() {}, write() {} }), "needs a fixedSize"],
])("bad definition %# is refused", (build, message) => {
  expect(build).toThrow(message);
});

test.each([
  [S.int, -0, 0],
  [S.float, 0.1, Math.fround(0.1)],
  [cutting, "abcde\0f", "abcde"],
  [cutting, "abcdef\ud800", "abcdef"],
  [S.tuple(S.float, S.utf8), [0.1, "\ud800"], [Math.fround(0.1), "?"]],
  [S.struct({ a: S.int }), { a: 1, b: 2 }, { a: 1 }],
  [S.withNull(S.utf8), "[null]!", "[null]!"],
  [S.tuple(), [], []],
  [S.utf8, "a".repeat(65535), "a".repeat(65535)],
])("preprocess %# gives what reads back", (serializer, value, readBack) => {
  expect(serializer.preprocess(value)).toStrictEqual(readBack);
  expect(serializer.decode(serializer.encode(value))).toStrictEqual(readBack);
});

test("every NaN has Java's bits", () => {
  const nan = S.double.decode(unhex("fff8000000000001"));
  expect(hex(S.tuple(S.float, S.double).encode([nan, nan]))).toBe("7fc000007ff8000000000000");
});

test("null has HeliDB's default stand-ins", () => {
  const nulls = [S.short, S.int, S.long, S.char].map((s) => hex(S.withNull(s).encode(null)));
  expect(nulls).toEqual(["8000", "80000000", "8000000000000000", "0000"]);
  expect(S.withNull(S.string).encode(null)).toEqual(S.string.encode("[null]"));
});

test("the twin of a built serializer is built of twins, a user's included", () => {
  const custom = { ...terminated, native: S.utf8.native };
  const built = S.struct({ a: pair, b: S.withNull(S.short), c: custom }).native;
  const parts = [S.int.native, S.int.native, S.short.native, S.utf8.native];
  expect(built.encode({ a: [1, 2], b: null, c: "x" })).toEqual(
    S.tuple(...parts).encode([1, 2, -32768, "x"]),
  );
});

describe("binary", () => {
  test("writes a value that is a view of the target", () => {
    const bytes = unhex("0102030405060000");
    S.binary.write(bytes.subarray(0, 4), bytes, 0);
    expect(hex(bytes)).toBe("0000000401020304");
  });

  test("takes an array of another realm", () => {
    expect(hex(S.binary.encode(runInNewContext("Uint8Array.of(7)")))).toBe("0000000107");
  });
});

describe("ByteCursor", () => {
  test("stays put on readAt and on failure", () => {
    const cursor = new S.ByteCursor(unhex("000001ff"), 1);
    expect(cursor.readAt(S.short, 2)).toBe(511);
    expect(() => cursor.read(S.int)).toThrow("Too few bytes");
    expect(() => cursor.read(S.utf8)).toThrow("Malformed");
    expect(() => cursor.write(terminated, "abc")).toThrow("Too few bytes");
    expect(() => cursor.write(failsHalfway, "a")).toThrow("no good");
    expect([cursor.position, hex(cursor.bytes)]).toEqual([1, "000001ff"]);
  });

  test("refuses a position outside its bytes", () => {
    expect(() => new S.ByteCursor(new Uint8Array(2), 3)).toThrow("past the end");
  });
});
