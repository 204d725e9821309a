import { endianness } from "node:os";
import { expect, test } from "vitest";
import * as S from "../../src/serializers/index.js";
import { loadVectors } from "../support/vectors.js";
import { hex, unhex } from "./support.js";

const BY_NAME = { ...S, null: S.nothing };
const { groups, rows, message } = loadVectors("serializers");
// The native rows were recorded on a little-endian host.
const nativeTest = test.runIf(endianness() === "LE");

function parse(type, value) {
  if (type === "long") return BigInt(value);
  if (type === "char") return String.fromCharCode(value);
  if (type === "float") return Buffer.from(value, "hex").readFloatBE();
  if (type === "double") return Buffer.from(value, "hex").readDoubleBE();
  return type === "binary" ? unhex(value) : value;
}

function expectFormat(serializer, value, bytes, readBack = value) {
  expect(hex(serializer.encode(value))).toBe(bytes);
  expect(serializer.decode(unhex(bytes))).toStrictEqual(readBack);
  expect(serializer.preprocess(value)).toStrictEqual(readBack);
}

function expectOrientRow(serializer, { type, value }, bytes) {
  const readBack = type === "utf8" ? value.replace(/\p{Cs}/gu, "?") : parse(type, value);
  expectFormat(serializer, parse(type, value), bytes, readBack);
}

test("every group is tested here", () => {
  expect(groups.join(" ")).toBe(
    "bigEndian orientdb orientdbOverlay orientdbInfo orientdbBoolean modifiedUtf8 boundedEncode",
  );
});

test.each(rows("bigEndian"))("DataOutput: $type $value", ({ type, value, bytes }) => {
  expectFormat(BY_NAME[type], parse(type, value), bytes);
});

test.each(rows("modifiedUtf8"))("writeUTF: $bytes", ({ text, bytes }) => {
  expectFormat(S.modifiedUtf8, text, bytes);
});

test.each(rows("orientdb"))("OrientDB portable: $type $portable", (row) => {
  expectOrientRow(BY_NAME[row.type], row, row.portable);
});

nativeTest.each(rows("orientdb"))("OrientDB native: $type $native", (row) => {
  expectOrientRow(BY_NAME[row.type].native, row, row.native);
});

test.each(rows("orientdbInfo"))("OrientDB facts: $type", ({ type, id, ...size }) => {
  if (type === "mockSpatial") {
    // `nothing` has this placeholder's format, under the id of the null serializer.
    expect(S.nothing.sizeOf({ x: 1 })).toBe(size.fixedLength);
    expectFormat(S.nothing, { x: 1 }, "", null);
    return;
  }
  const fixedSize = size.isFixedLength ? size.fixedLength : undefined;
  const serializer = BY_NAME[type];
  for (const twin of [serializer, serializer.native]) {
    expect([twin.id, twin.fixedSize, twin.nullable]).toEqual([id, fixedSize, type === "null"]);
  }
});

test.each(rows("orientdbBoolean"))("OrientDB boolean: $byte", ({ byte, fromArray, fromBuffer }) => {
  expect(S.boolean.decode(unhex(byte))).toBe(fromArray);
  expect(S.byte.decode(unhex(byte)) > 0).toBe(fromBuffer);
});

test.each(rows("boundedEncode"))("$charset cut at $limit bytes", (row) => {
  const { charset, text, limit: length, bytes, unitsUsed } = row;
  const cutting = S.fixedString({ length, charset, truncate: true });
  expectFormat(cutting, text, bytes.padEnd(2 * length, "0"), text.slice(0, unitsUsed));
  const strict = () => S.fixedString({ length, charset }).encode(text);
  if (unitsUsed < text.length) expect(strict).toThrow("Too long");
  else expect(strict()).toEqual(cutting.encode(text));
});

nativeTest.each(rows("orientdbOverlay"))("OrientDB overlay %#", (row) => {
  const { writes, offset, length, bytes } = row;
  const page = message(2048);
  const changes = new S.PageChanges(page);
  for (const [type, at, value, count] of writes) {
    if (type === "move") changes.move(at, value, count);
    else if (type === "binary") changes.writeBytes(unhex(value), at);
    else changes.write(BY_NAME[type].native, parse(type, value), at);
  }
  expect(hex(changes.readBytes(offset, length))).toBe(bytes);
  expect(page).toEqual(message(2048));
  changes.applyTo(page);
  expect(hex(page.subarray(offset, offset + length))).toBe(bytes);
});
