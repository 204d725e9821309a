// What every built-in function promises, whatever its algorithm.
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { encodeText } from "../../../src/base/text/charset.js";
import { UNITS_PER_PIECE } from "../../../src/hash/hashers/hasher.js";
import {
  jenkinsLookup2,
  murmur3_32,
  murmur3_128,
  sipHash24,
  xxHash32,
} from "../../../src/hash/index.js";
import { int, long, struct, utf8 } from "../../../src/serializers/index.js";
import { FUNCTIONS, RecordingHasher } from "../support.js";

const CHARSETS = ["UTF-8", "UTF-16", "UTF-16BE", "UTF-16LE", "ISO-8859-1", "US-ASCII"];
const anyBytes = fc.uint8Array({ maxLength: 1500, size: "max" });
const anyText = fc.string({ unit: fc.constantFrom("a", "é", "日", "\ud83d", "\ude00") });
const anyPut = fc.oneof(
  fc.tuple(fc.constant("putByte"), fc.integer({ min: -128, max: 255 })),
  fc.tuple(fc.constantFrom("putShort", "putChar"), fc.nat(0xffff)),
  fc.tuple(fc.constant("putInt"), fc.integer()),
  fc.tuple(fc.constant("putLong"), fc.bigInt(-(2n ** 63n), 2n ** 64n - 1n)),
  fc.tuple(fc.constantFrom("putFloat", "putDouble"), fc.double()),
  fc.tuple(fc.constant("putBoolean"), fc.boolean()),
  fc.tuple(fc.constant("putBytes"), fc.uint8Array({ maxLength: 100, size: "max" })),
  fc.tuple(fc.constant("putString"), anyText, fc.constantFrom(...CHARSETS)),
  fc.tuple(fc.constant("putUnencodedChars"), anyText),
);

/** A method's name after `put` or `hash`, its arguments, and the error that they cause. */
const BAD_INPUT = [
  ["Byte", [256], RangeError],
  ["Byte", [-129], RangeError],
  ["Byte", ["1"], TypeError],
  ["Short", [65536], RangeError],
  ["Char", ["😀"], RangeError],
  ["Char", [""], RangeError],
  ["Char", [-1], RangeError],
  ["Int", [1.5], RangeError],
  ["Int", [Number.NaN], RangeError],
  ["Int", [2 ** 32], RangeError],
  ["Int", [-(2 ** 31) - 1], RangeError],
  ["Int", [1n], TypeError],
  ["Long", [1], TypeError],
  ["Long", [2n ** 64n], RangeError],
  ["Long", [-(2n ** 63n) - 1n], RangeError],
  ["Float", ["1"], TypeError],
  ["Double", [undefined], TypeError],
  ["Boolean", [1], TypeError],
  ["Bytes", ["text"], TypeError],
  ["Bytes", [[1, 2]], TypeError],
  ["Bytes", [new Int32Array(1)], TypeError],
  ["Bytes", [new Uint8Array(4), -1], RangeError],
  ["Bytes", [new Uint8Array(4), 5], RangeError],
  ["Bytes", [new Uint8Array(4), 0.5], RangeError],
  ["Bytes", [new Uint8Array(4), 1, 4], RangeError],
  ["Bytes", [new Uint8Array(4), 1, -1], RangeError],
  ["String", [5], TypeError],
  ["String", ["", "EBCDIC"], RangeError],
  ["UnencodedChars", [null], TypeError],
  ["Object", [1], TypeError],
  ["Object", [1, {}], TypeError],
  ["Object", [2 ** 40, int], RangeError],
];

