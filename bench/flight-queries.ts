// The same queries on the flights, for each engine.
import { AIRPORTS, FLIGHTS, loadFlights } from "./flights.js";
import { nanosPerOperation } from "./measure.js";
import type { Trial } from "./scenario.js";

const ROWS = 3_000_000;

type Cells = Iterable<unknown>;

/** Times each query. Its answer is a digest that ignores the order of the result's rows. */
function timeQueries<R>(queries: Record<string, () => R>, digest: (result: R) => number): Trial {
  const metrics: Record<string, number> = {};
  const answers = new Set<number>();
  for (const [name, query] of Object.entries(queries)) {
    let result: R | undefined;
    metrics[name] = nanosPerOperation(ROWS, () => {
      result = query();
    });
    answers.add(digest(result as R));
  }
  // A query on Utf8 adds nothing to the set, unless it disagrees with its twin on strings.
  return { metrics, checksum: [...answers].join() };
}

function digestGroups(columns: Cells[]): number {
  const cells = columns.map((column) => [...column]);
  let digest = 0;
  for (let row = 0; row < cells[0].length; row++) {
    const text = cells.map((column) => column[row]).join();
    digest += [...text].reduce((hash, char) => (Math.imul(hash, 31) + char.charCodeAt(0)) | 0, 0);
  }
  return digest;
}

/** As DIGEST_PAIRS computes it in SQL. */
function digestPairs(left: ArrayLike<number>, right: ArrayLike<number>): number {
  let digest = 0;
  for (let pair = 0; pair < left.length; pair++) digest += left[pair] ^ right[pair];
  return digest;
}
const DIGEST_PAIRS = "sum(xor(flights.rowid, other.rowid))";

/** DuckDB holds the data in its own tables, and its results stay in native memory. */
async function timeSql(
  queries: Record<string, string>,
  digest: (columns: unknown[][]) => number,
): Promise<Trial> {
  const { DuckDBInstance } = await import("@duckdb/node-api");
  const database = await (await DuckDBInstance.create(":memory:", { threads: "1" })).connect();
  await database.run(`
    create table flights as select date, delay::int as delay, distance::int as distance,
      origin, destination from '${FLIGHTS}';
    create table airports as select iata from '${AIRPORTS}';
    create table minutes as select distinct date from flights order by date`);
  const metrics: Record<string, number> = {};
  const answers: number[] = [];
  for (const [name, sql] of Object.entries(queries)) {
    const statement = await database.prepare(sql);
    answers.push(digest((await statement.runAndReadAll()).getColumns()));
    const times: number[] = [];
    while (times.length < 5) {
      const start = performance.now();
      await statement.run();
      times.push(performance.now() - start);
    }
    metrics[name] = metrics[`${name}Utf8`] = (times.sort((a, b) => a - b)[2] * 1e6) / ROWS;
  }
  return { metrics, checksum: answers.join() };
}

export const groupContenders = {
  async unboxed() {
    const { groupBy } = await import("unboxed/columns");
    const { origin, destination, distance, delay, utf8 } = await loadFlights();
    const sumBy =
      (...keys: Parameters<typeof groupBy>) =>
      () => {
        const groups = groupBy(...keys);
        return [...groups.keys, groups.sum(delay)] as Cells[];
      };
    const queries = {
      distance: sumBy(distance),
      origin: sumBy(origin),
      route: sumBy(origin, destination),
      originUtf8: sumBy(utf8.origin),
      routeUtf8: sumBy(utf8.origin, utf8.destination),
    };
    return timeQueries(queries, digestGroups);
  },

  async Arquero() {
    const { op, table } = await import("arquero");
    const { origin, destination, distance, delay } = await loadFlights();
    const flights = table({ origin, destination, distance, delay });
    const sumBy =
      (...keys: string[]) =>
      () =>
        flights.groupby(keys).rollup({ total: op.sum("delay") });
    const queries = {
      distance: sumBy("distance"),
      origin: sumBy("origin"),
      route: sumBy("origin", "destination"),
    };
    return timeQueries(queries, (result) =>
      digestGroups(result.columnNames().map((name) => result.array(name))),
    );
  },

  DuckDB() {
    const sumBy = (keys: string) => `select ${keys}, sum(delay) from flights group by all`;
    const queries = {
      distance: sumBy("distance"),
      origin: sumBy("origin"),
      route: sumBy("origin, destination"),
    };
    return timeSql(queries, digestGroups);
  },
};

export const joinContenders = {
  async unboxed() {
    const { hashJoin } = await import("unboxed/columns");
    const { origin, iata, date, minutes, utf8 } = await loadFlights();
    const queries = {
      airport: () => hashJoin(origin, iata),
      minute: () => hashJoin(date, minutes),
      airportUtf8: () => hashJoin(utf8.origin, utf8.iata),
    };
    return timeQueries(queries, ({ left, right }) => digestPairs(left, right));
  },

  async Arquero() {
    const { table } = await import("arquero");
    const { origin, iata, date, minutes } = await loadFlights();
    const numbered = (key: ArrayLike<unknown>, name: string) =>
      table({ key, [name]: new Int32Array(key.length).map((_, row) => row) });
    const join = (leftKeys: ArrayLike<unknown>, rightKeys: ArrayLike<unknown>) => {
      const [left, right] = [numbered(leftKeys, "left"), numbered(rightKeys, "right")];
      return () => left.join(right, "key", [["left"], ["right"]]);
    };
    const queries = { airport: join(origin, iata), minute: join(date, minutes) };
    return timeQueries(queries, (pairs) => digestPairs(pairs.array("left"), pairs.array("right")));
  },

  // DuckDB only folds the pairs into the digest, which is less work than storing them in order.
  DuckDB() {
    const join = (table: string, on: string) =>
      `select ${DIGEST_PAIRS} from flights join ${table} as other on ${on}`;
    const queries = {
      airport: join("airports", "origin = iata"),
      minute: join("minutes", "flights.date = other.date"),
    };
    return timeSql(queries, ([[digest]]) => Number(digest));
  },
};
