// The kinds of keys and values. Each is a bit, so that one number says all that a table has held.

export type Kinds = number;

export const INT32 = 1 << 0;
/** Any other number. */
export const FLOAT64 = 1 << 1;
/** A bigint that is both an int64 and a uint64. */
export const UINT63 = 1 << 2;
export const NEGATIVE_INT64 = 1 << 3;
/** A uint64 that is no int64. */
export const HIGH_UINT64 = 1 << 4;
export const WIDE_BIGINT = 1 << 5;
/** Any string but a key of joined int32s. */
export const STRING = 1 << 6;
export const OBJECT = 1 << 7;
/** A boolean, a symbol, `null` or `undefined`. */
export const OTHER = 1 << 8;

/** Values that have held nothing but int32s. One that holds anything else is an `OBJECT`. */
export const ARRAY = 1 << 9;
export const SET = 1 << 10;
/** One of those was not empty. */
export const ELEMENT = 1 << 11;

/** Keys such as "3,-4". Each also has the bit of its separator, since "3:-4" is another key. */
export const PAIR = 1 << 12;
export const TRIPLE = 1 << 13;
const FIRST_SEPARATOR = 1 << 14;
const SEPARATORS = [", ", ",", ":", ";", "|", "_", "-", "/", " ", "x", "#"];

export const NUMBERS = INT32 | FLOAT64;
export const INT64S = UINT63 | NEGATIVE_INT64;
export const UINT64S = UINT63 | HIGH_UINT64;
export const BIGINTS = INT64S | UINT64S | WIDE_BIGINT;
/** Every bit from `PAIR` up. */
export const JOINED = -PAIR;
export const STRINGS = STRING | JOINED;

export const isOnly = (kinds: Kinds, allowed: Kinds): boolean => (kinds & ~allowed) === 0;

/** Whether all keys were `tuple`s, with one separator. */
export function isOnlyTuple(keys: Kinds, tuple: typeof PAIR | typeof TRIPLE): boolean {
  const separators = keys ^ tuple;
  return separators >= FIRST_SEPARATOR && (separators & (separators - 1)) === 0;
}

/** -0 is not one: as an int32 value it would read back as 0. */
export const isInt32 = (value: unknown): boolean =>
  typeof value === "number" && Object.is(value, value | 0);

export function kindOf(value: unknown): Kinds {
  if (typeof value === "number") return isInt32(value) ? INT32 : FLOAT64;
  if (typeof value === "string") return STRING;
  if (typeof value === "bigint") return kindOfBigint(value);
  return typeof value === "function" || (typeof value === "object" && value) ? OBJECT : OTHER;
}

/** `seen` are the table's keys so far. After one plain string, no other needs parsing. */
export function kindOfKey(key: unknown, seen: Kinds): Kinds {
  if (typeof key === "string") return seen & STRING ? STRING : kindOfStringKey(key);
  // The built-ins turn a key of -0 into 0.
  return key === 0 ? INT32 : kindOf(key);
}

function kindOfBigint(value: bigint): Kinds {
  if (BigInt.asIntN(64, value) === value) return value < 0n ? NEGATIVE_INT64 : UINT63;
  return BigInt.asUintN(64, value) === value ? HIGH_UINT64 : WIDE_BIGINT;
}

// By hand, since a regular expression would change the program's `RegExp.$1`.
function kindOfStringKey(key: string): Kinds {
  let end = endOfInt32(key, 0);
  if (end < 0) return STRING;
  const index = SEPARATORS.findIndex((separator) => key.startsWith(separator, end));
  if (index < 0) return STRING;
  const separator = SEPARATORS[index];
  for (let tuple = PAIR; tuple <= TRIPLE && end > 0 && key.startsWith(separator, end); tuple *= 2) {
    end = endOfInt32(key, end + separator.length);
    if (end === key.length) return tuple | (FIRST_SEPARATOR << index);
  }
  return STRING;
}

const MINUS = 0x2d;
const ZERO = 0x30;

/** Where the int32 at `start` ends, or -1. It must be as `String` writes it: "07" is not "7". */
function endOfInt32(text: string, start: number): number {
  const isNegative = text.charCodeAt(start) === MINUS;
  const first = isNegative ? start + 1 : start;
  let magnitude = 0;
  let end = first;
  for (; end < text.length; end++) {
    const digit = text.charCodeAt(end) - ZERO;
    if (digit < 0 || digit > 9) break;
    magnitude = magnitude * 10 + digit;
  }
  if (end === first || (text.charCodeAt(first) === ZERO && end > start + 1)) return -1;
  return magnitude <= (isNegative ? 0x8000_0000 : 0x7fff_ffff) ? end : -1;
}
