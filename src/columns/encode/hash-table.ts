import { nextSeed, secretSeed } from "../../base/random.js";
import { nextPowerOfTwo } from "../../hash/hash-common.js";
import { NO_CODE } from "../column.js";
import type { CodeTable, KeyWidth } from "./code-table.js";
import { simdWorkspace } from "./simd-workspace.js";
import { BLOCK_ROWS, plainWorkspace, recoverKeys, type Workspace } from "./workspace.js";

const FIRST_SLOTS = 2 ** 16;

/** A program whose columns are all shorter than this never starts WebAssembly. */
const MIN_SIMD_ROWS = 2 ** 15;

/** The steps that a block may probe. At the highest load, chance takes 1.5 for each row. */
const FIRST_MAX_PROBES = 32 * BLOCK_ROWS;

/**
 * How many keys a table holds before it grows. A key outside its home slot takes several times as
 * long to find, so tables that fit the CPU's cache stay sparse.
 */
function maxSize(slots: number): number {
  return slots / (slots <= FIRST_SLOTS ? 32 : slots <= 2 ** 20 ? 8 : 2);
}

/**
 * Codes keys a block of rows at a time. The workspace finds the keys that are in their home slots,
 * and the rest probe linearly. If a block probes for longer than chance explains, the table takes a
 * secret seed and rehashes. It is not one of the collections' tables, since it never deletes and
 * never looks up a single key, and so can run in SIMD.
 *
 * All tables share their workspace's memory. So a table is valid only until another one's `add`,
 * and no code of the caller's, such as a getter, may run between its `add` and its last `find`.
 */
export class HashTable implements CodeTable {
  readonly #width: KeyWidth;
  readonly #simd: boolean;
  #seed = nextSeed();
  #maxProbes = FIRST_MAX_PROBES;
  #workspace!: Workspace;
  #firstRows!: Int32Array;
  #size = 0;

  /** `rows` is how many keys will be added and looked up in all. */
  constructor(width: KeyWidth, rows: number) {
    this.#width = width;
    this.#simd = rows >= MIN_SIMD_ROWS;
  }

  add(keys: Int32Array, codes: Int32Array): Int32Array {
    const rows = codes.length;
    this.#allocate(Math.min(FIRST_SLOTS, nextPowerOfTwo((rows < BLOCK_ROWS ? 4 : 8) * rows + 8)));
    for (let start = 0; start < rows; start += BLOCK_ROWS) {
      this.#makeRoom(rows - start);
      this.#encodeBlock(keys, codes, start, this.#firstRows);
    }
    return this.#firstRows.subarray(0, this.#size);
  }

  find(keys: Int32Array, codes: Int32Array): void {
    for (let start = 0; start < codes.length; start += BLOCK_ROWS)
      this.#encodeBlock(keys, codes, start);
  }

