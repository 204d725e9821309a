// What the files in test/fixtures/frozen hold. They are never written again, so this never changes.

const ELEMENTS = {
  Int32: (i) => [0, -1, -(2 ** 31), 2 ** 31 - 1][i] ?? i * 1000,
  Long: (i) => [0n, -1n, -(2n ** 63n), 2n ** 63n - 1n][i] ?? BigInt(i) << 30n,
  Uint64: (i) => [0n, 2n ** 64n - 1n, 2n ** 63n][i] ?? BigInt(i) << 30n,
  Float64: (i) => [-0, Number.NaN, -Infinity, Number.MIN_VALUE][i] ?? i / 10,
  String: (i) => ["", "\ud800", "é€😀", "x".repeat(257)][i] ?? "abcdefgh".slice(i % 8) + i,
  Bytes: (i) => Uint8Array.from({ length: i % 9 }, (_, j) => 255 - i * j - i),
};

/** Some keys come twice. */
export function fixtureItems({ keyName, valueName, itemOf }) {
  const valueAt = ELEMENTS[valueName] ?? ((i) => "é".repeat(i % 3));
  return Array.from({ length: 30 }, (_, i) => itemOf(ELEMENTS[keyName](i % 26), valueAt(29 - i)));
}
