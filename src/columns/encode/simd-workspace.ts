// A workspace in WebAssembly memory, whose passes are those of workspace.wat. It makes `factorize`
// up to 3 times as fast as the same passes in JavaScript.

import { instantiateWasm } from "../../base/wasm.js";
import { WASM_BASE64 } from "../../generated/workspace-wasm.js";
import type { KeyWidth } from "./code-table.js";
import { BLOCK_ROWS, type Workspace } from "./workspace.js";

/** What the module's memory holds. */
const MAX_SLOTS = 2 ** 22;

type Region = "keys" | "hashes" | "seconds" | "codes" | "pending" | "slots" | "entries";
type Pass = "hashNarrow" | "hashWide" | "readHomeSlots" | "checkSeconds" | "listPending";
type Kernel = Record<Region, WebAssembly.Global> &
  Record<Pass, (end: number, seedOrMask: number) => number> & { memory: WebAssembly.Memory };

/**
 * Kept between calls: the page faults of a new memory cost more than SIMD gains. `null` if refused.
 */
let instance: Kernel | null | undefined;

/**
 * An empty table of `length` slots, if WebAssembly can hold it. All of these share one memory, so
 * making one ends the use of the one before, whose entries it inherits.
 */
export function simdWorkspace(length: number, width: KeyWidth): Workspace | undefined {
  if (length > MAX_SLOTS) return undefined;
  if (instance === undefined) instance = instantiateWasm<Kernel>(WASM_BASE64);
  const kernel = instance;
  if (!kernel) return undefined;
  const view = (region: Region, words: number) =>
    new Int32Array(kernel.memory.buffer, kernel[region].value, words);
  const blockKeys = view("keys", 2 * BLOCK_ROWS);
  const hash = width === 1 ? kernel.hashNarrow : kernel.hashWide;
  const mask = length - 1;
  return {
    width,
    slots: view("slots", length).fill(0),
    entries: view("entries", (width * length) / 2),
    hashes: view("hashes", BLOCK_ROWS),
    seconds: view("seconds", BLOCK_ROWS),
    codes: view("codes", BLOCK_ROWS),
    pending: view("pending", BLOCK_ROWS),
    lookUp(keys, seed) {
      const end = keys.byteLength / width;
      blockKeys.set(keys);
      hash(end, seed);
      kernel.readHomeSlots(end, mask);
      if (width === 2) kernel.checkSeconds(end, mask);
      return kernel.listPending(end, mask);
    },
    readHomeSlots: (count) => kernel.readHomeSlots(4 * count, mask),
  };
}
