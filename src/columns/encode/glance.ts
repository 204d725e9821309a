// A guess at a string's code from its length and three of its characters. Comparing the string with
// the one seen last under that guess confirms it, in half the time that a Map takes.

/** Where the three characters lie, in 64ths of a string's length. */
export type Glance = readonly [number, number, number];

const MIN_GLANCE_ROWS = 2 ** 15;
const PLAN_ROWS = 2048;
const MAX_PLAN_STRINGS = 1024;
const GUESS_BITS = 14;

const guessOf = (text: string, first: number, second: number, third: number): number => {
  const { length } = text;
  const a = text.charCodeAt((length * first) >>> 6);
  const b = text.charCodeAt((length * second) >>> 6);
  const c = text.charCodeAt((length * third) >>> 6);
  return Math.imul(length ^ (a << 7) ^ (b << 15) ^ (c << 23), 0x9e3779b1) >>> (32 - GUESS_BITS);
};

const canGlance = (value: unknown): value is string =>
  typeof value === "string" && value.length > 0 && value.length < 2 ** 14;

/** For a long column of few strings, the characters that tell most of them apart, if any do. */
export function planGlance(values: readonly unknown[]): Glance | undefined {
  if (values.length < MIN_GLANCE_ROWS) return undefined;
  const stride = Math.floor(values.length / PLAN_ROWS);
  const sample = new Set<string>();
  for (let at = 0; at < PLAN_ROWS; at++) {
    // The remainder keeps the sample out of step with a column that repeats itself.
    const value = values[at * stride + (at % 13)];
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

/** Codes the rows from `start` to `end`, and returns how many of them it had to ask about. */
type GlanceCoder = (start: number, end: number) => number;

/** `codeOf` is asked about each row whose guess fails, in the order of the rows. */
export function glanceCoder(
  values: readonly unknown[],
  codes: Int32Array,
  [first, second, third]: Glance,
  codeOf: (value: unknown, row: number) => number,
): GlanceCoder {
  const lastTexts = new Array<string>(2 ** GUESS_BITS).fill("");
  const lastCodes = new Int32Array(2 ** GUESS_BITS);
  return (start, end) =>
    guessRows(values, codes, start, end, first, second, third, lastTexts, lastCodes, codeOf);
}

function guessRows(
  values: readonly unknown[],
  codes: Int32Array,
  start: number,
  end: number,
  first: number,
  second: number,
  third: number,
  lastTexts: string[],
  lastCodes: Int32Array,
  codeOf: (value: unknown, row: number) => number,
): number {
  let failures = 0;
  for (let row = start; row < end; row++) {
    const text = values[row];
    if (!canGlance(text)) {
      codes[row] = codeOf(text, row);
      continue;
    }
    const guess = guessOf(text, first, second, third);
    if (lastTexts[guess] !== text) {
      lastTexts[guess] = text;
      lastCodes[guess] = codeOf(text, row);
      failures++;
    }
    codes[row] = lastCodes[guess];
  }
  return failures;
}
