// Appends a value to a `WriteBuffer`, with any serializer. `PackedMap` needs this and no codec.
import { checkCount } from "../base/checks.js";
import { wrongType } from "../base/errors.js";
import { VERSION } from "../base/version.js";
import type { WriteBuffer } from "../base/write-buffer.js";
import type { Serializer } from "./serializer.js";

/** Registered, since each entry point is bundled with a copy of this module. */
const APPENDS: unique symbol = /* @__PURE__ */ Symbol.for("unboxed.appends");

/** One of our serializers, which are trusted to write straight to a buffer. */
export abstract class Appender<T> {
  /** Checks `value` and adds its bytes to `buffer`, reading no part of it twice. */
  abstract append(value: T, buffer: WriteBuffer): void;

  /** Its version, since another version may have another `WriteBuffer`. */
  get [APPENDS](): string {
    return VERSION;
  }
}

export function isAppender<T>(serializer: object): serializer is Appender<T> {
  return (serializer as Appender<T>)[APPENDS] === VERSION;
}

type Writer<T> = Pick<Serializer<T>, "write"> & Partial<Serializer<T>>;

const LONGEST_KEPT = 256;
/**
 * Arrays of zeros, by their length. One is taken off while it is in use. A borrowed `WriteBuffer`
 * cannot serve, as it is longer and has leftovers. Reuse doubles the speed of a 100-byte write.
 */
const zeroedArrays: (Uint8Array | undefined)[] = [];

/**
 * `append` for a user's serializer. Its `write` always gets zeros, of just the right length, so it
 * may skip bytes, write to the end of the array, or throw halfway.
 */
export function appendCustom<T>(writer: Writer<T>, value: T, buffer: WriteBuffer): void {
  const size = declaredSize(writer, value);
  const isKept = size <= LONGEST_KEPT;
  const zeroed =
    isKept && zeroedArrays[size]?.length === size ? zeroedArrays[size] : new Uint8Array(size);
  if (isKept) zeroedArrays[size] = undefined;
  const written = writer.write(value, zeroed, 0);
  if (written !== size) throw sizeMismatch(size, written);
  if (zeroed.length !== size)
    throw new TypeError("write must not transfer the buffer of its bytes");
  buffer.append(zeroed);
  if (!isKept) return;
  for (let i = 0; i < size; i++) zeroed[i] = 0;
  zeroedArrays[size] = zeroed;
}

function declaredSize<T>(writer: Writer<T>, value: T): number {
  const { fixedSize } = writer;
  const size = (writer.sizeOf?.(value) ?? fixedSize) as number;
  checkCount("The result of sizeOf", size);
  if (size !== (fixedSize ?? size)) throw sizeMismatch(fixedSize as number, size);
  return size;
}

function sizeMismatch(size: number, result: unknown): TypeError {
  return wrongType(`sizeOf and write must both return the size, ${size}`, result);
}
