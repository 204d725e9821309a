// The checks on what is passed to single calls.
import { checkNumber, checkObject } from "../base/checks.js";
import { unexpectedArgument } from "../base/unused-arguments.js";

export const PEEK_OPTIONS = ["allowStale"];
export const HAS_OPTIONS = ["updateAgeOnHas"];
export const GET_OPTIONS = ["allowStale", "updateAgeOnGet", "noDeleteOnStaleGet"];
const PUT_OPTIONS = ["ttl", "size", "sizeCalculation", "noDisposeOnSet", "noUpdateTTL"];
/** With `value`, so that an entry from `dump` or `info` can serve as the options. */
const SET_OPTIONS = [...PUT_OPTIONS, "start", "value"];
export const MEMO_OPTIONS = [...GET_OPTIONS, ...PUT_OPTIONS, "forceRefresh", "context"];
export const FETCH_OPTIONS = [
  ...MEMO_OPTIONS,
  "signal",
  "noDeleteOnFetchRejection",
  "allowStaleOnFetchRejection",
  "allowStaleOnFetchAbort",
  "ignoreFetchAbort",
  "staleFetchTimeout",
];

/**
 * Refuses an option that would be ignored. One that is switched off asks for nothing, and neither
 * does the index that `keys.map(cache.get, cache)` passes.
 */
export function checkSupported(options: unknown, supported: readonly string[]): void {
  for (const name in options as object) {
    if (!supported.includes(name) && (options as Record<string, unknown>)[name]) {
      throw new TypeError(
        `The option ${name} is not supported; the options are ${supported.join(", ")}`,
      );
    }
  }
}

const ALL_OPTIONS = [...FETCH_OPTIONS, ...HAS_OPTIONS, "start"];

/** The class of the options that `memoMethod` is given. */
export class MemoOptions {}

/** Whether these are the options of `memoMethod` or `fetchMethod`, or a copy of the latter. */
function arePassedOn(options: unknown): boolean {
  if (typeof options !== "object" || options === null) return false;
  return options instanceof MemoOptions || ("ignoreFetchAbort" in options && "signal" in options);
}

const LOADER_ADVICE =
  "to load a missing value, call getOrInsertComputed, or give the constructor a fetchMethod";

/** As in lru-cache, `fetchMethod` and `memoMethod` may pass their options on to any call. */
export function checkCallOptions(options: unknown, supported: readonly string[]): void {
  if (typeof options === "function") throw unexpectedArgument(options, LOADER_ADVICE);
  checkSupported(options, arePassedOn(options) ? ALL_OPTIONS : supported);
}

export function checkSetOptions(options: unknown): void {
  checkObject("options", options);
  checkCallOptions(options, SET_OPTIONS);
}

/** Returns an entry's `ttl`, for which `false` is 0. */
export function checkTtl(ttl: unknown): number {
  if (ttl === false) return 0;
  checkNumber("ttl", ttl, typeof ttl === "number" && !Number.isNaN(ttl), "a number");
  return ttl as number;
}

export function checkStart(start: number): number {
  checkNumber("start", start, Number.isFinite(start), "a finite number");
  return start;
}

export function checkEntrySize(size: number): number {
  checkNumber("An entry's size", size, Number.isInteger(size) && size > 0, "a positive integer");
  return size;
}
