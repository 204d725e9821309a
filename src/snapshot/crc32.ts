let table: Int32Array | undefined;

/** `table[256 * n + byte]` is the remainder of `byte` followed by `n` zero bytes. */
function makeTable(): Int32Array {
  return new Int32Array(1024).map((_, i) => {
    let remainder = i & 255;
    for (let bit = ((i >> 8) + 1) * 8; bit > 0; bit--) {
      remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
    }
    return remainder;
  });
}

/** Continues the CRC-32 `crc`, as zlib computes it, over a range of bytes. */
export function crc32(crc: number, view: DataView, start: number, end: number): number {
  table ??= makeTable();
  const t = table;
  let r = ~crc;
  let at = start;
  // Four bytes a step: their lookups do not wait for each other, as single bytes' do.
  for (; at + 4 <= end; at += 4) {
    r ^= view.getInt32(at, true);
    r = t[768 + (r & 255)] ^ t[512 + ((r >> 8) & 255)] ^ t[256 + ((r >> 16) & 255)] ^ t[r >>> 24];
  }
  for (; at < end; at++) r = t[(r ^ view.getUint8(at)) & 255] ^ (r >>> 8);
  return ~r;
}
