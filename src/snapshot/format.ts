// The saved format, which docs/format.md specifies. Every later release must read what it describes.

/** The bytes of "UNBOXED\0". */
export const MAGIC = [85, 78, 66, 79, 88, 69, 68, 0];
export const FORMAT_VERSION = 1;

// The offsets in the header.
export const VERSION_AT = 8;
export const KEY_KIND_AT = 10;
export const VALUE_KIND_AT = 11;
export const COUNT_AT = 12;
export const HEADER_FIELDS_BYTES = 20;

export const CHECKSUM_BYTES = 4;
export const LENGTH_BYTES = 4;
/** A block ends with the entry that brings it to this many bytes. */
export const BLOCK_BYTES = 1 << 20;
