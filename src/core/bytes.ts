import { describe } from "../describe.js";

/** A typed array's class name. Unlike `instanceof`, it holds for arrays of another realm. */
export function tagOf(value: unknown): string | false {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag];
}

export function checkBytes(name: string, value: unknown): asserts value is Uint8Array {
  if (!(value instanceof Uint8Array) && tagOf(value) !== "Uint8Array") {
    throw new TypeError(`${name} must be a Uint8Array, not ${describe(value)}`);
  }
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
