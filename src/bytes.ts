import { describe } from "./describe.js";

/** A typed array's class name. Unlike `instanceof`, it holds for arrays of another realm. */
export function tagOf(value: unknown): string | false {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag];
}

export function isBytes(value: unknown): value is Uint8Array {
  return value instanceof Uint8Array || tagOf(value) === "Uint8Array";
}

export function checkBytes(bytes: Uint8Array): Uint8Array {
  if (isBytes(bytes)) return bytes;
  throw notBytes(bytes);
}

/** Apart from the check, which then stays small enough to inline. */
function notBytes(value: unknown): TypeError {
  return new TypeError(`Expected a Uint8Array, not ${describe(value)}`);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
