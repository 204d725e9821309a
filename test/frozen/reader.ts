// A reader of the frozen format, written from docs/format.md. It imports nothing.

const mul = (a, b) => Math.imul(a, b) >>> 0;
const add = (...words) => words.reduce((sum, word) => sum + word) >>> 0;
const rotl = (x, bits) => ((x << bits) | (x >>> (32 - bits))) >>> 0;
const reduce = (x, n) => Math.trunc((x >>> 0) * (n / 2 ** 32));

function wordsOf(bytes) {
  return Array.from({ length: bytes.length / 4 }, (_, i) => bytes.readUInt32LE(4 * i));
}

export function checksum(bytes) {
  const [P1, P2, P3, P4, P5] = [0x9e3779b1, 0x85ebca77, 0xc2b2ae3d, 0x27d4eb2f, 0x165667b1];
  const words = wordsOf(bytes);
  const grouped = words.length - (words.length % 4);
  const v = [add(P1, P2), P2, 0, -P1 >>> 0];
  for (let i = 0; i < grouped; i++) v[i % 4] = mul(rotl(add(v[i % 4], mul(words[i], P2)), 13), P1);
  let h = grouped ? add(rotl(v[0], 1), rotl(v[1], 7), rotl(v[2], 12), rotl(v[3], 18)) : P5;
  h = add(h, bytes.length);
  for (const w of words.slice(grouped)) h = mul(rotl(add(h, mul(w, P3)), 17), P4);
  h = mul(h ^ (h >>> 15), P2);
  h = mul(h ^ (h >>> 13), P3);
  return (h ^ (h >>> 16)) >>> 0;
}

function mix(word) {
  let x = mul(word ^ (word >>> 16), 0x85ebca6b);
  x = mul(x ^ (x >>> 13), 0xc2b2ae35);
  return (x ^ (x >>> 16)) >>> 0;
}

function hashesOfBytes(key, seed0, seed1) {
  let [a, b, c, d] = [seed0, seed1, seed0 ^ 0x6c796765, seed1 ^ 0x74656462];
  function round() {
    a = add(a, b);
    b = rotl(b, 5) ^ a;
    a = rotl(a, 16);
    c = add(c, d);
    d = rotl(d, 8) ^ c;
    a = add(a, d);
    d = rotl(d, 7) ^ a;
    c = add(c, b);
    b = rotl(b, 13) ^ c;
    c = rotl(c, 16);
  }
  const zeros = Buffer.alloc(3 - (key.length % 4));
  for (const w of wordsOf(Buffer.concat([key, zeros, Buffer.of(key.length % 256)]))) {
    d ^= w;
    round();
    a ^= w;
  }
  c ^= 0xff;
  for (let i = 0; i < 3; i++) round();
  return [b ^ d, a ^ c];
}

const WIDTHS = { 0: 0, 1: 4, 2: 8, 3: 8, 4: 4, 5: 4, 6: 8, 7: 4, 8: 4, 64: 0 };
const HAS_OFFSETS = [4, 5, 7, 8];

function must(condition, what) {
  if (!condition) throw new Error(`Against the format: ${what}`);
}

/** Keys and values go in and come out as their bytes. It also checks what only a writer must keep to. */
export function readFrozen(input) {
  const file = Buffer.from(input);
  must(file.toString("latin1", 0, 8) === "UNBOXEDF", "the magic");
  must(checksum(file.subarray(0, 44)) === file.readUInt32LE(44), "the header's checksum");
  must(file.readUInt16LE(8) === 1, "the version");
  const [keyKind, valueKind] = file.subarray(10, 12);
  const [count, buckets, slots, seed0, seed1, keyBytes, valueBytes, sum] = wordsOf(
    file.subarray(12, 44),
  );
  must(buckets > 0 && slots > count, "the sizes");
  must(checksum(file.subarray(48)) === sum, "the checksum");

  const width = WIDTHS[keyKind] + WIDTHS[valueKind];
  let end = 48;
  const [pilots, remap, ids, keySection, valueSection, entries] = [
    2 * buckets,
    4 * (slots - count),
    valueKind === 64 ? 4 * count : 0,
    keyBytes,
    valueBytes,
    (count + 1) * width,
  ].map((length) => {
    const start = end;
    for (end += length; end % 8 !== 0; end++) must(file[end] === 0, "the padding");
    return file.subarray(start, start + length);
  });
  must(end === file.length, "the length");

  function partOf(kind, offset, section) {
    const field = (entry) => entries.subarray(entry * width + offset).subarray(0, WIDTHS[kind]);
    if (!HAS_OFFSETS.includes(kind)) {
      must(section.length === 0 && field(count).every((byte) => byte === 0), "the closing entry");
      return field;
    }
    const start = (entry) => field(entry).readUInt32LE();
    must(start(0) === 0 && start(count) === section.length, "the first and last offsets");
    return (entry) => section.subarray(start(entry), start(entry + 1));
  }
  const keyOf = partOf(keyKind, 0, keySection);
  const valueIn = partOf(valueKind, WIDTHS[keyKind], valueSection);

  function hashesOf(key) {
    if (HAS_OFFSETS.includes(keyKind)) return hashesOfBytes(key, seed0, seed1);
    const [low, high] = wordsOf(key);
    const m = mix(low ^ seed0);
    if (keyKind === 1) return [m, m];
    const first = mix(m ^ high ^ seed1);
    return [first, add(first, m)];
  }

  /** The number of the key's entry, or -1. */
  function find(key) {
    if (count === 0) return -1;
    const [first, second] = hashesOf(key);
    const pilot = pilots.readUInt16LE(2 * reduce(first, buckets));
    let slot = reduce(mul(add(second, mul(first | 1, pilot)), 0x9e3779b1), slots);
    if (slot >= count) slot = remap.readUInt32LE(4 * (slot - count));
    const entry = valueKind === 64 ? ids.readUInt32LE(4 * slot) : slot;
    return keyOf(entry).equals(key) ? entry : -1;
  }

  return { keyKind, valueKind, count, find, keyOf, valueIn };
}
