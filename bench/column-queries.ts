// Group-bys and sorts on made-up columns, beside what a user would write or ask DuckDB.
import { createHash } from "node:crypto";
import {
  digestPairs,
  digestRows,
  digestSequence,
  openDuckDB,
  type Query,
  timeQueries,
  timeSettledQueries,
} from "./column-timing.js";
import { distinctInts } from "./random.js";
import type { Trial } from "./scenario.js";

const ROWS = 1_000_000;
const DISTINCT_ROWS = 3_000_000;

/** How long the strings of each text column are, and how many there are. */
const TEXTS = { text3: [3, 230], text9: [9, 230], text30: [30, 230], ids: [36, 100_000] };

// Each of these has a twin in the SQL below.
const drawId = (row: number, distinct: number) =>
  (((row * row) % 1_000_003) * 48_271 + row) % distinct;
const amountAt = (row: number) => row % 1000;
const spreadKey = (row: number) => (row * 1_103_515_245) % (2 ** 31 - 1);
function textOf(id: number, length: number): string {
  const hash = createHash("md5").update(`${id}`).digest("hex");
  const text = `${hash}${hash}`.slice(0, length - 2) + (id % 256).toString(16).padStart(2, "0");
  // A flat string, as a parser makes.
  return Buffer.from(text).toString();
}

const amounts = (rows: number) => new Int32Array(rows).map((_, row) => amountAt(row));

function textColumn([length, distinct]: number[], rows = ROWS): string[] {
  const texts = Array.from({ length: distinct }, (_, id) => textOf(id, length));
  return Array.from({ length: rows }, (_, row) => texts[drawId(row, distinct)]);
}

function mapValues<A, B>(object: Record<string, A>, change: (value: A) => B): Record<string, B> {
  return Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value)]));
}

type Keys = string[] | Int32Array;
type GroupSum = (
  keys: Keys,
  values: Float64Array | Int32Array,
) => [ArrayLike<unknown>, ArrayLike<number>];

/** One lookup for each row, where `set(key, get(key) + value)` would take two. */
const sumWithMap: GroupSum = (keys, values) => {
  const groups = new Map<unknown, number>();
  const sums: number[] = [];
  for (let row = 0; row < keys.length; row++) {
    let group = groups.get(keys[row]);
    if (group === undefined) {
      group = sums.push(0) - 1;
      groups.set(keys[row], group);
    }
    sums[group] += values[row];
  }
  return [[...groups.keys()], sums];
};

async function groupSumOf(contender: string): Promise<GroupSum> {
  if (contender === "Map") return sumWithMap;
  const { groupBy } = await import("unboxed/columns");
  return (keys, values) => {
    const groups = groupBy(keys);
    return [groups.keys[0], groups.sum(values)];
  };
}

export async function plainText(contender: string): Promise<Trial> {
  const groupSum = await groupSumOf(contender);
  const values = new Float64Array(amounts(ROWS));
  const queries = mapValues(TEXTS, (shape): Query => {
    const keys = textColumn(shape);
    return () => {
      const result = groupSum(keys, values);
      return () => digestRows(result);
    };
  });
  return timeSettledQueries(queries, ROWS);
}

export async function hundredRows(contender: string): Promise<Trial> {
  const calls = 10_000;
  const groupSum = await groupSumOf(contender);
  const values = new Float64Array(amounts(100));
  const columns = {
    ints: new Int32Array(100).map((_, row) => spreadKey(drawId(row, 30))),
    text: textColumn([9, 30], 100),
  };
  const queries = mapValues(
    columns,
    (keys): Query =>
      () => {
        let result = groupSum(keys, values);
        for (let call = 1; call < calls; call++) result = groupSum(keys, values);
        return () => digestRows(result);
      },
  );
  return timeQueries(queries, 100 * calls);
}

export async function firstCall(contender: string): Promise<Trial> {
  const groupSum = await groupSumOf(contender);
  const [keys, values] = [textColumn(TEXTS.text9), new Float64Array(amounts(ROWS))];
  const start = performance.now();
  const result = groupSum(keys, values);
  const first = ((performance.now() - start) * 1e6) / ROWS;
  return { metrics: { first }, checksum: digestRows(result) };
}

export async function arrowText(contender: string): Promise<Trial> {
  if (contender === "DuckDB") {
    const columns = Object.entries(TEXTS).map(([name, [length, distinct]]) => {
      const id = `((i * i % 1000003 * 48271 + i) % ${distinct})`;
      return `left(repeat(md5(${id}::text), 2), ${length - 2}) || printf('%02x', ${id} % 256) as ${name}`;
    });
    const { rows } = await openDuckDB(
      `create table texts as select ${columns}, (i % 1000)::int as amount from range(${ROWS}) as all_rows(i)`,
    );
    const queries: Record<string, Query> = {};
    for (const name in TEXTS)
      queries[name] = await rows(`select ${name}, sum(amount) from texts group by all`);
    return timeSettledQueries(queries, ROWS);
  }
  const { groupBy } = await import("unboxed/columns");
  const arrow = await import("apache-arrow");
  const values = amounts(ROWS);
  const queries = mapValues(TEXTS, (shape): Query => {
    const data = Buffer.from(textColumn(shape).join(""));
    const valueOffsets = new Int32Array(ROWS + 1).map((_, row) => row * shape[0]);
    const keys = arrow.makeVector(arrow.makeData({ type: new arrow.Utf8(), data, valueOffsets }));
    return () => {
      const groups = groupBy(keys);
      const result = [groups.keys[0], groups.sum(values)];
      return () => digestRows(result);
    };
  });
  return timeSettledQueries(queries, ROWS);
}

export async function allDistinct(contender: string): Promise<Trial> {
  if (contender === "DuckDB") {
    const { pairs } = await openDuckDB(`create table items as
      select (i * 1103515245 % 2147483647)::int as key, (i % 1000)::int as amount
      from range(${DISTINCT_ROWS}) as all_rows(i)`);
    return timeQueries(
      { time: await pairs("select key, sum(amount) from items group by all") },
      DISTINCT_ROWS,
    );
  }
  const groupSum = await groupSumOf(contender);
  const keys = new Int32Array(DISTINCT_ROWS).map((_, row) => spreadKey(row));
  const values = amounts(DISTINCT_ROWS);
  const time: Query = () => {
    const [distinct, sums] = groupSum(keys, values);
    return () => digestPairs(distinct as Int32Array, sums);
  };
  return timeQueries({ time }, DISTINCT_ROWS);
}

/** Each type has a comparator of its own, as it would in a user's program. */
export async function sorting(contender: string): Promise<Trial> {
  const { argsort } = await import("unboxed/columns");
  const ints = new Int32Array(ROWS).map(distinctInts(1));
  const doubles = Float64Array.from(ints, (int) => int / 1e4);
  const texts = textColumn([9, 20_000]);
  const byRows = (compare: (a: number, b: number) => number) => () =>
    Array.from({ length: ROWS }, (_, row) => row).sort(compare);
  const sorts: Record<string, () => ArrayLike<number>> =
    contender === "unboxed"
      ? mapValues({ ints, doubles, texts }, (column) => () => argsort(column))
      : {
          ints: byRows((a, b) => ints[a] - ints[b]),
          doubles: byRows((a, b) => doubles[a] - doubles[b]),
          texts: byRows((a, b) => (texts[a] < texts[b] ? -1 : +(texts[a] > texts[b]))),
        };
  const queries = mapValues(
    sorts,
    (sort): Query =>
      () => {
        const rows = sort();
        return () => digestSequence(rows);
      },
  );
  return timeQueries(queries, ROWS);
}
