import { Readable } from "node:stream";
import { expect, test, vi } from "vitest";
import * as S from "../../src/serializers/index.js";
import { collect, terminated, unhex } from "./support.js";

function* oneByOne(bytes) {
  for (let i = 0; i < bytes.length; i++) yield bytes.subarray(i, i + 1);
}

test("reads Node streams and web streams", async () => {
  const source = () => Readable.from([unhex("000100"), unhex("02")]);
  expect(await collect(S.readAll(S.short, source()))).toEqual([1, 2]);
  expect(await collect(S.readAll(S.short, Readable.toWeb(source())))).toEqual([1, 2]);
});

test.each([S.utf8, terminated])("gives a value before asking for more", async (serializer) => {
  function* source() {
    yield* oneByOne(serializer.encode("abc"));
    throw new Error("asked for more");
  }
  expect((await S.readAll(serializer, source()).next()).value).toBe("abc");
});

test("copies a big value in tiny chunks a bounded number of times", async () => {
  const value = new Uint8Array(50_000).fill(7);
  const chunks = oneByOne(S.binary.encode(value));
  const set = vi.spyOn(Uint8Array.prototype, "set");
  const [result] = await collect(S.readAll(S.binary, chunks));
  const copied = set.mock.calls.reduce((sum, [source]) => sum + source.length, 0);
  set.mockRestore();
  expect(Buffer.compare(result, value)).toBe(0);
  expect(copied).toBeLessThan(4 * value.length);
});

test("leaves intact the views that a user's serializer returns", async () => {
  const view = { fixedSize: 1, write: () => 1, read: (bytes, at) => bytes.subarray(at, at + 1) };
  const bytes = Buffer.from(Array.from({ length: 9000 }, (_, i) => i % 251));
  expect(bytes.equals(Buffer.concat(await collect(S.readAll(view, oneByOne(bytes)))))).toBe(true);
});

test.each([
  [S.int, "00000001ffff", "ends early, inside the value at byte 4"],
  [S.binary, "7fffffff00", "ends early"],
  [terminated, "610062", "ends early, inside the value at byte 2"],
  [S.binary, "00000000ffffffff", "at byte 4 of the stream: Negative length"],
  [S.utf8, "0001ff", "Malformed UTF-8"],
  [S.nothing, "", "zero bytes"],
  [S.tuple(), "00", "zero bytes"],
  [{ ...terminated, sizeAt: () => 0 }, "00", "zero bytes"],
])("bad stream %# is refused", async (serializer, bytes, message) => {
  await expect(collect(S.readAll(serializer, [unhex(bytes)]))).rejects.toThrow(message);
});

test("refuses chunks that are not bytes", async () => {
  await expect(collect(S.readAll(S.byte, ["text"]))).rejects.toThrow(TypeError);
});

test("closes the source on a break and on a value above maxSize", async () => {
  let closed = 0;
  function* endless() {
    try {
      for (;;) yield unhex("7fffffff");
    } finally {
      closed++;
    }
  }
  for await (const _ of S.readAll(S.int, endless())) break;
  await expect(collect(S.readAll(S.binary, endless(), { maxSize: 99 }))).rejects.toThrow("maxSize");
  expect(closed).toBe(2);
});
