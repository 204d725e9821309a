import assert from "node:assert/strict";
import { defineSerializer, fixedString, int, readAll, struct, withNull } from "unboxed/serializers";
import { expect, test } from "vitest";

test("an unknown option is refused", async () => {
  expect(() => fixedString({ length: 4, encoding: "latin1" })).toThrow(/"encoding".*charset/);
  await expect(readAll(int, [], { maxLength: 4 }).next()).rejects.toThrow("{ maxSize }");
  await expect(readAll(int, [], 4).next()).rejects.toThrow(TypeError);
});

test("serializers are deeply equal only if their formats are", () => {
  const makers = [
    (flag) => fixedString({ length: 4, truncate: flag }),
    (flag) => fixedString({ length: 4, charset: flag ? "latin1" : "utf8" }),
    (flag) => struct(flag ? { a: int } : { b: int }),
    (flag) => withNull(int, Number(flag)),
  ];
  for (const make of makers) {
    assert.deepStrictEqual(make(true), make(true));
    assert.notDeepStrictEqual(make(true), make(false));
  }
});

test("a serializer that transfers its bytes spoils no later write", () => {
  const transfer = ({ buffer }) => structuredClone(buffer, { transfer: [buffer] });
  const oneByte = (then) =>
    defineSerializer({
      fixedSize: 1,
      read: (bytes, offset) => bytes[offset],
      write(value, bytes, offset) {
        bytes[offset] = value;
        then(bytes);
        return 1;
      },
    });
  expect(() => oneByte(transfer).encode(1)).toThrow("must not transfer");
  const kept = [];
  const keeping = oneByte((bytes) => kept.push(bytes));
  keeping.encode(1);
  transfer(kept[0]);
  expect([...keeping.encode(2)]).toEqual([2]);
});
