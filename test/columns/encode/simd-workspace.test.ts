import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { simdWorkspace } from "../../../src/columns/encode/simd-workspace.js";
import { BLOCK_ROWS, plainWorkspace } from "../../../src/columns/encode/workspace.js";

afterEach(() => vi.unstubAllGlobals());

/** Puts every third key in its home slot, some of them as displaced or with another second word. */
function lookUpInFilledTable(workspace, keys, seed) {
  const { width, slots, entries, hashes, seconds, codes, pending } = workspace;
  const rows = keys.length / width;
  const bits = Math.log2(slots.length);
  workspace.lookUp(keys, seed);
  for (let row = 0, code = 0; row < rows && code < slots.length / 2 - 1; row += 3, code++) {
    const displaced = code % 5 === 4 ? slots.length / 2 : 0;
    slots[hashes[row] >>> (32 - bits)] = (hashes[row] << bits) | displaced | (code + 1);
    if (width === 2) entries[2 * code + 1] = seconds[row] ^ +(code % 4 === 3);
  }
  const listed = [...pending.subarray(0, workspace.lookUp(keys, seed))];
  return { listed, hashes: hashes.slice(0, rows), codes: codes.slice(0, rows) };
}

test("the SIMD passes give what the JavaScript ones give", () => {
  const rows = fc.oneof(
    fc.integer({ min: 1, max: 9 }),
    fc.integer({ min: BLOCK_ROWS - 4, max: BLOCK_ROWS }),
  );
  const sizes = fc.constantFrom(8, 2 ** 10, 2 ** 16, 2 ** 22);
  const widths = fc.constantFrom(1, 2);
  fc.assert(
    fc.property(
      rows,
      sizes,
      widths,
      fc.integer(),
      fc.integer(),
      (count, size, width, step, seed) => {
        const keys = new Int32Array(width * count).map((_, at) => Math.imul(at, step));
        expect(lookUpInFilledTable(simdWorkspace(size, width), keys, seed)).toEqual(
          lookUpInFilledTable(plainWorkspace(size, width), keys, seed),
        );
      },
    ),
    { numRuns: 60 },
  );
});

class Refused {
  constructor() {
    throw new Error("Refused by the content security policy");
  }
}

test.each([
  ["is absent", undefined],
  ["is refused", { Module: Refused }],
])("works where WebAssembly %s", async (_, standIn) => {
  vi.resetModules();
  const { factorize } = await import("../../../src/columns/index.js");
  vi.stubGlobal("WebAssembly", standIn);
  const ids = new Int32Array(100_000).map((_, row) => row % 40_000);
  for (const column of [ids.map((id) => id * 9973), Float64Array.from(ids, (id) => id / 3)]) {
    expect(factorize(column).codes.every((code, row) => code === ids[row])).toBe(true);
  }
});
