// A guess at a string's code from its length and three of its characters. Comparing the string with
// the one seen last under that guess confirms it, in half the time that a Map takes.
import { isMissing } from "../read/row-types.js";
import { sampleRows } from "./sample.js";

/** Where the three characters lie, in 64ths of a string's length. */
export type Glance = readonly [number, number, number];

/** V8 hashes a longer string by its length alone, so a Map or a Set of them takes quadratic time. */
export const MAX_HASHED_LENGTH = 16_383;

const MIN_GLANCE_ROWS = 2 ** 15;
const PLAN_ROWS = 1024;
const MAX_PLAN_STRINGS = 700;
const GUESS_BITS = 14;

const guessOf = (text: string, first: number, second: number, third: number): number => {
  const { length } = text;
  const a = text.charCodeAt((length * first) >>> 6);
  const b = text.charCodeAt((length * second) >>> 6);
  const c = text.charCodeAt((length * third) >>> 6);
  return Math.imul(length ^ (a << 7) ^ (b << 15) ^ (c << 23), 0x9e3779b1) >>> (32 - GUESS_BITS);
};

const canGlance = (value: unknown): value is string =>
  typeof value === "string" && value.length > 0 && value.length <= MAX_HASHED_LENGTH;

/** For a long column of few strings, the characters that tell most of them apart, if any do. */
export function planGlance(values: readonly unknown[]): Glance | undefined {
  if (values.length < MIN_GLANCE_ROWS) return undefined;
  const sample = new Set<string>();
  for (const row of sampleRows(PLAN_ROWS, values.length)) {
    const value = values[row];
    if (canGlance(value) && sample.add(value).size > MAX_PLAN_STRINGS) return undefined;
  }
  const texts = [...sample];
  const longest = texts.reduce((most, text) => Math.max(most, text.length), 1);
  const step = Math.max(1, Math.floor(64 / longest));
  const taken = new Int32Array(2 ** GUESS_BITS);
  const best: [number, number, number] = [0, 32, 63];
  let trials = 1;
  let most = countGuesses(texts, best, taken, trials);
  for (let which = 0; which < 3; which++) {
    for (let place = 63; place >= 0 && most < 0.97 * texts.length; place -= step) {
      const before = best[which];
      best[which] = place;
      const guesses = countGuesses(texts, best, taken, ++trials);
      if (guesses > most) most = guesses;
      else best[which] = before;
    }
  }
  return most >= 0.8 * texts.length ? best : undefined;
}

/** How many different guesses the texts have. Marks each in `taken` with `trial`. */
function countGuesses(texts: string[], glance: Glance, taken: Int32Array, trial: number): number {
  let guesses = 0;
  for (const text of texts) {
    const guess = guessOf(text, glance[0], glance[1], glance[2]);
    if (taken[guess] !== trial) guesses++;
    taken[guess] = trial;
  }
  return guesses;
}

/** Remembers the last string, and its code, under each guess. */
export class Guesses {
  readonly #glance: Glance;
  readonly #texts = new Array<string>(2 ** GUESS_BITS).fill("");
  readonly #codes = new Int32Array(2 ** GUESS_BITS);
  #missingCode: number | undefined;

  constructor(glance: Glance) {
    this.#glance = glance;
  }

  /** Codes rows from `start` on. Returns the first whose guess fails, or else `end`. */
  codeRows(values: readonly unknown[], codes: Int32Array, start: number, end: number): number {
    const glance = this.#glance;
    return guessRows(
      values,
      codes,
      start,
      end,
      glance[0],
      glance[1],
      glance[2],
      this.#texts,
      this.#codes,
      this.#missingCode,
    );
  }

  /** Returns whether the value is one that can be guessed at all. */
  learn(value: unknown, code: number): boolean {
    if (isMissing(value)) this.#missingCode = code;
    if (!canGlance(value)) return false;
    const guess = guessOf(value, this.#glance[0], this.#glance[1], this.#glance[2]);
    this.#texts[guess] = value;
    this.#codes[guess] = code;
    return true;
  }
}

function guessRows(
  values: readonly unknown[],
  codes: Int32Array,
  start: number,
  end: number,
  first: number,
  second: number,
  third: number,
  lastTexts: readonly string[],
  lastCodes: Int32Array,
  missingCode: number | undefined,
): number {
  for (let row = start; row < end; row++) {
    const text = values[row];
    if (!canGlance(text)) {
      if (!isMissing(text) || missingCode === undefined) return row;
      codes[row] = missingCode;
      continue;
    }
    const guess = guessOf(text, first, second, third);
    if (lastTexts[guess] !== text) return row;
    codes[row] = lastCodes[guess];
  }
  return end;
}
