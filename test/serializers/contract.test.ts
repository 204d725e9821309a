import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ByteCursor, PageChanges, readAll } from "../../src/serializers/index.js";
import { collect, filled, hex, SERIALIZERS } from "./support.js";

const RUNS = { numRuns: 40 };

describe.each(SERIALIZERS)("%s", (_, serializer, values) => {
  const forEachValue = (check) => fc.assert(fc.property(values, fc.nat(40), check), RUNS);
  const concat = (list) => Buffer.concat(list.map((value) => serializer.encode(value)));

  test("round-trips anywhere in a Buffer, touching and keeping nothing else", () => {
    forEachValue((value, offset) => {
      const encoded = serializer.encode(value);
      const size = encoded.length;
      const bytes = Buffer.alloc(offset + size + 5, 0xee).subarray(3);
      expect(serializer.write(value, bytes, offset)).toBe(size);
      expect(hex(bytes)).toBe(`${"ee".repeat(offset)}${hex(encoded)}eeee`);
      expect(serializer.sizeOf(value)).toBe(size);
      expect(serializer.sizeAt(bytes, offset)).toBe(size);
      expect(serializer.fixedSize ?? size).toBe(size);
      const results = [serializer.read(bytes, offset), serializer.decode(encoded)];
      bytes.fill(1);
      encoded.fill(1);
      expect([...results, serializer.preprocess(value)]).toStrictEqual([value, value, value]);
    });
  });

  test("refuses too few or too many bytes, and writes none", () => {
    forEachValue((value, cut) => {
      const encoded = serializer.encode(value);
      const short = encoded.subarray(0, cut % encoded.length);
      expect(() => serializer.read(short, 0)).toThrow("Too few bytes");
      expect(() => serializer.sizeAt(short, 0)).toThrow(RangeError);
      expect(() => serializer.decode(short)).toThrow(RangeError);
      expect(() => serializer.decode(Uint8Array.of(...encoded, 0))).toThrow("Too many bytes");
      const target = filled(encoded.length);
      expect(() => serializer.write(value, target, 1)).toThrow("Too few bytes");
      expect(target).toEqual(filled(encoded.length));
    });
  });

  test("refuses a bad offset, bad bytes and a value of no use", () => {
    const [value] = fc.sample(values, 1);
    const bytes = new Uint8Array(2000);
    for (const method of ["read", "sizeAt", "write"]) {
      const call = (...place) =>
        serializer[method](...(method === "write" ? [value] : []), ...place);
      for (const offset of [-1, 0.5, Number.NaN, 2001, 2 ** 32]) {
        expect(() => call(bytes, offset)).toThrow(RangeError);
      }
      expect(() => call(bytes, "0")).toThrow(TypeError);
      expect(() => call(new Int8Array(2000), 0)).toThrow(TypeError);
    }
    expect(() => serializer.encode(undefined)).toThrow(TypeError);
    if (!serializer.nullable) expect(() => serializer.encode(null)).toThrow(TypeError);
  });

  test("has one native twin", () => {
    expect(serializer.native.native).toBe(serializer.native);
  });

  test("goes through a cursor", () => {
    const list = fc.sample(values, 20);
    const cursor = new ByteCursor(new Uint8Array(concat(list).length));
    for (const value of list) cursor.write(serializer, value);
    expect(hex(cursor.bytes)).toBe(hex(concat(list)));
    cursor.position = 0;
    expect(list.map(() => cursor.read(serializer))).toStrictEqual(list);
    expect(cursor.remaining).toBe(0);
  });

  test("streams, cut anywhere, from a source that reuses its buffer", async () => {
    const sizes = fc.array(fc.nat(30)).map((list) => [...list, 1]);
    function* chunksOf(bytes, sizes) {
      const reused = Buffer.alloc(30);
      for (let at = 0, i = 0; at < bytes.length; i++) {
        const size = bytes.copy(reused.fill(0xee), 0, at, at + sizes[i % sizes.length]);
        at += size;
        yield reused.subarray(0, size);
      }
    }
    await fc.assert(
      fc.asyncProperty(fc.array(values, { maxLength: 4 }), sizes, async (list, sizes) => {
        const chunks = chunksOf(concat(list), sizes);
        expect(await collect(readAll(serializer, chunks))).toStrictEqual(list);
      }),
      RUNS,
    );
  });

  test("reads through an overlay that holds half of the value", () => {
    forEachValue((value, offset) => {
      const encoded = serializer.encode(value);
      const half = encoded.length >> 1;
      const page = filled(offset + encoded.length + (offset % 2) * 100);
      page.set(encoded.subarray(half), offset + half);
      const changes = new PageChanges(page);
      changes.writeBytes(encoded.subarray(0, half), offset);
      expect(changes.read(serializer, offset)).toStrictEqual(value);
      expect(changes.sizeAt(serializer, offset)).toBe(encoded.length);
    });
  });
});
