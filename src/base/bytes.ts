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
  throw notBytes("Expected a Uint8Array", bytes);
}

/** `wrongType`, with the way to get bytes from what was given. */
export function notBytes(expectation: string, value: unknown): TypeError {
  const error = wrongType(expectation, value);
  if (value instanceof ArrayBuffer) error.message += ": wrap it in new Uint8Array(buffer)";
  if (Array.isArray(value)) error.message += ": convert it with Uint8Array.from(array)";
  if (ArrayBuffer.isView(value)) {
    error.message += ": for its bytes, use new Uint8Array(it.buffer, it.byteOffset, it.byteLength)";
  }
  return error;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
