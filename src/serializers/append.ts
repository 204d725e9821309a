// Any serializer's way into a draft. It is apart from the codecs, which `unboxed` does not load.
import { checkCount } from "../base/checks.js";
import { wrongType } from "../base/errors.js";
import { VERSION } from "../base/version.js";
import type { Draft } from "./draft.js";
import type { Serializer } from "./serializer.js";

/** Registered, since each entry point is bundled with a copy of this module. */
const APPENDS: unique symbol = /* @__PURE__ */ Symbol.for("unboxed.appends");

/** One of our serializers, which are trusted to write straight to a draft. */
export abstract class Appender<T> {
  /** Checks `value` and adds its bytes to `draft`, reading no part of it twice. */
  abstract append(value: T, draft: Draft): void;

  /** The version whose drafts it knows. */
  get [APPENDS](): string {
    return VERSION;
  }
}

export function isAppender<T>(serializer: object): serializer is Appender<T> {
  return (serializer as Appender<T>)[APPENDS] === VERSION;
}

type Writer<T> = Pick<Serializer<T>, "write"> & Partial<Serializer<T>>;

const LONGEST_KEPT_BLANK = 256;
/** Arrays of zeros, by their length. One is taken off while it is lent. */
const blanks: (Uint8Array | undefined)[] = [];

/**
 * `append` for a user's serializer. Its `write` always gets zeros, of just the right length, so it
 * may skip bytes, write to the end of the array, or throw halfway.
 */
export function appendCustom<T>(writer: Writer<T>, value: T, draft: Draft): void {
  const size = promisedSize(writer, value);
  const isKept = size <= LONGEST_KEPT_BLANK;
  const blank = isKept && blanks[size]?.length === size ? blanks[size] : new Uint8Array(size);
  if (isKept) blanks[size] = undefined;
  const written = writer.write(value, blank, 0);
  if (written !== size) throw brokenPromise(size, written);
  if (blank.length !== size) throw new TypeError("write must not transfer the buffer of its bytes");
  draft.append(blank);
  if (!isKept) return;
  for (let i = 0; i < size; i++) blank[i] = 0;
  blanks[size] = blank;
}

function promisedSize<T>(writer: Writer<T>, value: T): number {
  const { fixedSize } = writer;
  const size = (writer.sizeOf?.(value) ?? fixedSize) as number;
  checkCount("The result of sizeOf", size);
  if (size !== (fixedSize ?? size)) throw brokenPromise(fixedSize as number, size);
  return size;
}

function brokenPromise(size: number, result: unknown): TypeError {
  return wrongType(`sizeOf and write must both return the size, ${size}`, result);
}
