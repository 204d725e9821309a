// Keys and values of any length in a block: a length, then that many bytes.
import type { Serializer } from "../serializers/serializer.js";
import { type Block, invalid } from "./block.js";
import { LENGTH_BYTES } from "./format.js";

export function appendItem(
  block: Block,
  source: Uint8Array,
  start = 0,
  end: number = source.length,
): void {
  const offset = block.append(LENGTH_BYTES + end - start);
  const { bytes } = block;
  block.view.setUint32(offset, end - start, true);
  for (let i = start, to = offset + LENGTH_BYTES; i < end; i++) bytes[to++] = source[i];
}

/** Passes over an item, and returns where its bytes start. They end at the block's `offset`. */
export function passItem(block: Block): number {
  return block.take(block.view.getUint32(block.take(LENGTH_BYTES), true));
}

export function takeItem<T>(block: Block, serializer: Serializer<T>): T {
  const item = block.bytes.subarray(passItem(block), block.offset);
  try {
    return serializer.decode(item);
  } catch (cause) {
    throw unreadable(cause);
  }
}

/** The error for an item at which its serializer threw. */
export function unreadable(cause: unknown, step = ""): RangeError {
  const error = invalid(`malformed, or was written with another serializer: ${step}${cause}`);
  return Object.assign(error, { cause });
}
