import { runInNewContext } from "node:vm";
import { BytesMap, BytesSet, BytesToInt32Map } from "unboxed";
import { expect, test } from "vitest";
import { range } from "../support/classes.js";

const SOURCE = Buffer.from(range(400, (i) => Math.imul(i, 0x9e3779b1) >>> 24));

test("a key is the same as a Buffer, a view, a slice, in shared memory and from another realm", () => {
  const lengths = range(300);
  const set = new BytesSet(lengths.map((length) => SOURCE.subarray(3, 3 + length)));
  const shared = new Uint8Array(new SharedArrayBuffer(SOURCE.length));
  shared.set(SOURCE);
  const foreign = runInNewContext("Uint8Array").from(SOURCE);
  for (const bytes of [SOURCE, shared, foreign]) {
    const isFound = (n) => set.hasSlice(bytes, 3, 3 + n) && set.has(bytes.slice(3, 3 + n));
    expect(lengths.filter((length) => !isFound(length))).toEqual([]);
    expect(lengths.filter((length) => set.hasSlice(bytes, 4, 4 + length))).toEqual([0]);
  }
  expect([...BytesSet.fromBytes(set.toBytes())]).toEqual([...set]);
});

test("keys that differ only in trailing zeros are apart", () => {
  expect(new BytesSet(range(130, (length) => new Uint8Array(length))).size).toBe(130);
});

test.each([4, 32, 200])("a key of %d bytes is copied in, and out as a plain array", (length) => {
  const key = Buffer.alloc(length, 7);
  const set = new BytesSet([key]);
  key.fill(1);
  set.keysArray()[0].fill(2);
  const [out] = set;
  expect(out).toStrictEqual(new Uint8Array(length).fill(7));
  expect(out.buffer.byteLength).toBe(length);
});

test("the Slice methods take a range, by default all of the array", () => {
  const map = new BytesMap().setSlice(SOURCE, 5, 9, "value");
  expect([map.get(SOURCE.subarray(5, 9)), map.getSlice(SOURCE.subarray(5, 9))]).toEqual([
    "value",
    "value",
  ]);
  const counts = new BytesToInt32Map();
  for (const start of [0, 2, 1])
    counts.addToSlice(Uint8Array.of(255, 0, 255, 0), start, start + 2, 1);
  expect([...counts]).toEqual([
    [Uint8Array.of(255, 0), 2],
    [Uint8Array.of(0, 255), 1],
  ]);
});

test("a bad range or a key of another type changes nothing", () => {
  const set = new BytesSet();
  for (const bounds of [
    [-1, 2],
    [3, 2],
    [0, 401],
    [0.5, 2],
  ]) {
    expect(() => set.addSlice(SOURCE, ...bounds)).toThrow(RangeError);
  }
  for (const key of ["a", [1], new Int8Array(1), new ArrayBuffer(1), null]) {
    expect(set.has(key)).toBe(false);
    expect(() => set.add(key)).toThrow("must be a Uint8Array");
  }
  expect(set.size).toBe(0);
});
