import { checkNumber } from "../../base/checks.js";
import { checkedEnd, checkLong } from "../arguments.js";
import { highHalf, lowHalf, splitLong } from "../bits.js";
import { ChunkedHashFunction } from "../hashers/chunked.js";
import { HashCode } from "../hashers/hash-code.js";
import type { HashFunction } from "../hashers/hash-function.js";
import { Word64 } from "./word64.js";
import { readWord } from "./words.js";
import { KERNEL_BYTES, xxHash64Kernel } from "./xx-hash64-kernel.js";

const PRIME_1 = /* @__PURE__ */ new Word64(0x9e3779b1, 0x85ebca87);
const PRIME_2 = /* @__PURE__ */ new Word64(0xc2b2ae3d, 0x27d4eb4f);
const PRIME_3 = /* @__PURE__ */ new Word64(0x165667b1, 0x9e3779f9);
const PRIME_4 = /* @__PURE__ */ new Word64(0x85ebca77, 0xc2b2ae63);
const PRIME_5 = /* @__PURE__ */ new Word64(0x27d4eb2f, 0x165667c5);
const MINUS_PRIME_1 = /* @__PURE__ */ new Word64(0x61c8864e, 0x7a143579);
const MERGE_ROTATIONS = [1, 7, 12, 18];

// Working registers: a lane or the hash, and the word on its way in.
const accumulator = /* @__PURE__ */ new Word64();
const incoming = /* @__PURE__ */ new Word64();

/**
 * xxHash's XXH64, the fastest function here on long input. The seed is a 64-bit bigint, or a safe
 * integer. It runs in WebAssembly where that is allowed, and gives the same codes elsewhere.
 */
export function xxHash64(seed: bigint | number = 0n): HashFunction {
  if (typeof seed !== "bigint") {
    checkNumber("The seed", seed, Number.isSafeInteger(seed), "a bigint or a safe integer");
  }
  splitLong(checkLong("The seed", BigInt(seed)));
  return new XxHash64(new Word64(highHalf(), lowHalf()));
}

/** The state is four lanes, each of which takes eight bytes of every chunk. */
class XxHash64 extends ChunkedHashFunction {
  readonly bits = 64;
  readonly chunkSize = 32;
  private readonly seed: Word64;

  constructor(seed: Word64) {
    super();
    this.seed = seed;
  }

  start(lanes: Int32Array): void {
    const seed = this.seed;
    setLane(lanes, 0, accumulator.set(seed).add(PRIME_1).add(PRIME_2));
    setLane(lanes, 1, accumulator.set(seed).add(PRIME_2));
    setLane(lanes, 2, seed);
    setLane(lanes, 3, accumulator.set(seed).add(MINUS_PRIME_1));
  }

  absorb(lanes: Int32Array, bytes: Uint8Array, start: number, end: number): void {
    const kernel = xxHash64Kernel();
    if (kernel !== null) {
      kernel.absorb(lanes, bytes, start, end);
      return;
    }
    for (let at = start, lane = 0; at < end; at += 8, lane = (lane + 1) & 3) {
      getLane(lanes, lane, accumulator).add(incoming.read(bytes, at).multiply(PRIME_2));
      setLane(lanes, lane, accumulator.rotateLeft(31).multiply(PRIME_1));
    }
  }

  finish(
    lanes: Int32Array,
    bytes: Uint8Array,
    start: number,
    end: number,
    length: number,
  ): HashCode {
    const h = length < 32 ? accumulator.set(this.seed).add(PRIME_5) : mergeLanes(lanes);
    h.add(incoming.setNumber(length));
    let at = start;
    for (; at + 8 <= end; at += 8) {
      h.xor(scrambleLane(incoming.read(bytes, at)));
      h.rotateLeft(27).multiply(PRIME_1).add(PRIME_4);
    }
    for (; at + 4 <= end; at += 4) {
      h.xor(incoming.setHalves(0, readWord(bytes, at)).multiply(PRIME_1));
      h.rotateLeft(23).multiply(PRIME_2).add(PRIME_3);
    }
    for (; at < end; at++) {
      h.xor(incoming.setHalves(0, bytes[at]).multiply(PRIME_5)).rotateLeft(11).multiply(PRIME_1);
    }
    h.xorShift(33).multiply(PRIME_2);
    h.xor(incoming.setHalves(h.high >>> 29, (h.high << 3) | (h.low >>> 29)));
    h.multiply(PRIME_3).xorShift(32);
    return HashCode.fromWords(64, h.low, h.high);
  }

  override hashBytes(bytes: Uint8Array, offset = 0, length?: number): HashCode {
    const end = checkedEnd(bytes, offset, length);
    const kernel = xxHash64Kernel();
    return kernel !== null && end - offset <= KERNEL_BYTES
      ? kernel.hash(this.seed, bytes, offset, end)
      : super.hashBytes(bytes, offset, end - offset);
  }
}

function getLane(lanes: Int32Array, lane: number, register: Word64): Word64 {
  return register.setHalves(lanes[2 * lane + 1], lanes[2 * lane]);
}

function setLane(lanes: Int32Array, lane: number, value: Word64): void {
  lanes[2 * lane] = value.low;
  lanes[2 * lane + 1] = value.high;
}

function scrambleLane(value: Word64): Word64 {
  return value.multiply(PRIME_2).rotateLeft(31).multiply(PRIME_1);
}

function mergeLanes(lanes: Int32Array): Word64 {
  const h = accumulator.setHalves(0, 0);
  for (let lane = 0; lane < 4; lane++) {
    h.add(getLane(lanes, lane, incoming).rotateLeft(MERGE_ROTATIONS[lane]));
  }
  for (let lane = 0; lane < 4; lane++) {
    h.xor(scrambleLane(getLane(lanes, lane, incoming)));
    h.multiply(PRIME_1).add(PRIME_4);
  }
  return h;
}
