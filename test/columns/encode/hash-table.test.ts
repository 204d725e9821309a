// The table's defence against chosen keys. Work is counted as reads of its slots.
import { afterEach, expect, test, vi } from "vitest";
import * as random from "../../../src/base/random.js";
import { recoverKeys } from "../../../src/columns/encode/workspace.js";
import { factorize, isIn } from "../../../src/columns/index.js";

const work = vi.hoisted(() => ({ reads: 0, simd: false }));

vi.mock("../../../src/columns/encode/simd-workspace.js", async (importOriginal) => {
  const { simdWorkspace } = await importOriginal();
  const { plainWorkspace } = await import("../../../src/columns/encode/workspace.js");
  const counted = (workspace) => {
    const get = (slots, at) => {
      work.reads++;
      return at === "fill" ? slots.fill.bind(slots) : slots[at];
    };
    const set = (slots, at, slot) => Reflect.set(slots, at, slot);
    return { ...workspace, slots: new Proxy(workspace.slots, { get, set }) };
  };
  return {
    simdWorkspace: (...args) => counted((work.simd ? simdWorkspace : plainWorkspace)(...args)),
  };
});

afterEach(() => vi.restoreAllMocks());

const ROWS = 2 ** 15;
const rowNumbers = new Int32Array(ROWS).map((_, row) => row);

/** A column whose keys have these hashes under the seed 0. */
function withHashes(hashes, width) {
  const entries = new Int32Array(width * hashes.length).map(
    (_, at) => hashes[Math.floor(at / width)],
  );
  const { buffer } = recoverKeys(entries, width, 0);
  return new (width === 1 ? Int32Array : BigInt64Array)(buffer);
}

/** The result of `operation`, which must be linear, and how often it drew a new seed. */
function observe(operation) {
  const draw = vi.spyOn(crypto, "getRandomValues");
  work.reads = 0;
  const result = operation();
  expect(work.reads).toBeGreaterThan(ROWS);
  expect(work.reads).toBeLessThan(12 * ROWS);
  return { result, reseeds: draw.mock.calls.length };
}

test.each([
  [1, false],
  [2, false],
  [1, true],
  [2, true],
])(
  "with the first seed known, colliding keys take linear work (width %i, SIMD %s)",
  (width, simd) => {
    work.simd = simd;
    vi.spyOn(random, "nextSeed").mockReturnValue(0);
    // Ordinary keys first, whose codes must survive the rebuild, and each key twice.
    const codes = rowNumbers.map((row) => row % (ROWS / 2));
    const column = withHashes(
      codes.map((code) => (code < 3000 ? Math.imul(~code, 0x9e3779b1) : code)),
      width,
    );
    const { result, reseeds } = observe(() => factorize(column));
    expect(reseeds).toBeGreaterThan(0);
    expect(result.codes.every((code, row) => code === codes[row])).toBe(true);
  },
);

test("so do lookups that run along keys which are all at home", () => {
  vi.spyOn(random, "nextSeed").mockReturnValue(0);
  const values = withHashes(
    rowNumbers.subarray(0, 8000).map((row) => row << 16),
    1,
  );
  const absent = rowNumbers.map((row) => (row % 9 === 0 ? 1 << 16 : row + 1));
  const { result, reseeds } = observe(() => isIn(withHashes(absent, 1), values));
  expect(reseeds).toBeGreaterThan(0);
  expect(result.every((flag, row) => flag === +(row % 9 === 0))).toBe(true);
});

test.each([1, 2])(
  "keys that collide under the seed 0 do not under a drawn one (width %i)",
  (width) => {
    expect(observe(() => factorize(withHashes(rowNumbers, width))).reseeds).toBe(0);
  },
);
