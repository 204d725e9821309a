import fc from "fast-check";
import { expect, test } from "vitest";
import * as S from "../../src/serializers/index.js";
import { filled, hex, terminated } from "./support.js";

test("equals the same writes and moves on a copy of the page", () => {
  const offset = fc.nat(100);
  const step = fc.tuple(offset, fc.uint8Array({ maxLength: 70, size: "max" }), fc.option(offset));
  fc.assert(
    fc.property(fc.array(step), (steps) => {
      const page = Buffer.from(Array.from({ length: 170 }, (_, i) => i));
      const [before, model] = [hex(page), Uint8Array.from(page)];
      const changes = new S.PageChanges(page);
      for (const [to, bytes, from] of steps) {
        if (from === null) changes.writeBytes(bytes, to);
        else changes.move(from, to, bytes.length);
        model.set(from === null ? bytes : model.slice(from, from + bytes.length), to);
        expect(hex(changes.readBytes(to, 70))).toBe(hex(model.subarray(to, to + 70)));
      }
      expect(hex(page)).toBe(before);
      changes.applyTo(page);
      expect(hex(page)).toBe(hex(model));
    }),
  );
});

test("shows a serializer the value's neighbourhood, not the page", () => {
  const changes = new S.PageChanges(filled(1 << 20));
  const text = "a".repeat(100);
  changes.write(terminated, text, 5000);
  let most = 0;
  const sizeAt = (bytes, offset) => {
    most = Math.max(most, bytes.length);
    return terminated.sizeAt(bytes, offset);
  };
  expect(changes.read({ ...terminated, sizeAt }, 5000)).toBe(text);
  expect(most).toBeLessThanOrEqual(2 * 101);
});

test("bytes that no write covers follow the page, and all do after clear", () => {
  const page = new Uint8Array(2);
  const changes = new S.PageChanges(page);
  changes.write(S.byte, 1, 0);
  page.fill(2);
  expect([changes.hasChanges, changes.read(S.short, 0)]).toEqual([true, 0x0102]);
  changes.clear();
  expect([changes.hasChanges, changes.read(S.short, 0)]).toEqual([false, 0x0202]);
});

test("refuses what lies outside the page, and records nothing", () => {
  const changes = new S.PageChanges(filled(100));
  expect(() => changes.write(S.int, 1, 97)).toThrow("Too few bytes");
  expect(() => changes.write(S.int, 1, -1)).toThrow("offset");
  expect(() => changes.move(0, 99, 2)).toThrow("Too few bytes");
  expect(() => changes.readBytes(0, 2 ** 40)).toThrow("Too few bytes");
  expect(() => changes.read(S.long, 93)).toThrow("Too few bytes");
  expect(() => changes.sizeAt(S.utf8, 0)).toThrow("Too few bytes");
  expect(() => changes.read(terminated, 0)).toThrow("Too few bytes");
  expect(() => changes.read(S.binary, 8)).toThrow("offset 8 of the page: Negative length");
  expect(changes.hasChanges).toBe(false);
});

test("applies nothing to a replica that is too short", () => {
  const changes = new S.PageChanges(filled(100));
  changes.write(S.int, 1, 0);
  changes.write(S.int, 1, 96);
  const replica = filled(99);
  expect(() => changes.applyTo(replica)).toThrow(RangeError);
  expect(replica).toEqual(filled(99));
});
