// The saved format, written from docs/format.md with zlib's CRC-32 and none of the library's code.
import { crc32 } from "node:zlib";

export function uint32(value) {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32LE(value);
  return bytes;
}

/** Frames the payloads of blocks, with correct lengths and checksums. */
export function assemble({ version = 1, keyKind, valueKind, count, blocks }) {
  const header = Buffer.alloc(20);
  header.write("UNBOXED\0");
  header.writeUInt16LE(version, 8);
  header.set([keyKind, valueKind], 10);
  header.writeBigUInt64LE(BigInt(count), 12);
  let crc = 0;
  const parts = [header, ...blocks.flatMap((block) => [uint32(block.length), block])];
  return Buffer.concat(
    parts.flatMap((part) => {
      if (part.length > 0) crc = crc32(part, crc);
      return [part, uint32(crc)];
    }),
  );
}

export function disassemble(saved) {
  const bytes = Buffer.from(saved);
  const blocks = [];
  for (let at = 24; at < bytes.length; at += blocks.at(-1).length + 12) {
    blocks.push(bytes.subarray(at + 8, at + 8 + bytes.readUInt32LE(at)));
  }
  return {
    keyKind: bytes[10],
    valueKind: bytes[11],
    count: Number(bytes.readBigUInt64LE(12)),
    blocks,
  };
}
