// A stable radix sort of int32 keys, each of which may carry an int32 payload.
//
// A run too long for the CPU's cache is first split by its top digit. Shorter runs take their
// digits from the lowest up, and the shortest are sorted by insertion. Only the bits in which a
// run's keys can differ are looked at, so keys from a narrow range need a single pass.

/** Flipping this bit makes unsigned words order as signed ones do. */
export const SIGN_BIT: number = 1 << 31;

const MAX_DIGIT_BITS = 11;
const MAX_INSERTION_RUN = 48;
const MAX_CACHED_RUN = 2 ** 16;

/**
 * For each digit, where its next key goes. All sorts share it: `distribute` fills it, and it is
 * valid until the next call of that. No code of the caller's runs in between.
 */
const places = /* @__PURE__ */ new Int32Array(2 ** MAX_DIGIT_BITS);

/** Keys, and the payload of each at the same index. */
export interface SortItems {
  readonly keys: Int32Array;
  readonly payload?: Int32Array;
}

/** Sorts `items` from `start` to `end`. Overwrites that many elements at the front of `scratch`. */
export function radixSort(items: SortItems, scratch: SortItems, start: number, end: number): void {
  const { keys, payload } = items;
  const count = end - start;
  if (count <= MAX_INSERTION_RUN) {
    insertionSort(keys, payload, start, end);
    return;
  }
  if (isAscending(keys, start, end)) return;
  const least = leastKey(keys, start, end);
  const bits = 32 - Math.clz32(differingBits(keys, start, end, least));
  if (count > MAX_CACHED_RUN && bits > MAX_DIGIT_BITS) {
    distribute(items, start, scratch, 0, count, least, bits - MAX_DIGIT_BITS, MAX_DIGIT_BITS);
    copyBack(scratch, items, start, count);
    let from = start;
    for (const bucketEnd of places.slice()) {
      radixSort(items, scratch, from, start + bucketEnd);
      from = start + bucketEnd;
    }
    return;
  }
  const passes = Math.ceil(bits / Math.min(MAX_DIGIT_BITS, 32 - Math.clz32(count)));
  const digitBits = Math.ceil(bits / passes);
  for (let pass = 0; pass < passes; pass++) {
    if (pass % 2 === 0)
      distribute(items, start, scratch, 0, count, least, pass * digitBits, digitBits);
    else distribute(scratch, 0, items, start, count, least, pass * digitBits, digitBits);
  }
  if (passes % 2 === 1) copyBack(scratch, items, start, count);
}

/** The end of the run of equal keys that begins at `start`, or `limit`. */
export function endOfTies(keys: Int32Array, start: number, limit: number): number {
  let end = start + 1;
  while (end < limit && keys[end] === keys[start]) end++;
  return end;
}

function insertionSort(
  keys: Int32Array,
  payload: SortItems["payload"],
  start: number,
  end: number,
): void {
  for (let next = start + 1; next < end; next++) {
    const key = keys[next];
    const carried = payload ? payload[next] : 0;
    let at = next;
    for (; at > start && keys[at - 1] > key; at--) {
      keys[at] = keys[at - 1];
      if (payload) payload[at] = payload[at - 1];
    }
    keys[at] = key;
    if (payload) payload[at] = carried;
  }
}

function isAscending(keys: Int32Array, start: number, end: number): boolean {
  for (let at = start + 1; at < end; at++) if (keys[at - 1] > keys[at]) return false;
  return true;
}

function leastKey(keys: Int32Array, start: number, end: number): number {
  let least = keys[start];
  for (let at = start; at < end; at++) if (keys[at] < least) least = keys[at];
  return least;
}

function differingBits(keys: Int32Array, start: number, end: number, least: number): number {
  let bits = 0;
  for (let at = start; at < end; at++) bits |= keys[at] - least;
  return bits;
}

/**
 * Moves `count` keys in the order of one digit of `key - least`. Leaves the digits' ends in
 * `places`.
 */
function distribute(
  from: SortItems,
  start: number,
  to: SortItems,
  target: number,
  count: number,
  least: number,
  shift: number,
  digitBits: number,
): void {
  const mask = (1 << digitBits) - 1;
  const end = start + count;
  places.fill(0, 0, mask + 1);
  countDigits(from.keys, start, end, least, shift, mask);
  countsToPlaces(target, mask);
  if (from.payload && to.payload) {
    moveWithPayload(from.keys, from.payload, start, end, to.keys, to.payload, least, shift, mask);
  } else moveKeys(from.keys, start, end, to.keys, least, shift, mask);
}

function countDigits(
  keys: Int32Array,
  start: number,
  end: number,
  least: number,
  shift: number,
  mask: number,
): void {
  for (let at = start; at < end; at++) places[((keys[at] - least) >>> shift) & mask]++;
}

/** Changes the count of each digit to the place where its keys start, counting from `first`. */
function countsToPlaces(first: number, lastDigit: number): void {
  for (let digit = 0, place = first; digit <= lastDigit; digit++) {
    const count = places[digit];
    places[digit] = place;
    place += count;
  }
}

function moveKeys(
  keys: Int32Array,
  start: number,
  end: number,
  toKeys: Int32Array,
  least: number,
  shift: number,
  mask: number,
): void {
  for (let at = start; at < end; at++) {
    const key = keys[at];
    toKeys[places[((key - least) >>> shift) & mask]++] = key;
  }
}

function moveWithPayload(
  keys: Int32Array,
  payload: Int32Array,
  start: number,
  end: number,
  toKeys: Int32Array,
  toPayload: Int32Array,
  least: number,
  shift: number,
  mask: number,
): void {
  for (let at = start; at < end; at++) {
    const key = keys[at];
    const place = places[((key - least) >>> shift) & mask]++;
    toKeys[place] = key;
    toPayload[place] = payload[at];
  }
}

function copyBack(scratch: SortItems, items: SortItems, start: number, count: number): void {
  items.keys.set(scratch.keys.subarray(0, count), start);
  if (scratch.payload) items.payload?.set(scratch.payload.subarray(0, count), start);
}
