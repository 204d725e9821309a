import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  decodeText,
  encodedLength,
  encodeInto,
  encodeText,
  indexOfUnencodable,
  resolveCharset,
} from "../../../src/base/text/charset.js";
import { loadVectors } from "../../support/vectors.js";

const CHARSETS = ["UTF-8", "UTF-16", "UTF-16BE", "UTF-16LE", "ISO-8859-1", "US-ASCII"];
const hex = (bytes) => Buffer.from(bytes).toString("hex");
const decode = (bytes, charset) => decodeText(bytes, 0, bytes.length, charset);
const unit = fc.constantFrom(..."a\0\x7f\x80ÿĀ\u07ff\u0800\ufeff\ufffe😀", "\ud800", "\udc00");
const texts = fc.oneof(
  fc.string({ unit }),
  fc.string({ unit, minLength: 70 }),
  fc.string({ minLength: 60, maxLength: 70 }),
  fc.string({ unit: fc.constantFrom(..."aé日"), minLength: 70 }),
);

test("encodes as Java does", () => {
  for (const { charset, text, bytes } of loadVectors("guava-common").rows("encode")) {
    expect(hex(encodeText(text, charset)), `${charset} ${JSON.stringify(text)}`).toBe(bytes);
  }
});

test("UTF-8 of any length is the standard's, with ? for a lone surrogate", () => {
  fc.assert(
    fc.property(texts, (text) => {
      expect(hex(encodeText(text, "UTF-8"))).toBe(hex(Buffer.from(text.replace(/\p{Cs}/gu, "?"))));
    }),
  );
});

describe.each(CHARSETS)("%s", (charset) => {
  test("writes encodedLength bytes and no others, and reads back what it can hold", () => {
    fc.assert(
      fc.property(texts, (text) => {
        const length = encodedLength(text, charset);
        const bytes = Buffer.alloc(length + 7, 0xee).subarray(1);
        expect(encodeInto(text, charset, bytes, 3)).toBe(length);
        expect(hex(bytes)).toBe(`eeeeee${hex(encodeText(text, charset))}eeeeee`);
        const readBack = decodeText(bytes, 3, 3 + length, charset);
        expect(readBack === text).toBe(indexOfUnencodable(text, charset) < 0);
      }),
    );
  });

  test("decodes more text than a call has arguments", () => {
    const text = "abc".repeat(100_000);
    expect(decode(encodeText(text, charset), charset)).toBe(text);
  });
});

test("UTF-16 follows the byte-order mark, and is big-endian without one", () => {
  for (const bytes of ["feff0061", "fffe6100", "0061"]) {
    expect(decode(Buffer.from(bytes, "hex"), "UTF-16")).toBe("a");
  }
});

test.each([
  ["UTF-8", "80"],
  ["UTF-8", "c080"],
  ["UTF-8", "e282"],
  ["UTF-8", "eda080"],
  ["UTF-8", "f4908080"],
  ["US-ASCII", "6180"],
  ["UTF-16", "feff00"],
  ["UTF-16BE", "d8000061"],
  ["UTF-16LE", "00dc"],
])("%s refuses %s", (charset, bytes) => {
  expect(() => decode(Buffer.from(bytes, "hex"), charset)).toThrow(`Malformed ${charset}`);
});

test("resolves names and aliases", () => {
  expect(CHARSETS.map(resolveCharset)).toEqual(CHARSETS);
  expect(["utf8", "Utf16", "UTF_16BE", "utf16le", "latin1", "ascii"].map(resolveCharset)).toEqual(
    CHARSETS,
  );
  expect(() => resolveCharset("EBCDIC")).toThrow(RangeError);
  expect(() => resolveCharset(8)).toThrow(TypeError);
});
