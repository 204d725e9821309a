// Group-bys and sorts on made-up columns and real names, beside what a user would write or ask DuckDB.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import wordListPath from "word-list";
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

/** One field of a CSV file of vega-datasets, from the rows that have no quotes. */
function csvField(file: string, field: string): string[] {
  const path = `${import.meta.dirname}/node_modules/vega-datasets/data/${file}`;
  const [header, ...lines] = readFileSync(path, "utf8").trim().split(/\r?\n/);
  const at = header.split(",").indexOf(field);
  return lines.filter((line) => !line.includes('"')).map((line) => line.split(",")[at]);
}

/** Real names of mixed length. Rows share their strings, which suits a `Map` best. */
export async function realNames(contender: string): Promise<Trial> {
  const groupSum = await groupSumOf(contender);
  const values = new Float64Array(amounts(ROWS));
  const words = readFileSync(wordListPath, "utf8").split("\n");
  const sources = {
    species: csvField("birdstrikes.csv", "Wildlife Species"),
    words: Array.from({ length: 230 }, (_, id) => words[spreadKey(id) % words.length]),
    cities: csvField("zipcodes.csv", "city"),
  };
  const queries = mapValues(sources, (names): Query => {
    const flat = new Map(names.map((name) => [name, Buffer.from(name).toString()]));
    const shared = names.map((name) => flat.get(name) as string);
    const keys = Array.from({ length: ROWS }, (_, row) => shared[drawId(row, shared.length)]);
    return () => {
      const result = groupSum(keys, values);
      return () => digestRows(result);
    };
  });
  return timeSettledQueries(queries, ROWS);
}

/** A sphere as separate triangles. Each corner has a position, a normal and texture coordinates. */
function sphereCorners(rings: number, segments: number): Float32Array {
  const corners = new Float32Array(rings * segments * 6 * 8);
  for (let corner = 0; corner < corners.length / 8; corner++) {
    const quad = Math.floor(corner / 6);
    const u = ((quad % segments) + [0, 1, 0, 1, 1, 0][corner % 6]) / segments;
    const v = (Math.floor(quad / segments) + [0, 0, 1, 0, 1, 1][corner % 6]) / rings;
    const [around, down] = [2 * Math.PI * u, Math.PI * v];
    const normal = [
      -Math.cos(around) * Math.sin(down),
      Math.cos(down),
      Math.sin(around) * Math.sin(down),
    ];
    corners.set([...normal.map((part) => 5 * part), ...normal, u, v], 8 * corner);
  }
  return corners;
}

function factorizeByJoining(array: Float32Array, width: number) {
  const seen = new Map<string, number>();
  const codes = new Int32Array(array.length / width);
  const firstRows: number[] = [];
  for (let row = 0; row < codes.length; row++) {
    let key = "";
    for (let at = row * width; at < (row + 1) * width; at++) key += `${array[at]},`;
    let code = seen.get(key);
    if (code === undefined) {
      code = firstRows.push(row) - 1;
      seen.set(key, code);
    }
    codes[row] = code;
  }
  return { codes, firstRows };
}

export async function meshRows(contender: string): Promise<Trial> {
  const { factorizeRows } = await import("unboxed/columns");
  const factorize = contender === "unboxed" ? factorizeRows : factorizeByJoining;
  const corners = sphereCorners(300, 400);
  const time: Query = () => {
    const { codes, firstRows } = factorize(corners, 8);
    return () => digestSequence(codes) + digestSequence(firstRows);
  };
  return timeQueries({ time }, corners.length / 8);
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
