// Bad bytes get an error that names the cause. Unverified, they never make a call hang or read elsewhere.
import { deepStrictEqual as same } from "node:assert";
import { StringToInt32Map } from "unboxed";
import {
  FrozenInt32Set,
  FrozenInt32ToInt32Multimap,
  FrozenStringInterner,
  FrozenStringMap,
  FrozenStringSet,
  FrozenStringToInt32Map,
} from "unboxed/frozen";
import { int, utf8 } from "unboxed/serializers";
import { expect, test } from "vitest";
import { randomOf } from "../support/random.js";
import { checksum } from "./reader.js";
import { bytesOf, SUBJECTS } from "./support.js";

const WORDS = new FrozenStringToInt32Map(Object.entries({ one: 1, two: 2, three: 3 })).toBytes();
const openWords = (bytes, options) => () => FrozenStringToInt32Map.fromBytes(bytes, options);

/** A copy after `change`, with both checksums made right. */
function crafted(bytes, change) {
  const copy = Buffer.from(bytes);
  change(copy);
  copy.writeUInt32LE(checksum(copy.subarray(48)), 40);
  copy.writeUInt32LE(checksum(copy.subarray(0, 44)), 44);
  return copy;
}

test("every shorter length is cut short, and a longer one is refused", () => {
  for (const options of [{}, { verify: false }]) {
    for (let length = 0; length < WORDS.length; length++) {
      expect(openWords(WORDS.subarray(0, length), options)).toThrow(/cut short \(truncated\)/);
    }
    expect(openWords(Uint8Array.of(...WORDS, 0), options)).toThrow(/followed by 1 bytes/);
  }
});

test("every flipped bit is found, and in the header without `verify` too", () => {
  for (let bit = 0; bit < 8 * WORDS.length; bit++) {
    const bytes = WORDS.slice();
    bytes[bit >> 3] ^= 1 << (bit & 7);
    const cause = bit < 64 ? /magic/ : bit < 8 * 48 ? /checksum of its header/ : /of its contents/;
    expect(openWords(bytes, { verify: bit >= 8 * 48 })).toThrow(cause);
  }
});

test("foreign bytes, a later version and a wrong argument are named", () => {
  expect(openWords(Buffer.from('{"one":1}'))).toThrow(/not a frozen collection/);
  expect(openWords(crafted(WORDS, (b) => b.writeUInt16LE(2, 8)))).toThrow(/version 2.*newer/);
  expect(openWords(crafted(WORDS, (b) => b.writeUInt8(99, 11)))).toThrow(/an unknown one/);
  expect(openWords(WORDS.buffer)).toThrow(/wrap it in new Uint8Array/);
  expect(openWords(new SharedArrayBuffer(8))).toThrow(/wrap it in new Uint8Array/);
  expect(openWords(WORDS, { verify: 0 })).toThrow(/verify must be a boolean/);
  expect(openWords(WORDS, false)).toThrow(/\{ verify: false \}/);
});

test.each(SUBJECTS)("the bytes of $name say which class reads them", (subject) => {
  const { name, Twin, options, create, open } = subject;
  const bytes = create([]).toBytes();
  const Other = subject.Class === FrozenInt32Set ? FrozenStringSet : FrozenInt32Set;
  expect(() => Other.fromBytes(bytes)).toThrow(
    new TypeError(`The saved collection is of another class: ${name}, not ${Other.name}`),
  );
  expect(() => Twin.fromBytes(bytes, options)).toThrow(
    new TypeError(`The saved collection is frozen: read it with ${name} from unboxed/frozen`),
  );
  // An interner saves as its set.
  const reader = Twin.name.replace("Interner", "Set");
  expect(() => open(new Twin().toBytes(options))).toThrow(
    new RegExp(`is not frozen: read it with its own class, ${reader},`),
  );
});

test("an ordinary class still calls other magic damaged", () => {
  const bytes = new StringToInt32Map().toBytes();
  bytes[7] = 1;
  expect(() => StringToInt32Map.fromBytes(bytes)).toThrow(/magic number is damaged/);
});

test("a header that claims a huge size allocates nothing", () => {
  const before = process.memoryUsage().arrayBuffers;
  for (const at of [12, 16, 20, 32, 36]) {
    const bytes = crafted(WORDS, (b) => {
      if (at === 12) b.writeUInt32LE(2 ** 32 - 1, 20);
      b.writeUInt32LE(2 ** 32 - 8, at);
    });
    expect(openWords(bytes, { verify: false })).toThrow(at === 36 ? /contradict/ : /cut short/);
  }
  expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(1e6);
});

