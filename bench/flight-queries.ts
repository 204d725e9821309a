// The same group-bys and joins on the flights, for each engine.
import type { Column } from "unboxed/columns";
import { AIRPORTS, FLIGHTS, loadFlights } from "./flights.js";
import { nanosPerOperation } from "./measure.js";
import type { Trial } from "./scenario.js";

const ROWS = 3_000_000;

/** Runs a query, and returns a way to digest its result that ignores the order of the rows. */
type Query = () => () => number;

function timeQueries(queries: Record<string, Query>, samples: number): Trial {
  const metrics: Record<string, number> = {};
  const answers = new Set<number>();
  // The first results of a process land on pages that are new to it, so the first is timed apart.
  const start = performance.now();
  queries.distance();
  metrics.first = ((performance.now() - start) * 1e6) / ROWS;
  for (let call = 0; call < 9; call++) queries.distance();
  for (const [name, query] of Object.entries(queries)) {
    let digest = () => 0;
    const work = () => {
      digest = query();
    };
    metrics[name] = nanosPerOperation(ROWS, work, { samples });
    answers.add(digest());
  }
  // A query on Utf8 adds nothing to the set, unless it disagrees with its twin on strings.
  return { metrics, checksum: [...answers].join() };
}

function digestGroups(columns: ArrayLike<unknown>[]): number {
  let digest = 0;
  for (let row = 0; row < columns[0].length; row++) {
    const text = columns.map((column) => column[row]).join();
    digest += [...text].reduce((hash, char) => (Math.imul(hash, 31) + char.charCodeAt(0)) | 0, 0);
  }
  return digest;
}

function digestPairs(left: ArrayLike<number>, right: ArrayLike<number>): number {
  let digest = 0;
  for (let pair = 0; pair < left.length; pair++) digest += left[pair] ^ right[pair];
  return digest;
}

export async function unboxed(): Promise<Trial> {
  const { groupBy, hashJoin } = await import("unboxed/columns");
  const { origin, destination, distance, delay, iata, date, minutes, utf8 } = await loadFlights();
  const sumBy =
    (...keys: Column[]): Query =>
    () => {
      const groups = groupBy(...keys);
      const columns = [...groups.keys, groups.sum(delay)];
      return () => digestGroups(columns);
    };
  const join =
    (...columns: Parameters<typeof hashJoin>): Query =>
    () => {
      const { left, right } = hashJoin(...columns);
      return () => digestPairs(left, right);
    };
  const queries = {
    distance: sumBy(distance),
    origin: sumBy(origin),
    route: sumBy(origin, destination),
    airport: join(origin, iata),
    minute: join(date, minutes),
    originUtf8: sumBy(utf8.origin),
    routeUtf8: sumBy(utf8.origin, utf8.destination),
    airportUtf8: join(utf8.origin, utf8.iata),
  };
  return timeQueries(queries, 5);
}

/** Arquero reads the very same arrays, and its joins give two columns of row numbers. */
export async function Arquero(): Promise<Trial> {
  const { op, table } = await import("arquero");
  const { origin, destination, distance, delay, iata, date, minutes } = await loadFlights();
  const flights = table({ origin, destination, distance, delay });
  const sumBy =
    (...keys: string[]): Query =>
    () => {
      const result = flights.groupby(keys).rollup({ total: op.sum("delay") });
      return () => digestGroups(result.columnNames().map((name) => result.array(name)));
    };
  const numbered = (key: ArrayLike<unknown>, name: string) =>
    table({ key, [name]: new Int32Array(key.length).map((_, row) => row) });
  const join = (leftKeys: ArrayLike<unknown>, rightKeys: ArrayLike<unknown>): Query => {
    const [left, right] = [numbered(leftKeys, "left"), numbered(rightKeys, "right")];
    return () => {
      const pairs = left.join(right, "key", [["left"], ["right"]]);
      return () => digestPairs(pairs.array("left") as number[], pairs.array("right") as number[]);
    };
  };
  const queries = {
    distance: sumBy("distance"),
    origin: sumBy("origin"),
    route: sumBy("origin", "destination"),
    airport: join(origin, iata),
    minute: join(date, minutes),
  };
  // One sample after the warm-up, because each takes up to a second.
  return timeQueries(queries, 1);
}

/** DuckDB reads its own tables. Its results stay in native memory, and its pairs in any order. */
export async function DuckDB(): Promise<Trial> {
  const { DuckDBInstance } = await import("@duckdb/node-api");
  const database = await (await DuckDBInstance.create(":memory:", { threads: "1" })).connect();
  await database.run(`
    create table flights as select date, delay::int as delay, distance::int as distance,
      origin, destination from '${FLIGHTS}';
    create table airports as select iata from '${AIRPORTS}';
    create table minutes as select distinct date from flights order by date`);
  const read = async (sql: string) => (await database.runAndReadAll(sql)).getColumns();
  const metrics: Record<string, number> = {};
  const answers: number[] = [];

  async function time(name: string, sql: string): Promise<void> {
    const statement = await database.prepare(sql);
    const times: number[] = [];
    while (times.length < 3) {
      const start = performance.now();
      await statement.run();
      times.push(performance.now() - start);
    }
    metrics[name] = metrics[`${name}Utf8`] = (times.sort((a, b) => a - b)[1] * 1e6) / ROWS;
  }
  async function sumBy(name: string, keys: string): Promise<void> {
    const sql = `select ${keys}, sum(delay) from flights group by all`;
    answers.push(digestGroups(await read(sql)));
    await time(name, sql);
  }
  async function join(name: string, table: string, on: string): Promise<void> {
    const sql = `select flights.rowid::int, ${table}.rowid::int from flights join ${table} on ${on}`;
    const [[digest]] = await read(`select sum(xor(a, b)) from (${sql}) as pairs(a, b)`);
    answers.push(Number(digest));
    await time(name, sql);
  }

  await sumBy("distance", "distance");
  await sumBy("origin", "origin");
  await sumBy("route", "origin, destination");
  await join("airport", "airports", "origin = iata");
  await join("minute", "minutes", "flights.date = minutes.date");
  return { metrics, checksum: answers.join() };
}
