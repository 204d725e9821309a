import { wrongType } from "../base/errors.js";

/**
 * Turns values of one type into bytes and back. Any object of this shape works wherever a
 * ready-made serializer does.
 *
 * A value of the wrong type throws a `TypeError`. A value that does not fit, a bad offset, too few
 * bytes and malformed bytes throw a `RangeError`. A write that throws has written nothing, and a
 * value that was read shares no memory with the bytes.
 */
export interface Serializer<T> {
  /** The size in bytes of every value, or `undefined` if sizes vary. */
  readonly fixedSize: number | undefined;
  /** The id of the OrientDB serializer with the same format, if there is one. */
  readonly id: number | undefined;
  /** Whether `null` can be written. */
  readonly nullable: boolean;
  /** The twin that uses the host's byte order. */
  readonly native: Serializer<T>;

  /** The bytes of `value`, in a new array. */
  encode(value: T): Uint8Array;
  /** The value that fills `bytes`. Throws if bytes are missing or left over. */
  decode(bytes: Uint8Array): T;
  /** Writes `value` at `offset` and returns the number of bytes written. */
  write(value: T, bytes: Uint8Array, offset: number): number;
  /** The value that starts at `offset`. */
  read(bytes: Uint8Array, offset: number): T;
  /** How many bytes `write` takes for `value`. Throws if the value cannot be written. */
  sizeOf(value: T): number;
  /** How many bytes the value at `offset` takes. Throws if they are not all there. */
  sizeAt(bytes: Uint8Array, offset: number): number;
  /** The value as it will read back: cut, rounded or copied. Equals `decode(encode(value))`. */
  preprocess(value: T): T;
}

/** The type of the values that a serializer writes and reads. */
export type ValueOf<S> = S extends Serializer<infer T> ? T : never;

/** Returns `options[name]`, which must be a serializer. */
export function checkSerializer<T>(options: unknown, name: string): Serializer<T> {
  const serializer = (options as Record<string, Serializer<T>> | undefined)?.[name];
  if (typeof serializer?.decode === "function") return serializer;
  throw wrongType(`options.${name} must be a serializer`, serializer);
}
