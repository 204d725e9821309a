// Every row of every hash vector file, as recorded from the original implementations.
import { describe, expect, test } from "vitest";
import {
  consistentHash,
  farmHashFingerprint64,
  HashCode,
  HashCommon,
  HashUtil,
  jenkinsLookup2,
  jenkinsOneAtATime,
  murmur3_32,
  murmur3_128,
  Orleans,
  sipHash24,
  xxHash32,
} from "../../../src/hash/index.js";
import { loadVectors } from "../../support/vectors.js";
import { fromHex, RecordingHasher, toHex, utf8 } from "../support.js";

/** `checks` has one function for each group of the file, which is called with each row. */
function describeFile(name, checks) {
  const { groups, rows, message } = loadVectors(name);
  describe(name, () => {
    test("has a check for every group", () => {
      expect(Object.keys(checks).sort()).toEqual(groups.sort());
    });
    for (const group of groups) {
      test.each(rows(group))(`${group} %#`, (row) => checks[group](row, message));
    }
  });
}

/** A `null` in a file means that the original throws. */
function expectResult(compute, expected) {
  if (expected === null) expect(compute).toThrow(RangeError);
  else expect(compute()).toBe(expected);
}

const float = (bits) => fromHex(bits).readFloatBE();
const double = (bits) => fromHex(bits).readDoubleBE();
const long = (text) => (text === null ? null : BigInt(text));

const PUTS = {
  byte: (hasher, value) => hasher.putByte(value),
  short: (hasher, value) => hasher.putShort(value),
  char: (hasher, value) => hasher.putChar(value),
  int: (hasher, value) => hasher.putInt(value),
  long: (hasher, value) => hasher.putLong(BigInt(value)),
  float: (hasher, bits) => hasher.putFloat(float(bits)),
  double: (hasher, bits) => hasher.putDouble(double(bits)),
  boolean: (hasher, value) => hasher.putBoolean(value),
  bytes: (hasher, hex, ...range) => hasher.putBytes(fromHex(hex), ...range),
  chars: (hasher, text) => hasher.putUnencodedChars(text),
  string: (hasher, text, charset) => hasher.putString(text, charset),
};

/** Hashes through both the one-shot method and its `put` twin, which must agree. */
function hashBothWays(hashFunction, kind, ...input) {
  const code = hashFunction[`hash${kind}`](...input);
  expect(
    hashFunction
      .newHasher()
      [`put${kind}`](...input)
      .hash(),
  ).toStrictEqual(code);
  expect(code.bits).toBe(hashFunction.bits);
  return code;
}

/** The groups that Guava's functions share. `functionsOf` gives a row's function for each column. */
function guavaChecks(functionsOf) {
  const check = (hash) => (row, message) => {
    for (const [column, hashFunction] of Object.entries(functionsOf(row))) {
      expect(hash(hashFunction, row, message).toString()).toBe(row[column]);
    }
  };
  return {
    bytes: check((f, row, message) => hashBothWays(f, "Bytes", message(row.length))),
    int: check((f, row) => hashBothWays(f, "Int", row.value)),
    long: check((f, row) => hashBothWays(f, "Long", BigInt(row.value))),
    chars: check((f, row) => hashBothWays(f, "UnencodedChars", row.text)),
    string: check((f, row) => hashBothWays(f, "String", row.text, row.charset)),
    puts: check((f, { ops }) =>
      ops.reduce((hasher, [kind, ...input]) => PUTS[kind](hasher, ...input), f.newHasher()).hash(),
    ),
  };
}

describeFile("murmur3", {
  ...guavaChecks(({ seed }) => ({ murmur3_32: murmur3_32(seed), murmur3_128: murmur3_128(seed) })),
  zeroExtended(row, message) {
    const original = murmur3_128(BigInt(row.seed >>> 0));
    expect(original.hashBytes(message(row.length)).toString()).toBe(row.murmur3_128);
  },
});

describeFile("siphash", {
  ...guavaChecks(({ key }) => ({ hash: sipHash24(...(key ?? []).map(BigInt)) })),
  official({ length, hash }) {
    const counting = Uint8Array.from({ length }, (_, i) => i);
    expect(hashBothWays(sipHash24(), "Bytes", counting).toString()).toBe(hash);
  },
});

describeFile(
  "farmhash",
  guavaChecks(() => ({ hash: farmHashFingerprint64() })),
);

describeFile("xxhash32", {
  bytes({ seed, length, hash }, message) {
    expect(hashBothWays(xxHash32(seed), "Bytes", message(length)).asInt()).toBe(hash);
  },
  text({ seed, text, hash }) {
    expect(hashBothWays(xxHash32(seed), "String", text).asInt()).toBe(hash);
  },
});

