import { nextPowerOfTwo } from "../hash/hash-common.js";
import { NONE, type Width } from "./column.js";
import { simdWorkspace } from "./simd-workspace.js";
import { BLOCK, plainWorkspace, type Workspace } from "./workspace.js";

const FIRST_SLOTS = 2 ** 16;

/** From this many rows on, WebAssembly repays the cost of starting it. */
export const MIN_SIMD_ROWS = 2 ** 17;

/** A displaced key costs several times one at home, so tables that fit a cache stay sparse. */
function comfortableSize(slots: number): number {
  return slots / (slots <= FIRST_SLOTS ? 32 : slots <= 2 ** 20 ? 8 : 2);
}

/**
 * Numbers the distinct keys of whole columns, in first-seen order. The workspace settles the rows
 * whose key is in its home slot; the others probe linearly, here.
 *
 * Tables share memory, so one must be done with before the next is made.
 */
export class HashTable {
  size = 0;
  readonly #width: Width;
  readonly #simd: boolean;
  readonly #seed = (Math.random() * 2 ** 32) | 0;
  #workspace!: Workspace;

  /** `rows` is how many keys will be added and looked up in all. */
  constructor(width: Width, rows: number) {
    this.#width = width;
    this.#simd = rows >= MIN_SIMD_ROWS;
  }

  /** Writes each key's code to `codes`, which may be `keys` itself. Call it once, and first. */
  add(keys: Int32Array, codes: Int32Array): void {
    const rows = codes.length;
    this.#workspace = this.#allocate(Math.min(FIRST_SLOTS, nextPowerOfTwo(8 * rows + 8)));
    for (let start = 0; start < rows; start += BLOCK) {
      this.#makeRoom(rows - start);
      this.#encodeBlock(keys, codes, start, true);
    }
  }

  /** Writes each key's code, or NONE, to `codes`, which may be `keys` itself. */
  find(keys: Int32Array, codes: Int32Array): void {
    for (let start = 0; start < codes.length; start += BLOCK) {
      this.#encodeBlock(keys, codes, start, false);
    }
  }

  #encodeBlock(keys: Int32Array, codes: Int32Array, start: number, adding: boolean): void {
    const workspace = this.#workspace;
    const count = Math.min(BLOCK, codes.length - start);
    const block = keys.subarray(this.#width * start, this.#width * (start + count));
    this.#probe(workspace.lookUp(block, this.#seed), adding);
    codes.set(count === BLOCK ? workspace.codes : workspace.codes.subarray(0, count), start);
  }

  /** Finds the codes of the block's `count` unsettled rows. */
  #probe(count: number, adding: boolean): void {
    const { slots, entries, hashes, seconds, codes, unsettled } = this.#workspace;
    const width = this.#width;
    const mask = (slots.length - 1) | 0;
    const shift = Math.clz32(mask);
    for (let next = 0; next < count; next++) {
      const row = unsettled[next];
      const hash = hashes[row];
      let at = hash >>> shift;
      let code = NONE;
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
      }
      if (code === NONE && adding) {
        code = this.size++;
        slots[at] = slotFor(hash, code, at, mask);
        entries[width * code] = hash;
        if (width === 2) entries[2 * code + 1] = seconds[row];
      }
      codes[row] = code;
    }
  }

  #allocate(slots: number): Workspace {
    return (this.#simd && simdWorkspace(slots, this.#width)) || plainWorkspace(slots, this.#width);
  }

  /** Makes room for a block. Grows fourfold, but never past what the remaining rows could fill. */
  #makeRoom(remaining: number): void {
    const { slots, entries } = this.#workspace;
    const { size } = this;
    if (size + BLOCK < comfortableSize(slots.length)) return;
    const grown = Math.min(4 * slots.length, nextPowerOfTwo(2 * (size + remaining + 1)));
    if (grown <= slots.length) return;
    this.#workspace = this.#allocate(grown);
    this.#workspace.entries.set(entries.subarray(0, this.#width * size));
    for (let start = 0; start < size; start += BLOCK) {
      this.#placeBlock(start, Math.min(BLOCK, size - start));
    }
  }

  /** Gives `count` entries their slots in a new workspace. */
  #placeBlock(start: number, count: number): void {
    const { slots, entries, hashes } = this.#workspace;
    const width = this.#width;
    const mask = (slots.length - 1) | 0;
    for (let row = 0; row < count; row++) hashes[row] = entries[width * (start + row)];
    // Only to bring the slots into the cache together.
    this.#workspace.readHomeSlots(count);
    for (let row = 0; row < count; row++) {
      let at = hashes[row] >>> Math.clz32(mask);
      while (slots[at] !== 0) at = (at + 1) & mask;
      slots[at] = slotFor(hashes[row], start + row, at, mask);
    }
  }
}

function slotFor(hash: number, code: number, at: number, mask: number): number {
  const shift = Math.clz32(mask);
  const displaced = at === hash >>> shift ? 0 : (mask >> 1) + 1;
  return (hash << (32 - shift)) | displaced | (code + 1);
}
