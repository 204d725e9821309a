import { isBytes } from "../base/bytes.js";
import { checkInteger } from "../base/checks.js";
import { wrongType } from "../base/errors.js";
import { readPaddedWord, readWord } from "./functions/words.js";

const KAFKA_SEED = 0x9747b28c;
const MURMUR2_FACTOR = 0x5bd1e995;

/**
 * The partition, from 0 to `partitions - 1`, to which Kafka's Java producer sends a record with this
 * key. `keyBytes` is the key as it is serialized: for text, its UTF-8.
 */
export function kafkaPartition(keyBytes: Uint8Array, partitions: number): number {
  if (!isBytes(keyBytes)) {
    throw wrongType("The key must be a Uint8Array, such as Buffer.from(text)", keyBytes);
  }
  checkInteger("The number of partitions", partitions, 1, 0x7fffffff);
  // Kafka clears the sign bit, which differs from taking the absolute value.
  return (murmur2(keyBytes) & 0x7fffffff) % partitions;
}

function murmur2(bytes: Uint8Array): number {
  const { length } = bytes;
  let h = KAFKA_SEED ^ length;
  let at = 0;
  for (; at + 4 <= length; at += 4) {
    const k = Math.imul(readWord(bytes, at), MURMUR2_FACTOR);
    h = Math.imul(h, MURMUR2_FACTOR) ^ Math.imul(k ^ (k >>> 24), MURMUR2_FACTOR);
  }
  if (at < length) h = Math.imul(h ^ readPaddedWord(bytes, at, length), MURMUR2_FACTOR);
  h = Math.imul(h ^ (h >>> 13), MURMUR2_FACTOR);
  return h ^ (h >>> 15);
}
