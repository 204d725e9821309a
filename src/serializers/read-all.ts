import { isBytes } from "../base/bytes.js";
import { checkCount, checkObject } from "../base/checks.js";
import { inContext, wrongType } from "../base/errors.js";
import { checkOptionNames } from "../base/unused-arguments.js";
import { toCodec } from "./custom.js";
import type { Serializer } from "./serializer.js";

/** The settings of `readAll`. */
export interface ReadAllOptions {
  /** The most bytes that one value may take. It bounds what a corrupt length can have buffered. */
  readonly maxSize?: number;
}

const MIN_CAPACITY = 4096;

/**
 * The bytes that have arrived and are not yet read. Chunks are copied in, as a source may reuse its
 * buffer, and never overwritten, as a user's serializer may have returned a view of them.
 */
class Backlog {
  #buffer = new Uint8Array(0);
  #start = 0;
  #end = 0;

  get length(): number {
    return this.#end - this.#start;
  }

  view(): Uint8Array {
    return this.#buffer.subarray(this.#start, this.#end);
  }

  drop(count: number): void {
    this.#start += count;
  }

  append(chunk: Uint8Array): void {
    if (this.#end + chunk.length > this.#buffer.length) {
      // Doubling keeps the copying linear. Only bytes received count, never a length prefix.
      const unread = this.view();
      this.#buffer = new Uint8Array(Math.max(2 * unread.length + chunk.length, MIN_CAPACITY));
      this.#buffer.set(unread);
      this.#start = 0;
      this.#end = unread.length;
    }
    this.#buffer.set(chunk, this.#end);
    this.#end += chunk.length;
  }
}

/**
 * Decodes values that stand back to back in a stream, however it is cut into chunks. Each is given
 * as soon as its last byte arrives. A stream that ends inside a value throws a `RangeError`.
 */
export async function* readAll<T>(
  serializer: Serializer<T>,
  chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
  options: ReadAllOptions = {},
): AsyncGenerator<T, void, undefined> {
  const codec = toCodec(serializer);
  if (codec.fixedSize === 0) throw zeroSize();
  checkObject("options", options);
  checkOptionNames(options, ["maxSize"], "readAll takes { maxSize }");
  const { maxSize = Number.MAX_SAFE_INTEGER } = options;
  checkCount("The maxSize", maxSize);
  const backlog = new Backlog();
  let position = 0;
  let needed = 1;

  function* wholeValues(): Generator<T> {
    const bytes = backlog.view();
    try {
      for (let offset = 0; offset < bytes.length; offset += needed) {
        needed = codec.extentAt(bytes, offset);
        if (needed === 0) throw zeroSize();
        if (needed > maxSize) throw new RangeError(`It takes more than maxSize, ${maxSize} bytes`);
        if (needed > backlog.length) return;
        yield codec.get(bytes, offset);
        backlog.drop(needed);
        position += needed;
      }
    } catch (cause) {
      throw inContext(`Bad value at byte ${position} of the stream`, cause);
    }
    needed = 1;
  }

  for await (const chunk of chunks) {
    if (!isBytes(chunk)) throw wrongType("readAll takes an iterable of Uint8Array chunks", chunk);
    backlog.append(chunk);
    // `yield*` would spend two more promises on each value.
    if (backlog.length >= needed) for (const value of wholeValues()) yield value;
  }
  if (backlog.length === 0) return;
  const earlyEnd = `The stream ends early, inside the value at byte ${position}`;
  try {
    codec.sizeAt(backlog.view(), 0);
  } catch (cause) {
    throw new RangeError(`${earlyEnd}: ${(cause as Error)?.message}`, { cause });
  }
  throw new RangeError(earlyEnd);
}

function zeroSize(): RangeError {
  return new RangeError("readAll cannot read values of zero bytes: they would never end");
}
