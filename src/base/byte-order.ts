// Signed integers in either byte order, by shifts: a DataView would have to be made for each array.

export const HOST_IS_LITTLE_ENDIAN: boolean = /* @__PURE__ */ (() =>
  new Uint8Array(Uint16Array.of(1).buffer)[0] === 1)();

export function getInt16(bytes: Uint8Array, at: number, littleEndian: boolean): number {
  return littleEndian
    ? ((bytes[at + 1] << 24) >> 16) | bytes[at]
    : ((bytes[at] << 24) >> 16) | bytes[at + 1];
}

export function putInt16(value: number, bytes: Uint8Array, at: number, littleEndian: boolean) {
  bytes[at] = littleEndian ? value : value >> 8;
  bytes[at + 1] = littleEndian ? value >> 8 : value;
}

export function getInt32(bytes: Uint8Array, at: number, littleEndian: boolean): number {
  const word = (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
  return littleEndian ? reverseBytes(word) : word;
}

export function putInt32(value: number, bytes: Uint8Array, at: number, littleEndian: boolean) {
  const word = littleEndian ? reverseBytes(value) : value;
  bytes[at] = word >> 24;
  bytes[at + 1] = word >> 16;
  bytes[at + 2] = word >> 8;
  bytes[at + 3] = word;
}

function reverseBytes(word: number): number {
  return (word << 24) | ((word & 0xff00) << 8) | ((word >> 8) & 0xff00) | (word >>> 24);
}
