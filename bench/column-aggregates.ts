// Operations on plain arrays, as a parser gives them, beside the loop that a user would write.
import { digestRows, type Query, timeSettledQueries } from "./column-timing.js";
import { distinctInts } from "./random.js";
import type { Trial } from "./scenario.js";

const ROWS = 500_000;
const GROUPS = 200;
const DAY = 86_400_000;

const next = distinctInts(1);
const draw = (choices: number) => (next() >>> 0) % choices;

/** One row in twenty is missing. */
function column<T>(make: () => T): (T | null)[] {
  return Array.from({ length: ROWS }, () => (draw(20) === 0 ? null : make()));
}

const codes = new Int32Array(ROWS).map((_, row) => (row < GROUPS ? row : draw(GROUPS)));
const dates = column(() => new Date((18_000 + draw(3000)) * DAY));
const numbers = column(() => draw(1e6) / 4);
const names = Array.from({ length: 20_000 }, () => draw(2 ** 31).toString(36));
const texts = column(() => names[draw(names.length)]);

/** Each is written out for its own column, as it would be in a user's program. */
const LOOPS = {
  uniqueDates() {
    const seen = new Map<number | undefined, Date | null>();
    for (let row = 0; row < ROWS; row++) {
      const time = dates[row]?.getTime();
      if (!seen.has(time)) seen.set(time, dates[row]);
    }
    return [...seen.values()];
  },
  countDates() {
    const counts = new Int32Array(GROUPS);
    for (let row = 0; row < ROWS; row++) if (dates[row] !== null) counts[codes[row]]++;
    return counts;
  },
  meanDates() {
    const sums = new Float64Array(GROUPS);
    const counts = new Int32Array(GROUPS);
    for (let row = 0; row < ROWS; row++) {
      const date = dates[row];
      if (date === null) continue;
      sums[codes[row]] += date.getTime();
      counts[codes[row]]++;
    }
    return sums.map((sum, group) => sum / counts[group]);
  },
  minText() {
    const least = new Array<string | null>(GROUPS).fill(null);
    for (let row = 0; row < ROWS; row++) {
      const text = texts[row];
      const before = least[codes[row]];
      if (text !== null && (before === null || text < before)) least[codes[row]] = text;
    }
    return least;
  },
  maxNumbers() {
    const greatest = new Float64Array(GROUPS).fill(Number.NEGATIVE_INFINITY);
    for (let row = 0; row < ROWS; row++) {
      const number = numbers[row];
      if (number !== null && number > greatest[codes[row]]) greatest[codes[row]] = number;
    }
    return greatest;
  },
};

type Operations = Record<keyof typeof LOOPS, () => ArrayLike<unknown>>;

async function ourOperations(): Promise<Operations> {
  const { groupBy, unique } = await import("unboxed/columns");
  const groups = groupBy(codes);
  return {
    uniqueDates: () => unique(dates),
    countDates: () => groups.count(dates),
    meanDates: () => groups.mean(dates),
    minText: () => groups.min(texts),
    maxNumbers: () => groups.max(numbers),
  };
}

export async function plainArrays(contender: string): Promise<Trial> {
  const operations: Operations = contender === "unboxed" ? await ourOperations() : LOOPS;
  const queries: Record<string, Query> = {};
  for (const [name, operation] of Object.entries(operations)) {
    queries[name] = () => {
      const result = operation();
      return () => digestRows([result, Array.from(result, (_, place) => place)]);
    };
  }
  return timeSettledQueries(queries, ROWS);
}
