import { HOST_IS_LITTLE_ENDIAN } from "./byte-order.js";

/** The exports of a module that imports nothing, or `null` where it cannot run. */
export function instantiateWasm<Exports>(base64: string): Exports | null {
  // Its memory is little-endian, and is read through typed arrays.
  if (!HOST_IS_LITTLE_ENDIAN) return null;
  try {
    const bytes = Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));
    return new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as Exports;
  } catch {
    // No WebAssembly, no SIMD, no address space, or a content security policy that forbids it.
    return null;
  }
}
