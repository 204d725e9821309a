// The same group-bys and joins on the flights, for each engine.
import type { Column, Columns, JoinOptions } from "unboxed/columns";
import {
  digestPairs,
  digestRows,
  digestSequence,
  openDuckDB,
  type Query,
  timeQueries,
  timeSettledQueries,
} from "./column-timing.js";
import { AIRPORTS, FLIGHTS, loadFlights, loadRoutes, ROUTES, toFares } from "./flights.js";
import type { Trial } from "./scenario.js";

const ROWS = 3_000_000;

/** The first results of a process land on pages that are new to it, so the first is timed apart. */
async function timeFromFirst(queries: Record<string, Query>): Promise<Trial> {
  const start = performance.now();
  await queries.distance();
  const first = ((performance.now() - start) * 1e6) / ROWS;
  const { metrics, checksum } = await timeSettledQueries(queries, ROWS);
  return { metrics: { ...metrics, first }, checksum };
}

async function joinQueries() {
  const { hashJoin } = await import("unboxed/columns");
  return (leftKey: Columns, rightKey: Columns, options?: JoinOptions): Query =>
    () => {
      const { left, right } = hashJoin(leftKey, rightKey, options);
      return () => digestPairs(left, right);
    };
}

export async function unboxed(): Promise<Trial> {
  const { groupBy } = await import("unboxed/columns");
  const { origin, destination, distance, delay, iata, date, minutes, utf8 } = await loadFlights();
  const sumBy =
    (...keys: Column[]): Query =>
    () => {
      const groups = groupBy(...keys);
      const columns = [...groups.keys, groups.sum(delay)];
      return () => digestRows(columns);
    };
  const join = await joinQueries();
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
  return timeFromFirst(queries);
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
      return () => digestRows(result.columnNames().map((name) => result.array(name)));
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
  return timeFromFirst(queries);
}

const TABLES = `
  create table flights as select date, delay::int as delay, distance::int as distance,
    origin, destination, (distance * 0.13)::decimal(18, 2) as fare from '${FLIGHTS}';
  create table airports as select iata from '${AIRPORTS}';
  create table routes as select origin, destination from '${ROUTES}';
  create table minutes as select distinct date from flights order by date`;

/** DuckDB reads its own tables, and gives its pairs in any order. */
export async function DuckDB(): Promise<Trial> {
  const { rows, pairs } = await openDuckDB(TABLES);
  const sumBy = (keys: string) => rows(`select ${keys}, sum(delay) from flights group by all`);
  const join = (table: string, on: string) =>
    pairs(`select flights.rowid::int, ${table}.rowid::int from flights join ${table} on ${on}`);
  const { metrics, checksum } = await timeFromFirst({
    distance: await sumBy("distance"),
    origin: await sumBy("origin"),
    route: await sumBy("origin, destination"),
    airport: await join("airports", "origin = iata"),
    minute: await join("minutes", "flights.date = minutes.date"),
  });
  const { origin, route, airport } = metrics;
  return {
    metrics: { ...metrics, originUtf8: origin, routeUtf8: route, airportUtf8: airport },
    checksum,
  };
}

/** What tables need beyond one key: two keys, unmatched rows, an order and exact money. */
export const tableQueries = {
  async unboxed(): Promise<Trial> {
    const { groupBy, topK } = await import("unboxed/columns");
    const { delay, distance, utf8 } = await loadFlights();
    const { origin, destination, iata } = utf8;
    const join = await joinQueries();
    const fare = toFares(distance);
    const queries: Record<string, Query> = {
      twoKeys: join({ origin, destination }, loadRoutes()),
      outer: join(origin, iata, { how: "outer" }),
      top() {
        const rows = topK(delay, 100);
        return () => digestSequence(rows);
      },
      decimal() {
        const groups = groupBy(origin);
        const sums = groups.sum(fare);
        const inUnits = (cents: bigint) => `${cents / 100n}.${`${cents % 100n}`.padStart(2, "0")}`;
        return () => digestRows([groups.keys[0], sums.map(inUnits)]);
      },
    };
    return timeQueries(queries, ROWS);
  },

  async DuckDB(): Promise<Trial> {
    const { rows, pairs, sequence } = await openDuckDB(TABLES);
    const queries = {
      twoKeys: await pairs(`select flights.rowid::int, routes.rowid::int
        from flights join routes using (origin, destination)`),
      outer: await pairs(`select coalesce(flights.rowid::int, -1), coalesce(airports.rowid::int, -1)
        from flights full join airports on origin = iata`),
      top: await sequence("select rowid::int from flights order by delay desc, rowid limit 100"),
      decimal: await rows("select origin, sum(fare) from flights group by all"),
    };
    return timeQueries(queries, ROWS);
  },
};
