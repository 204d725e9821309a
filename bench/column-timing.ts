// One way to time the queries of every contender in the suite of columns.
import type { Trial } from "./scenario.js";

const WARM_UPS = 1;
const SAMPLES = 3;
const SETTLING_ROWS = 30_000_000;

/** Gives a digest of a query's answer, off the clock. */
export type Digest = () => number | bigint | Promise<number | bigint>;
export type Query = () => Digest | Promise<Digest>;

/** The median nanoseconds per row of each query, which handles `rows` of them. */
export async function timeQueries(queries: Record<string, Query>, rows: number): Promise<Trial> {
  const metrics: Record<string, number> = {};
  const answers = new Set<string>();
  for (const [name, query] of Object.entries(queries)) {
    const times: number[] = [];
    for (let call = 1; call <= WARM_UPS + SAMPLES; call++) {
      const start = performance.now();
      const digest = await query();
      if (call > WARM_UPS) times.push(performance.now() - start);
      if (call === WARM_UPS + SAMPLES) answers.add(`${await digest()}`);
    }
    metrics[name] = (times.sort((a, b) => a - b)[SAMPLES >> 1] * 1e6) / rows;
  }
  // A query on other input adds nothing to the set, unless it disagrees with its twin.
  return { metrics, checksum: [...answers].join() };
}

/**
 * The same, after 30M rows of the first query, for every contender alike. Until a process has freed
 * some large results, its new ones land on fresh pages; the rows on first calls measure that.
 */
export async function timeSettledQueries(
  queries: Record<string, Query>,
  rows: number,
): Promise<Trial> {
  const [first] = Object.values(queries);
  for (let done = 0; done < SETTLING_ROWS; done += rows) await first();
  return timeQueries(queries, rows);
}

/** Ignores the order of the rows. */
export function digestRows(columns: ArrayLike<unknown>[]): number {
  let digest = 0;
  for (let row = 0; row < columns[0].length; row++) {
    const text = columns.map((column) => column[row]).join();
    let hash = 0;
    for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
    digest += Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d);
  }
  return digest;
}

/** The same for two long columns of int32s, in a way that SQL can follow. */
export function digestPairs(left: ArrayLike<number>, right: ArrayLike<number>): number {
  let digest = 0;
  for (let pair = 0; pair < left.length; pair++) digest += left[pair] ^ right[pair];
  return digest;
}

export function digestSequence(values: ArrayLike<number>): number {
  let hash = 0;
  for (let at = 0; at < values.length; at++) hash = (Math.imul(hash, 31) + values[at]) | 0;
  return hash;
}

/** DuckDB on one thread, with the tables that `setUp` makes. Timed results stay in its own memory. */
export async function openDuckDB(setUp: string) {
  const { DuckDBInstance } = await import("@duckdb/node-api");
  const database = await (await DuckDBInstance.create(":memory:", { threads: "1" })).connect();
  await database.run(setUp);
  const read = async (sql: string) => (await database.runAndReadAll(sql)).getColumns();
  async function query(sql: string, digest: Digest): Promise<Query> {
    const statement = await database.prepare(sql);
    return () => statement.run().then(() => digest);
  }
  return {
    rows: (sql: string) => query(sql, async () => digestRows(await read(sql))),
    sequence: (sql: string) =>
      query(sql, async () => digestSequence((await read(sql))[0] as number[])),
    pairs: (sql: string) =>
      query(
        sql,
        async () =>
          (await read(`select sum(xor(a, b)) from (${sql}) as pairs(a, b)`))[0][0] as bigint,
      ),
  };
}
