// The three bases, as a user would extend them.
import { createHash } from "node:crypto";
import { describe, expect, test } from "vitest";
import {
  AbstractHasher,
  AbstractHashFunction,
  AbstractNonStreamingHashFunction,
  AbstractStreamingHasher,
  farmHashFingerprint64,
  HashCode,
  jenkinsOneAtATime,
  murmur3_32,
  murmur3_128,
  xxHash32,
} from "../../../src/hash/index.js";
import { FUNCTIONS, RecordingHasher, toHex } from "../support.js";

test("the built-in functions stand on the exported bases", () => {
  expect(jenkinsOneAtATime().newHasher()).toBeInstanceOf(AbstractHasher);
  expect(murmur3_128().newHasher()).toBeInstanceOf(AbstractStreamingHasher);
  expect(farmHashFingerprint64()).toBeInstanceOf(AbstractNonStreamingHashFunction);
});

describe("AbstractHasher", () => {
  const stream = () => new RecordingHasher();

  test("hands putByte unsigned bytes, lowest first", () => {
    expect(stream().putShort(-2).putChar("é").bytes).toEqual([254, 255, 0xe9, 0]);
  });

  test("writes every NaN as Java's, and keeps -0", () => {
    const odd = new Float64Array(BigUint64Array.of(0xfff8000000000123n).buffer)[0];
    expect(toHex(stream().putFloat(odd).putDouble(odd).bytes)).toBe("0000c07f000000000000f87f");
    expect(toHex(stream().putFloat(-0).bytes)).toBe("00000080");
  });

  test("lets putByte hash something else meanwhile", () => {
    class Busy extends RecordingHasher {
      putByte(byte) {
        murmur3_32().hashString("something else");
        murmur3_32().hashLong(-1n);
        return super.putByte(byte);
      }
    }
    const feed = (hasher) => hasher.putString("abc").putLong(5n).putUnencodedChars("de").bytes;
    expect(feed(new Busy())).toEqual(feed(stream()));
  });

  test("makes a whole function with AbstractHashFunction", () => {
    class Identity extends AbstractHashFunction {
      bits = 32;
      newHasher = stream;
    }
    expect(new Identity().hashInt(-5).asInt()).toBe(-5);
    expect(new Identity().hashString("abcd").toString()).toBe("61626364");
  });
});

describe("AbstractStreamingHasher", () => {
  class Triples extends AbstractStreamingHasher {
    seen = [];
    constructor() {
      super(3);
    }
    process(bytes, offset) {
      this.seen.push(toHex(bytes.subarray(offset, offset + 3)));
    }
    makeHash(length) {
      return HashCode.fromInt(length);
    }
  }

  test("hands over whole chunks, then the rest padded with zeros, then the length", () => {
    const hasher = new Triples()
      .putByte(1)
      .putBytes(Uint8Array.of(2, 3, 4, 5, 6, 7))
      .putInt(-1);
    expect(hasher.hash().asInt()).toBe(11);
    expect(hasher.seen).toEqual(["010203", "040506", "07ffff", "ffff00"]);
  });

  test("calls processRemaining only when bytes remain", () => {
    class Tails extends Triples {
      processRemaining(chunk, length) {
        this.seen.push(`rest ${toHex(chunk.subarray(0, length))}`);
      }
    }
    const seenFor = (text) => {
      const hasher = new Tails().putString(text);
      hasher.hash();
      return hasher.seen;
    };
    expect(["", "abc", "abcd"].map(seenFor)).toEqual([[], ["616263"], ["616263", "rest 64"]]);
  });

  test("refuses a chunk size of 0", () => {
    class Empty extends AbstractStreamingHasher {}
    expect(() => new Empty(0)).toThrow(RangeError);
  });

  const streaming = FUNCTIONS.filter(([, f]) => !(f instanceof AbstractNonStreamingHashFunction));
  test.each(streaming)("%s takes a long string in constant memory", (_, f) => {
    const text = "é".repeat(2 ** 20);
    gc();
    const before = process.memoryUsage().arrayBuffers;
    const hasher = f
      .newHasher(2 ** 22)
      .putString(text)
      .putUnencodedChars(text);
    expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(2 ** 16);
    expect(hasher.hash().bits).toBe(f.bits);
  });

  test("counts past 2^32 bytes", () => {
    class Counter extends Triples {
      processChunks() {}
      makeHash(length) {
        return HashCode.fromLong(BigInt(length));
      }
    }
    const mebibyte = new Uint8Array(2 ** 20);
    const hasher = new Counter();
    for (let i = 0; i < 4096; i++) hasher.putBytes(mebibyte);
    expect(hasher.putInt(0).hash().asLong()).toBe(2n ** 32n + 4n);
  });

  /** Ends a stream of `length` bytes from a state of zeros, which spares hashing gigabytes. */
  const finish = (f, length) => f.finish(new Int32Array(8), new Uint8Array(0), 0, 0, length);

  test("murmur3_128 mixes in all 64 bits of the length", () => {
    // The length is xored into both halves of the state, just where a seed would stand.
    const length = 3 * 2 ** 32 + 2 ** 31;
    expect(finish(murmur3_128(), length)).toEqual(murmur3_128(BigInt(length)).hashString(""));
  });

  test("xxHash32 wraps the length, yet does not take 2^32 bytes for a short input", () => {
    expect(finish(xxHash32(), 2 ** 32 + 16)).toEqual(finish(xxHash32(), 16));
    expect(finish(xxHash32(), 2 ** 32)).not.toEqual(finish(xxHash32(), 0));
  });
});

describe("AbstractNonStreamingHashFunction", () => {
  class Sha256 extends AbstractNonStreamingHashFunction {
    bits = 256;
    hashBytes(bytes, offset = 0, length = bytes.length - offset) {
      murmur3_32().hashString("a call from within must not disturb the bytes");
      const input = bytes.subarray(offset, offset + length);
      return HashCode.fromBytes(createHash("sha256").update(input).digest());
    }
  }

  test.each(["", "abc", "long ".repeat(5000)])("gives hashBytes the whole stream (%#)", (text) => {
    const expected = createHash("sha256").update(text).digest("hex");
    const hasher = new Sha256().newHasher();
    for (const letter of text) hasher.putString(letter);
    expect(hasher.hash().toString()).toBe(expected);
    expect(new Sha256().hashString(text).toString()).toBe(expected);
  });
});
