// The memory of a hash table, and the passes that find the keys in their home slots.
//
// A key is one or two int32s. Its first word can be recovered from its hash, so only the hash is
// stored. The hash's top bits name the key's home slot. A slot is one int32: 0 if free,
// or else, from the top down,
//
//   the other bits of the hash | a "displaced" bit | the code plus 1
//
// So one read recognises a key at home: the slot's number and contents give the whole hash.
//
// Rows go through in blocks, in short passes with no branch that depends on the data, so that many
// cache misses overlap. workspace.wat holds the same passes in SIMD.
import type { KeyWidth } from "./code-table.js";

export const BLOCK_ROWS = 1024;

export interface Workspace {
  readonly width: KeyWidth;
  /** A power of two of them, at most half in use. */
  readonly slots: Int32Array;
  /** For each code, the hash, then the key's second word if it has one. */
  readonly entries: Int32Array;
  /** For each row of the block. */
  readonly hashes: Int32Array;
  readonly seconds: Int32Array;
  readonly codes: Int32Array;
  /** The rows of the block whose key is not in its home slot, in order. */
  readonly pending: Int32Array;
  /** Fills the block's arrays from at most BLOCK_ROWS keys. Returns how many rows are pending. */
  lookUp(keys: Int32Array, seed: number): number;
  /** Reads the home slots of the first `count` hashes into `codes`. */
  readHomeSlots(count: number): void;
}

// Shared by all tables, and valid from one `lookUp` to the next. As constants of the module, they
// let the compiler fold their addresses and lengths into the loops.
const blockHashes = /* @__PURE__ */ new Int32Array(BLOCK_ROWS);
const blockSeconds = /* @__PURE__ */ new Int32Array(BLOCK_ROWS);
const blockCodes = /* @__PURE__ */ new Int32Array(BLOCK_ROWS);
const blockPending = /* @__PURE__ */ new Int32Array(BLOCK_ROWS);

/** An empty table of `length` slots, with the passes in JavaScript. */
export function plainWorkspace(length: number, width: KeyWidth): Workspace {
  const slots = new Int32Array(length);
  const entries = new Int32Array((width * length) / 2);
  return {
    width,
    slots,
    entries,
    hashes: blockHashes,
    seconds: blockSeconds,
    codes: blockCodes,
    pending: blockPending,
    lookUp(keys, seed) {
      const count = keys.length / width;
      if (width === 1) hashNarrow(keys, seed);
      else hashWide(keys, seed);
      readHomeSlots(slots, count);
      if (width === 2) checkSeconds(entries, length - 1, count);
      return listPending(length - 1, count);
    },
    readHomeSlots: (count) => readHomeSlots(slots, count),
  };
}

/**
 * MurmurHash3's finaliser without its outer shifts: they cost a tenth of a small table's time, and
 * the top bits are well mixed without them. A constant, so that loops inline it unchecked.
 */
export const mixWord = (word: number): number => {
  const product = Math.imul(word, 0x85ebca6b);
  return Math.imul(product ^ (product >>> 15), 0xc2b2ae35);
};

/** The inverse of `mixWord`. Each factor is the inverse of one there, modulo 2^32. */
function unmixWord(hash: number): number {
  const shifted = Math.imul(hash, 0x7ed1b41d);
  return Math.imul(shifted ^ (shifted >>> 15) ^ (shifted >>> 30), 0xa5cb9243);
}

/** Turns entries that were hashed with `seed` back into their keys. */
export function recoverKeys(entries: Int32Array, width: KeyWidth, seed: number): Int32Array {
  for (let at = 0; at < entries.length; at += width) {
    const salt = width === 2 ? mixWord(entries[at + 1] ^ seed) : 0;
    entries[at] = unmixWord(entries[at]) ^ (width === 2 ? salt ^ (salt >>> 16) : seed);
  }
  return entries;
}

function hashNarrow(keys: Int32Array, seed: number): void {
  for (let row = 0; row < keys.length; row++) blockHashes[row] = mixWord(keys[row] ^ seed);
}

function hashWide(keys: Int32Array, seed: number): void {
  for (let row = 0; row < keys.length >> 1; row++) {
    const second = keys[2 * row + 1];
    const salt = mixWord(second ^ seed);
    blockSeconds[row] = second;
    blockHashes[row] = mixWord(keys[2 * row] ^ salt ^ (salt >>> 16));
  }
}

/** A loop of its own: the shorter it is, the more of its reads are in flight at once. */
function readHomeSlots(slots: Int32Array, count: number): void {
  const shift = Math.clz32(slots.length - 1);
  for (let row = 0; row < count; row++) blockCodes[row] = slots[blockHashes[row] >>> shift];
}

/** Makes a home slot look free if its key has another second word. */
function checkSeconds(entries: Int32Array, mask: number, count: number): void {
  for (let row = 0; row < count; row++) {
    const slot = blockCodes[row];
    // The mask drops all but the code, and keeps a free slot's read within the array.
    blockCodes[row] = slot & -+(entries[((slot << 1) - 1) & mask] === blockSeconds[row]);
  }
}

/** Turns home slots into codes. Lists the rows whose key is not at home, and returns how many. */
function listPending(mask: number, count: number): number {
  const slotBits = 32 - Math.clz32(mask);
  const aboveCode = ~(mask >> 1);
  let listed = 0;
  for (let row = 0; row < count; row++) {
    const code = ((blockCodes[row] ^ (blockHashes[row] << slotBits)) - 1) | 0;
    blockCodes[row] = code;
    blockPending[listed] = row;
    listed = (listed + +((code & aboveCode) !== 0)) | 0;
  }
  return listed;
}