  #encodeBlock(keys: Int32Array, codes: Int32Array, start: number, firstRows?: Int32Array): void {
    const workspace = this.#workspace;
    const count = Math.min(BLOCK_ROWS, codes.length - start);
    const block = keys.subarray(this.#width * start, this.#width * (start + count));
    for (;;) {
      const pending = workspace.lookUp(block, this.#seed);
      const size = probe(workspace, pending, this.#size, start, this.#maxProbes, firstRows);
      this.#size = size < 0 ? ~size : size;
      if (size >= 0) break;
      this.#reseed();
    }
    codes.set(count === BLOCK_ROWS ? workspace.codes : workspace.codes.subarray(0, count), start);
  }

  /** Keys keep their codes, so the block at hand can simply be done again. */
  #reseed(): void {
    const workspace = this.#workspace;
    const { entries, hashes, width } = workspace;
    const size = this.#size;
    const keys = recoverKeys(entries.subarray(0, width * size), width, this.#seed);
    this.#seed = secretSeed();
    // Doubling the limit bounds the number of rebuilds, whatever the keys.
    this.#maxProbes *= 2;
    for (let start = 0; start < size; start += BLOCK_ROWS) {
      const count = Math.min(BLOCK_ROWS, size - start);
      workspace.lookUp(keys.subarray(width * start, width * (start + count)), this.#seed);
      for (let row = 0; row < count; row++) entries[width * (start + row)] = hashes[row];
    }
    workspace.slots.fill(0);
    this.#placeEntries();
  }

  #placeEntries(): void {
    for (let start = 0; start < this.#size; start += BLOCK_ROWS) {
      placeBlock(this.#workspace, start, Math.min(BLOCK_ROWS, this.#size - start));
    }
  }

  #allocate(slots: number): void {
    const width = this.#width;
    this.#workspace = (this.#simd && simdWorkspace(slots, width)) || plainWorkspace(slots, width);
    const firstRows = new Int32Array(slots / 2);
    if (this.#size > 0) firstRows.set(this.#firstRows.subarray(0, this.#size));
    this.#firstRows = firstRows;
  }

  /** Makes room for a block. Grows fourfold, but never past what the remaining rows could fill. */
  #makeRoom(remaining: number): void {
    const { slots, entries } = this.#workspace;
    const size = this.#size;
    if (size + BLOCK_ROWS < maxSize(slots.length)) return;
    const grown = Math.min(4 * slots.length, nextPowerOfTwo(2 * (size + remaining + 1)));
    if (grown <= slots.length) return;
    this.#allocate(grown);
    this.#workspace.entries.set(entries.subarray(0, this.#width * size));
    this.#placeEntries();
  }
}

/**
 * Finds the codes of the `count` pending rows of the block at `start`. Given `firstRows`, it adds
 * the keys that are new. Returns the table's new size, or its complement on giving up after
 * `maxProbes` steps.
 */
function probe(
  workspace: Workspace,
  count: number,
  size: number,
  start: number,
  maxProbes: number,
  firstRows?: Int32Array,
): number {
  const { slots, entries, hashes, seconds, codes, pending, width } = workspace;
  const mask = (slots.length - 1) | 0;
  const shift = Math.clz32(mask);
  for (let next = 0, steps = 0; next < count; next++) {
    if (steps > maxProbes) return ~size;
    const row = pending[next];
    const hash = hashes[row];
    let at = hash >>> shift;
    let code = NO_CODE;
    for (let slot = slots[at]; slot !== 0; slot = slots[at]) {
      if (((slot ^ (hash << (32 - shift))) & ~mask) === 0) {
        const candidate = (slot & (mask >> 1)) - 1;
        const sameHash = entries[width * candidate] === hash;
        if (sameHash && (width === 1 || entries[2 * candidate + 1] === seconds[row])) {
          code = candidate;
          break;
        }
      }
      at = (at + 1) & mask;
      steps++;
    }
    if (code === NO_CODE && firstRows) {
      code = size++;
      firstRows[code] = start + row;
      slots[at] = slotFor(hash, code, at, mask);
      entries[width * code] = hash;
      if (width === 2) entries[2 * code + 1] = seconds[row];
    }
    codes[row] = code;
  }
  return size;
}

/** Gives `count` entries their slots in a new workspace. */
function placeBlock(workspace: Workspace, start: number, count: number): void {
  const { slots, entries, hashes, width } = workspace;
  const mask = (slots.length - 1) | 0;
  for (let row = 0; row < count; row++) hashes[row] = entries[width * (start + row)];
  // A prefetch: the cache misses of this pass overlap, unlike those of the loop below.
  workspace.readHomeSlots(count);
  for (let row = 0; row < count; row++) {
    let at = hashes[row] >>> Math.clz32(mask);
    while (slots[at] !== 0) at = (at + 1) & mask;
    slots[at] = slotFor(hashes[row], start + row, at, mask);
  }
}

function slotFor(hash: number, code: number, at: number, mask: number): number {
  const shift = Math.clz32(mask);
  const displaced = at === hash >>> shift ? 0 : (mask >> 1) + 1;
  return (hash << (32 - shift)) | displaced | (code + 1);
}
