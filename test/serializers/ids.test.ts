import { expect, test } from "vitest";
import { uint32, uint64, uuid } from "../../src/serializers/index.js";
import { hex } from "./support.js";

test("unsigned integers are big-endian, and cover their whole range and no more", () => {
  expect(hex(uint32.encode(0xfffffffe))).toBe("fffffffe");
  expect(hex(uint64.encode(2n ** 63n + 1n))).toBe("8000000000000001");
  expect(uint32.preprocess(-0)).toBe(0);
  for (const value of [-1, 2 ** 32, 0.5, Number.NaN]) {
    expect(() => uint32.encode(value)).toThrow("from 0 to 4294967295");
  }
  for (const value of [-1n, 2n ** 64n]) {
    expect(() => uint64.encode(value)).toThrow("from 0 to 18446744073709551615");
  }
  expect(() => uint32.encode(1n)).toThrow(TypeError);
  expect(() => uint64.encode(1)).toThrow(TypeError);
});

test("a UUID is its 16 bytes in the order written, and reads back in lower case", () => {
  const text = "0123ABCD-ef45-6789-aBcD-EF0123456789";
  expect(hex(uuid.encode(text))).toBe("0123abcdef456789abcdef0123456789");
  expect(uuid.preprocess(text)).toBe(text.toLowerCase());
  const others = ["", text.replaceAll("-", ""), `{${text}}`, `${text}\n`, text.replace("A", "G")];
  for (const other of others) expect(() => uuid.encode(other)).toThrow(RangeError);
});