test("impossible sizes are refused", () => {
  expect(openWords(crafted(WORDS, (b) => b.writeUInt32LE(0, 16)))).toThrow(/contradict/);
  expect(openWords(crafted(WORDS, (b) => b.writeUInt32LE(3, 20)))).toThrow(/contradict/);
  const runs = new FrozenInt32ToInt32Multimap([[1, 2]]).toBytes();
  const odd = crafted(runs, (b) => b.writeUInt32LE(5, 36));
  expect(() => FrozenInt32ToInt32Multimap.fromBytes(odd)).toThrow(/contradict/);
});

test("offsets that go back throw, so that no pass reads the text over and over", () => {
  const bytes = new FrozenStringInterner(["aaaa", "b", "c"]).toBytes();
  const back = crafted(bytes, (b) => b.writeUInt32LE(0, b.length - 8));
  expect(() => [...FrozenStringInterner.fromBytes(back)]).toThrow(/an offset is out of range/);
});

test("another serializer is named as a cause when a value is read", () => {
  const bytes = new FrozenStringMap([["a", "b"]], { values: utf8 }).toBytes();
  const map = FrozenStringMap.fromBytes(bytes, { values: int });
  expect(() => map.get("a")).toThrow(/written with another serializer/);
});

test("a collection whose buffer was transferred throws", () => {
  const bytes = WORDS.slice();
  const map = FrozenStringToInt32Map.fromBytes(bytes);
  structuredClone(bytes, { transfer: [bytes.buffer] });
  expect(() => map.get("one")).toThrow(TypeError);
  for (const method of ["toBytes", "clone", "share"]) {
    expect(() => map[method]()).toThrow(/transferred/);
  }
});

/** Calls every reader. Each gives a result or throws one of the two errors allowed. */
function readEverything(frozen, { key, value, range }) {
  const keys = [0, 1, 5, 11, 99].map(key.nth);
  const calls = [
    ...["keysArray", "valuesArray", "toArrays"].map((method) => [method]),
    ...["hasMany", "idOfMany"].map((method) => [method, keys]),
    ["getMany", keys, value?.nth(0)],
    ...keys.flatMap((each, id) => [
      ...["get", "count"].map((method) => [method, each]),
      ["hasEntry", each, 1],
      ["forEachValue", each, () => {}],
      ["keyOf", id],
      ["copyKey", id, new Uint8Array(64)],
      ...(range ? [[`has${range}`, bytesOf(each)]] : []),
    ]),
  ];
  const reads = calls
    .filter(([method]) => method in frozen)
    .map(
      ([method, ...args]) =>
        () =>
          frozen[method](...args),
    );
  return [() => [...frozen], ...reads].map((read) => {
    try {
      return read();
    } catch (error) {
      if (error instanceof RangeError || error instanceof TypeError) return error.message;
      throw error;
    }
  });
}

test.each(SUBJECTS)("$name reads only its own bytes, however they are damaged", (subject) => {
  const random = randomOf(SUBJECTS.indexOf(subject));
  const good = subject.create(subject.items(12)).toBytes();
  const anyWord = () => [random(16), random(200), 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 1][random(5)];
  let opened = 0;
  for (let round = 0; round < 30; round++) {
    // Moving 8 bytes from one section to another leaves a header that fits the length.
    const header = crafted(good, (b) => {
      const change = (at, by) => b.writeUInt32LE((b.readUInt32LE(at) + by) >>> 0, at);
      if (round % 5 === 1) change(12 + 4 * random(7), random(5) - 2);
      if (round % 5 === 2)
        for (const [at, by] of [
          [16, -4],
          [20, 2],
        ])
          change(at, by);
    });
    const damaged = Buffer.from(header);
    for (let n = 1 + random(8); n > 0; n--) {
      damaged.writeUInt32LE(anyWord(), 48 + 4 * random((good.length - 48) / 4));
    }
    // The same bytes amid other neighbours, which show in an answer if they are read.
    const results = [0, 0x31].map((neighbour) => {
      const bytes = new Uint8Array(good.length + 512).fill(neighbour).subarray(256, -256);
      bytes.set(header);
      let frozen = {};
      try {
        frozen = subject.open(bytes, { verify: false });
      } catch (error) {
        expect(error.message).toMatch(/^The saved collection is/);
        return undefined;
      }
      opened++;
      // After opening, as another thread might.
      bytes.set(damaged);
      bytes.fill(255, 0, 48);
      return readEverything(frozen, subject);
    });
    same(results[0], results[1]);
  }
  expect(opened).toBeGreaterThan(45);
});