describeFile("jenkins", {
  oneAtATime({ length, hash }, message) {
    expect(hashBothWays(jenkinsOneAtATime(), "Bytes", message(length)).asInt()).toBe(hash);
    expect(HashUtil.binaryHashCode(message(length))).toBe(hash);
  },
  lookup2({ initval, length, hash }, message) {
    expect(hashBothWays(jenkinsLookup2(initval), "Bytes", message(length)).asInt()).toBe(hash);
  },
  text({ text, oneAtATime, lookup2 }) {
    expect(hashBothWays(jenkinsOneAtATime(), "String", text).asInt()).toBe(oneAtATime);
    expect(hashBothWays(jenkinsLookup2(), "String", text).asInt()).toBe(lookup2);
  },
  finalMix: ({ a, b, c, result }) => expect(HashUtil.finalMix(a, b, c)).toBe(result),
  sixShift: ({ x, result }) => expect(HashUtil.intHashCode(x)).toBe(result),
});

describeFile("guava-common", {
  encode({ charset, text, bytes }) {
    expect(toHex(new RecordingHasher().putString(text, charset).bytes)).toBe(bytes);
  },
  hashCode({ bytes, bits, asInt, asLong, padToLong }) {
    const code = HashCode.fromBytes(fromHex(bytes));
    expect(HashCode.fromString(bytes)).toStrictEqual(code);
    expect([code.bits, code.toString(), toHex(code.asBytes())]).toEqual([bits, bytes, bytes]);
    expectResult(() => code.asInt(), asInt);
    expectResult(() => code.asLong(), long(asLong));
    expect(code.padToLong()).toBe(long(padToLong));
  },
  fromInt({ value, bytes, padToLong }) {
    const code = HashCode.fromInt(value);
    expect([code.toString(), code.padToLong()]).toEqual([bytes, long(padToLong)]);
  },
  fromLong({ value, bytes, asInt }) {
    const code = HashCode.fromLong(long(value));
    expect([code.toString(), code.asInt()]).toEqual([bytes, asInt]);
  },
  consistentHash({ input, buckets, bucket }) {
    expectResult(() => consistentHash(long(input), buckets), bucket);
  },
  consistentHashCode({ bytes, buckets, bucket }) {
    expectResult(() => consistentHash(HashCode.fromString(bytes), buckets), bucket);
  },
});

describeFile("orleans", {
  hashers({ length, v3, v7 }, message) {
    expect([Orleans.v3Hash(message(length)), Orleans.v7Hash(message(length))]).toEqual([v3, v7]);
  },
  stringKeyHasher({ grainType, length, hash }, message) {
    expect(Orleans.v3StringKeyHash(grainType, message(length))).toBe(hash);
  },
  stringKeyHasherText({ grainType, text, hash }) {
    expect(Orleans.v3StringKeyHash(grainType, utf8(text))).toBe(hash);
  },
  grainKey({ kind, key, extension, bytes, v3, v7 }) {
    const made = Orleans.grainKeyBytes(kind, key, extension);
    expect(toHex(made)).toBe(bytes);
    expect(kind === "string" ? Orleans.v3StringKeyHash("T", made) : Orleans.v3Hash(made)).toBe(v3);
    expect(Orleans.v7Hash(made)).toBe(v7);
  },
  keyKind: ({ keyText, kind }) => expect(Orleans.keyKind(keyText)).toBe(kind),
});

const checkMaxFill = ({ n, f, f64 }) => expect(HashCommon.maxFill(Number(n), f)).toBe(Number(f64));

describeFile("hash-common", {
  int32({ x, ...results }) {
    for (const name of Object.keys(results)) expect(HashCommon[name](x)).toBe(results[name]);
  },
  int64({ x, long2int, ...results }) {
    expect(HashCommon.long2int(long(x))).toBe(long2int);
    for (const name of Object.keys(results)) {
      expect(HashCommon[`${name}Long`](long(x))).toBe(long(results[name]));
    }
  },
  float2int: ({ bits, result }) => expect(HashCommon.float2int(float(bits))).toBe(result),
  double2int: ({ bits, result }) => expect(HashCommon.double2int(double(bits))).toBe(result),
  nextPowerOfTwo32: ({ x, result }) => expect(HashCommon.nextPowerOfTwo(x)).toBe(result),
  nextPowerOfTwo64({ x, result }) {
    expect(HashCommon.nextPowerOfTwoLong(long(x))).toBe(long(result));
  },
  maxFill32: checkMaxFill,
  maxFill64: checkMaxFill,
  arraySize: ({ expected, f, f64 }) => expectResult(() => HashCommon.arraySize(expected, f), f64),
  bigArraySize({ expected, f, f64 }) {
    expect(HashCommon.bigArraySize(Number(expected), f)).toBe(Number(f64));
  },
});
