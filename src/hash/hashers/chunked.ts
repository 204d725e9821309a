// What the built-in streaming functions share. Each is a state of a few words and two steps,
// `absorb` and `finish`, which serve its one-shot calls and its hashers alike.
import { checkedEnd } from "../arguments.js";
import type { HashCode } from "./hash-code.js";
import { AbstractHashFunction, checkExpectedSize } from "./hash-function.js";
import type { Hasher } from "./hasher.js";
import { AbstractStreamingHasher } from "./streaming-hasher.js";

/** The state of a one-shot call. No foreign code runs while it is in use, so one is enough. */
const oneShotState = /* @__PURE__ */ new Int32Array(8);

export abstract class ChunkedHashFunction extends AbstractHashFunction {
  abstract readonly chunkSize: number;

  /** Sets up a state of at most 8 words. */
  abstract start(state: Int32Array): void;

  /** Takes in the whole chunks from `start` to `end`. */
  abstract absorb(state: Int32Array, bytes: Uint8Array, start: number, end: number): void;

  /** The hash of a stream of `length` bytes, whose last part, under a chunk, is `start` to `end`. */
  abstract finish(
    state: Int32Array,
    bytes: Uint8Array,
    start: number,
    end: number,
    length: number,
  ): HashCode;

  override hashBytes(bytes: Uint8Array, offset = 0, length?: number): HashCode {
    const end = checkedEnd(bytes, offset, length);
    const tail = end - ((end - offset) % this.chunkSize);
    this.start(oneShotState);
    if (tail > offset) this.absorb(oneShotState, bytes, offset, tail);
    return this.finish(oneShotState, bytes, tail, end, end - offset);
  }

  newHasher(expectedSize?: number): Hasher {
    checkExpectedSize(expectedSize);
    return new ChunkedHasher(this);
  }
}

const NO_BYTES = /* @__PURE__ */ new Uint8Array(0);

class ChunkedHasher extends AbstractStreamingHasher {
  readonly #function: ChunkedHashFunction;
  readonly #state = new Int32Array(8);
  #tail: Uint8Array = NO_BYTES;

  constructor(hashFunction: ChunkedHashFunction) {
    super(hashFunction.chunkSize);
    this.#function = hashFunction;
    hashFunction.start(this.#state);
  }

  protected process(bytes: Uint8Array, offset: number): void {
    this.processChunks(bytes, offset, offset + this.#function.chunkSize);
  }

  protected override processChunks(bytes: Uint8Array, start: number, end: number): void {
    this.#function.absorb(this.#state, bytes, start, end);
  }

  protected override processRemaining(chunk: Uint8Array): void {
    this.#tail = chunk;
  }

  protected makeHash(length: number): HashCode {
    const left = length % this.#function.chunkSize;
    return this.#function.finish(this.#state, this.#tail, 0, left, length);
  }
}
