import fc from "fast-check";
import * as S from "../../src/serializers/index.js";

export const hex = (bytes) => Buffer.from(bytes).toString("hex");
export const unhex = (text) => Uint8Array.from(Buffer.from(text, "hex"));
export const filled = (length) => new Uint8Array(length).fill(0xee);

export async function collect(values) {
  const all = [];
  for await (const value of values) all.push(value);
  return all;
}

/** A user's serializer, written without our help and with no checks: bytes ended by a zero. */
export const terminated = {
  fixedSize: undefined,
  id: undefined,
  nullable: false,
  get native() {
    return this;
  },
  encode: (text) => Uint8Array.from(Buffer.from(`${text}\0`, "latin1")),
  decode: (bytes) => terminated.read(bytes, 0),
  sizeOf: (text) => text.length + 1,
  preprocess: (text) => text,
  write(text, bytes, offset) {
    bytes.set(this.encode(text), offset);
    return this.sizeOf(text);
  },
  read: (bytes, offset) => String.fromCharCode(...bytes.subarray(offset, bytes.indexOf(0, offset))),
  sizeAt(bytes, offset) {
    let end = offset;
    while (bytes[end]) end++;
    return end + 1 - offset;
  },
};

/** A user's serializer that leans on ours: a count, then the elements. */
export function listOf(element) {
  return S.defineSerializer({
    sizeOf: (list) => list.reduce((size, value) => size + element.sizeOf(value), 2),
    sizeAt(bytes, offset) {
      let at = offset + 2;
      for (let n = S.short.read(bytes, offset); n > 0; n--) at += element.sizeAt(bytes, at);
      return at - offset;
    },
    write(list, bytes, offset) {
      const cursor = new S.ByteCursor(bytes, offset);
      cursor.write(S.short, list.length);
      for (const value of list) cursor.write(element, value);
      return cursor.position - offset;
    },
    read(bytes, offset) {
      const cursor = new S.ByteCursor(bytes, offset);
      return Array.from({ length: cursor.read(S.short) }, () => cursor.read(element));
    },
  });
}

const textOf = (units, maxLength = 80) =>
  fc.string({ unit: fc.constantFrom(...units), maxLength, size: "max" });
const wellFormed = textOf([..."a\0é\u07ff日\ufeff😀"]);
const anyText = textOf([..."a\0é\u07ff日\ufeff😀", "\ud800", "\udc00"]);
const orNull = (values) => fc.option(values, { freq: 3 });
const int = fc.integer();
const long = fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n);
const bytes = fc.uint8Array({ maxLength: 100, size: "max" });

/** Each serializer with values that it keeps exactly. */
const portable = [
  ["boolean", S.boolean, fc.boolean()],
  ["byte", S.byte, fc.integer({ min: -128, max: 127 })],
  ["char", S.char, fc.nat(0xffff).map((unit) => String.fromCharCode(unit))],
  ["short", S.short, fc.integer({ min: -32768, max: 32767 })],
  ["int", S.int, int],
  ["long", S.long, long],
  ["uint32", S.uint32, fc.integer({ min: 0, max: 2 ** 32 - 1 })],
  ["uint64", S.uint64, fc.bigInt(0n, 2n ** 64n - 1n)],
  ["uuid", S.uuid, fc.uuid()],
  ["float", S.float, fc.float()],
  ["double", S.double, fc.double()],
  ["string", S.string, anyText],
  ["utf8", S.utf8, wellFormed],
  ["modifiedUtf8", S.modifiedUtf8, anyText],
  ["binary", S.binary, bytes],
  ["fixedBytes", S.fixedBytes(5), fc.uint8Array({ minLength: 5, maxLength: 5 })],
  ...["UTF-8", "UTF-16", "UTF-16BE", "UTF-16LE"].map((charset) => [
    `fixedString in ${charset}`,
    S.fixedString({ length: 15, charset }),
    textOf([..."aĀ\ufeff\ufffe😀"], 3),
  ]),
  ["withNull(int)", S.withNull(S.int, 1), orNull(int.filter((value) => value !== 1))],
  ["withNull(string)", S.withNull(S.string), orNull(anyText)],
  ["withNull(custom)", S.withNull(terminated, "-"), orNull(textOf("abé"))],
  ["tuple of ints", S.tuple(S.int, S.int, S.int), fc.tuple(int, int, int)],
  ["tuple of both orders", S.tuple(S.int, S.int.native), fc.tuple(int, int)],
  [
    "tuple",
    S.tuple(S.utf8, S.nothing, terminated, S.double, S.binary),
    fc.tuple(wellFormed, fc.constant(null), textOf("ab"), fc.double(), bytes),
  ],
  [
    "struct",
    S.struct({ id: S.long, tags: listOf(S.utf8), at: S.tuple(S.int, S.int) }),
    fc.record(
      { id: long, tags: fc.array(wellFormed, { maxLength: 3 }), at: fc.tuple(int, int) },
      { noNullPrototype: true },
    ),
  ],
  ["defineSerializer", listOf(S.int), fc.array(int)],
];

export const SERIALIZERS = portable.flatMap((row) => {
  const [name, serializer, values] = row;
  return serializer.native === serializer
    ? [row]
    : [row, [`${name}.native`, serializer.native, values]];
});