describe.each(FUNCTIONS)("%s", (_, f) => {
  test("gives one hash however the input is cut", () => {
    fc.assert(
      fc.property(anyBytes, fc.array(fc.nat()), (bytes, draws) => {
        const cuts = draws.map((draw) => draw % (bytes.length + 1)).sort((a, b) => a - b);
        const hasher = f.newHasher(draws.length);
        let at = 0;
        for (const cut of cuts) {
          hasher.putBytes(bytes, at, cut - at);
          at = cut;
        }
        expect(hasher.putBytes(bytes, at).hash()).toStrictEqual(f.hashBytes(bytes));
      }),
    );
  });

  test("depends only on the bytes that the puts stand for", () => {
    fc.assert(
      fc.property(fc.array(anyPut, { maxLength: 30, size: "max" }), (puts) => {
        const feed = (hasher) => puts.reduce((h, [put, ...input]) => h[put](...input), hasher);
        const stream = Uint8Array.from(feed(new RecordingHasher()).bytes);
        expect(feed(f.newHasher()).hash()).toStrictEqual(f.hashBytes(stream));
      }),
    );
  });

  test("reads a range or a view at any offset", () => {
    fc.assert(
      fc.property(anyBytes, fc.nat(7), (bytes, offset) => {
        const pool = Buffer.alloc(bytes.length + 20, 0xee);
        pool.set(bytes, offset + 1);
        const code = f.hashBytes(pool.subarray(1), offset, bytes.length);
        expect(code).toStrictEqual(f.hashBytes(bytes));
      }),
    );
  });

  test("takes bytes from another realm", () => {
    const foreign = runInNewContext("Uint8Array.of(1, 0, 0, 0)");
    expect(f.hashBytes(foreign)).toStrictEqual(f.hashInt(1));
  });

  test("takes an integer signed or unsigned", () => {
    expect(f.hashInt(2 ** 32 - 2)).toStrictEqual(f.hashInt(-2));
    expect(f.hashLong(2n ** 64n - 2n)).toStrictEqual(f.hashLong(-2n));
  });

  test.each(CHARSETS)("hashes long %s text as if it were encoded whole", (charset) => {
    for (const seam of ["😀", "\ud83d😀", "\ude00\ud83d", "日日"]) {
      for (let lead = UNITS_PER_PIECE - 3; lead <= UNITS_PER_PIECE; lead++) {
        const text = "日".repeat(lead) + seam;
        for (const whole of [text, text + text]) {
          expect(f.hashString(whole, charset)).toEqual(f.hashBytes(encodeText(whole, charset)));
        }
      }
    }
  });

  test("hashes long unencoded text unit for unit", () => {
    const text = "a\ud800😀".repeat(UNITS_PER_PIECE + 1);
    expect(f.hashUnencodedChars(text)).toEqual(f.hashBytes(Buffer.from(text, "utf16le")));
  });

  test("takes a serializer as a funnel", () => {
    const user = struct({ id: long, name: utf8 });
    const value = { id: 7n, name: "Ada" };
    const expected = f.hashBytes(user.encode(value));
    expect(f.hashObject(value, user)).toStrictEqual(expected);
    expect(f.newHasher().putObject(value, user).hash()).toStrictEqual(expected);
  });

  test("lets a funnel use the same function meanwhile", () => {
    const tree = ({ name, children }, hasher) => {
      hasher.putString(name);
      for (const child of children) hasher.putInt(f.hashObject(child, tree).asInt());
      hasher.putInt(f.hashString(name).asInt());
    };
    const node = (name, ...codes) =>
      codes
        .concat(f.hashString(name))
        .reduce((hasher, code) => hasher.putInt(code.asInt()), f.newHasher().putString(name))
        .hash();
    const root = { name: "root", children: [{ name: "leaf", children: [] }] };
    expect(f.hashObject(root, tree)).toStrictEqual(node("root", node("leaf")));
  });

  test("refuses bad input, and puts none of it", () => {
    const hasher = f.newHasher().putInt(1);
    for (const [kind, input, error] of BAD_INPUT) {
      expect(() => hasher[`put${kind}`](...input), kind).toThrow(error);
      if (f[`hash${kind}`]) expect(() => f[`hash${kind}`](...input), kind).toThrow(error);
    }
    expect(hasher.hash()).toStrictEqual(f.hashInt(1));
  });

  test("treats the expected size as a hint", () => {
    expect(
      f
        .newHasher(2 ** 50)
        .putInt(1)
        .hash(),
    ).toStrictEqual(f.hashInt(1));
    expect(() => f.newHasher(-1)).toThrow(RangeError);
  });

  test("repeats its hash, and takes nothing after it", () => {
    const hasher = f.newHasher().putString("abc");
    expect(hasher.hash()).toStrictEqual(f.hashString("abc"));
    expect(() => hasher.putByte(1)).toThrow("no input after hash()");
    expect(() => hasher.putString("d")).toThrow("no input after hash()");
    expect(hasher.hash()).toStrictEqual(f.hashString("abc"));
  });
});

test.each([murmur3_32, murmur3_128, xxHash32, jenkinsLookup2])("%o checks its seed", (make) => {
  expect(make(0xffffffff).hashInt(1)).toStrictEqual(make(-1).hashInt(1));
  expect(() => make(2 ** 32)).toThrow(RangeError);
  expect(() => make(0.5)).toThrow(RangeError);
  expect(() => make("1")).toThrow(TypeError);
});

test("sipHash24 takes a whole key or none", () => {
  expect(() => sipHash24(1n)).toThrow("k1 must be a bigint, not undefined");
  expect(() => sipHash24(1, 2)).toThrow(TypeError);
  expect(() => sipHash24(1n, 2n ** 64n)).toThrow(RangeError);
});
