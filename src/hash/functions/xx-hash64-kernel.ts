// The way in and out of xx-hash64.wat, which is ten times as fast as JavaScript on long input.
import { copyInto } from "../../base/copy-bytes.js";
import { instantiateWasm } from "../../base/wasm.js";
import { WASM_BASE64 } from "../../generated/xx-hash64-wasm.js";
import { HashCode } from "../hashers/hash-code.js";
import type { Word64 } from "./word64.js";

interface XxHash64Exports {
  readonly memory: WebAssembly.Memory;
  absorb(end: number): void;
  hash(length: number, seedHigh: number, seedLow: number): void;
}

/** How much input is copied in at a time: little enough to stay in the CPU's nearest cache. */
export const KERNEL_BYTES: number = 1 << 14;
const RESULT_WORD = 8;
const INPUT_OFFSET = 64;

class XxHash64Kernel {
  private readonly absorbInput: XxHash64Exports["absorb"];
  private readonly hashInput: XxHash64Exports["hash"];
  private readonly words: Int32Array;
  private readonly input: Uint8Array;

  constructor({ memory, absorb, hash }: XxHash64Exports) {
    this.absorbInput = absorb;
    this.hashInput = hash;
    this.words = new Int32Array(memory.buffer);
    this.input = new Uint8Array(memory.buffer, INPUT_OFFSET, KERNEL_BYTES);
  }

  /** The hash of at most `KERNEL_BYTES`. */
  hash(seed: Word64, bytes: Uint8Array, start: number, end: number): HashCode {
    this.copyIn(bytes, start, end);
    this.hashInput(end - start, seed.high, seed.low);
    return HashCode.fromWords(64, this.words[RESULT_WORD], this.words[RESULT_WORD + 1]);
  }

  /** Takes whole chunks into `lanes`, each of which has its low half first. */
  absorb(lanes: Int32Array, bytes: Uint8Array, start: number, end: number): void {
    this.words.set(lanes);
    for (let at = start; at < end; at += KERNEL_BYTES) {
      const stop = Math.min(at + KERNEL_BYTES, end);
      this.copyIn(bytes, at, stop);
      this.absorbInput(stop - at);
    }
    for (let i = 0; i < lanes.length; i++) lanes[i] = this.words[i];
  }

  private copyIn(bytes: Uint8Array, start: number, end: number): void {
    if (end - start === bytes.length) this.input.set(bytes);
    else copyInto(bytes, start, end, this.input, 0);
  }
}

let xxKernel: XxHash64Kernel | null | undefined;

/** Compiled at first use. `null` where WebAssembly is refused. */
export function xxHash64Kernel(): XxHash64Kernel | null {
  if (xxKernel === undefined) {
    const compiled = instantiateWasm<XxHash64Exports>(WASM_BASE64);
    xxKernel = compiled && new XxHash64Kernel(compiled);
  }
  return xxKernel;
}
