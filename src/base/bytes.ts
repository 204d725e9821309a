import { wrongType } from "./errors.js";

/** A typed array's class name. Unlike `instanceof`, it holds for arrays of another realm. */
export function typedArrayName(value: unknown): string | false {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag];
}

export function isBytes(value: unknown): value is Uint8Array {
  return value instanceof Uint8Array || typedArrayName(value) === "Uint8Array";
}

export function checkBytes(bytes: Uint8Array): Uint8Array {
  if (isBytes(bytes)) return bytes;
  throw wrongType("Expected a Uint8Array", bytes);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
