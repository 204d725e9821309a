import { bytesInUse, peakBytes } from "../../examples/memory.js";
import { digestSequence } from "../column-timing.js";
import { nanosPerOperation, timeOnce } from "../measure.js";
import { distinctInts, shuffle } from "../random.js";
import { figure } from "../results.js";
import type { Row, Scenario, Trial } from "../scenario.js";

export const title = "Columns";

type Goals = Pick<Row, "floor" | "target">;
type Factorize = (column: Int32Array) => { codes: Int32Array; uniques: Int32Array };

const factorizeWithMap: Factorize = (column) => {
  const seen = new Map<number, number>();
  const codes = new Int32Array(column.length);
  for (let row = 0; row < column.length; row++) {
    let code = seen.get(column[row]);
    if (code === undefined) {
      code = seen.size;
      seen.set(column[row], code);
    }
    codes[row] = code;
  }
  return { codes, uniques: Int32Array.from(seen.keys()) };
};

function timeFactorize(factorize: Factorize, distinct: number, narrow: boolean): Trial {
  const next = distinctInts(1);
  const keys = new Int32Array(distinct).map((_, index) => (narrow ? index : next()));
  const column = new Int32Array(4e6);
  for (let row = 0; row < column.length; row += distinct) column.set(keys, row);
  shuffle(column);
  const empty = factorize(new Int32Array(0));
  let result = empty;
  const work = () => {
    result = factorize(column);
  };
  // Old results are collected off the clock, so that their pages can be used again.
  const before = () => {
    result = empty;
    bytesInUse();
  };
  const time = nanosPerOperation(column.length, work, { before });
  return {
    metrics: { time },
    checksum: `${digestSequence(result.codes)} ${digestSequence(result.uniques)}`,
  };
}

const FALLBACK = "unboxed without WebAssembly";

function factorizeScenario(name: string, distinct: number, goals: Goals, narrow = false): Scenario {
  const range = narrow ? "from 0 up" : "over the whole range";
  const label = `factorize, Int32Array of 4M rows, ${name} distinct ${range}`;
  async function unboxed(): Promise<Trial> {
    const { factorize, unique } = await import("unboxed/columns");
    // A real program has columns of several types.
    for (const Type of [Uint8Array, Uint32Array, Float32Array, Float64Array]) {
      unique(new Type(new Float64Array(50_000).map((_, row) => row * 1e4 + 0.5)));
    }
    return timeFactorize(factorize, distinct, narrow);
  }
  function withoutWebAssembly(): Promise<Trial> {
    Reflect.deleteProperty(globalThis, "WebAssembly");
    return unboxed();
  }
  return {
    id: `columns/factorize/${name}${narrow ? "-narrow" : ""}`,
    unit: "ns/row",
    once: narrow,
    quick: distinct < 1e6 && !narrow,
    contenders: {
      unboxed,
      Map: () => timeFactorize(factorizeWithMap, distinct, narrow),
      ...(narrow ? {} : { [FALLBACK]: withoutWebAssembly }),
    },
    rows: [
      { label, metrics: ["time"], peers: ["Map"], ...goals },
      // A narrow range needs no hashing, and so no WebAssembly.
      ...(narrow ? [] : [{ label, metrics: ["time"], peers: [FALLBACK] }]),
    ],
  };
}

const FLIGHT_QUERIES = {
  distance: "sum 3M flights by distance (Int32Array)",
  origin: "sum 3M flights by origin (array of strings)",
  route: "sum 3M flights by origin and destination (arrays of strings)",
  airport: "join 3M flights to 3k airports (arrays of strings)",
  minute: "join 3M flights to 214k timestamps (Float64Array)",
};

/** These have no Arquero rows: it would spend its time decoding strings. */
const UTF8_QUERIES = {
  originUtf8: "sum 3M flights by origin (Arrow Utf8)",
  routeUtf8: "sum 3M flights by origin and destination (Arrow Utf8)",
  airportUtf8: "join 3M flights to 3k airports (Arrow Utf8)",
};

function rowsAgainst(labels: Record<string, string>, peer: string, goals: Goals): Row[] {
  return Object.entries(labels).map(([metric, label]) => ({
    label,
    metrics: [metric],
    peers: [peer],
    ...goals,
  }));
}

const engines = () => import("../flight-queries.js");

const flights: Scenario = {
  id: "columns/flights",
  unit: "ns/row",
  contenders: {
    unboxed: async () => (await engines()).unboxed(),
    Arquero: async () => (await engines()).Arquero(),
    DuckDB: async () => (await engines()).DuckDB(),
  },
  rows: [
    ...rowsAgainst(FLIGHT_QUERIES, "Arquero", { floor: 5, target: 10 }),
    ...rowsAgainst({ first: "the first of those sums in a new process" }, "Arquero", {}),
    ...rowsAgainst({ ...FLIGHT_QUERIES, ...UTF8_QUERIES }, "DuckDB", { target: 1 }),
  ],
};

const tables: Scenario = {
  id: "columns/tables",
  unit: "ns/row",
  once: true,
  quick: true,
  contenders: {
    unboxed: async () => (await engines()).tableQueries.unboxed(),
    DuckDB: async () => (await engines()).tableQueries.DuckDB(),
  },
  rows: rowsAgainst(
    {
      twoKeys: "join 3M flights to 5k routes on two keys (Arrow Utf8)",
      outer: "outer join of 3M flights and 3k airports (Arrow Utf8)",
      top: "topK, the 100 latest of 3M flights (Int32Array)",
      decimal: "sum the fares of 3M flights by origin (Arrow Decimal)",
    },
    "DuckDB",
    {},
  ),
};

const onPlainArrays = (contender: string) => async () =>
  (await import("../column-aggregates.js")).plainArrays(contender);

const plainArrays: Scenario = {
  id: "columns/plain-arrays",
  unit: "ns/row",
  quick: true,
  contenders: { unboxed: onPlainArrays("unboxed"), loop: onPlainArrays("loop") },
  rows: rowsAgainst(
    {
      uniqueDates: "unique, 500k rows of 3k days (array of Dates)",
      countDates: "count of 500k rows in 200 groups (array of Dates)",
      meanDates: "mean of 500k rows in 200 groups (array of Dates)",
      minText: "min of 500k rows in 200 groups (array of strings)",
      maxNumbers: "max of 500k rows in 200 groups (array of numbers)",
    },
    "loop",
    {},
  ),
};

type Queries = typeof import("../column-queries.js");

/** One of the functions of column-queries.ts, run for us and for `peer`. */
function queryScenario(
  id: string,
  work: keyof Queries,
  peer: string,
  ...groups: [Record<string, string>, Goals][]
): Scenario {
  const run = (contender: string) => async () =>
    (await import("../column-queries.js"))[work](contender);
  return {
    id: `columns/${id}`,
    unit: "ns/row",
    contenders: { unboxed: run("unboxed"), [peer]: run(peer) },
    rows: groups.flatMap(([labels, goals]) => rowsAgainst(labels, peer, goals)),
  };
}

const textLabels = (form: string) => ({
  text3: `group and sum 1M rows, 230 strings of 3 characters (${form})`,
  text9: `group and sum 1M rows, 230 strings of 9 characters (${form})`,
  text30: `group and sum 1M rows, 230 strings of 30 characters (${form})`,
});
const idsLabel = (form: string) => ({
  ids: `group and sum 1M rows, 100k ids of 36 characters (${form})`,
});

const quick = (scenario: Scenario): Scenario => ({ ...scenario, quick: true });

const QUERY_SCENARIOS = [
  queryScenario(
    "text/array",
    "plainText",
    "Map",
    [textLabels("array"), { floor: 0.9, target: 1.5 }],
    [idsLabel("array"), {}],
  ),
  queryScenario("text/names", "realNames", "Map", [
    {
      species: "group and sum 1M rows, the species in bird strikes (array)",
      words: "group and sum 1M rows, 230 English words (array)",
      cities: "group and sum 1M rows, the cities of US zip codes (array)",
    },
    {},
  ]),
  queryScenario("factorize-rows", "meshRows", "joined strings", [
    { time: "factorizeRows, a mesh of 720k rows of 8 floats" },
    { floor: 5, target: 15 },
  ]),
  queryScenario("text/arrow", "arrowText", "DuckDB", [
    { ...textLabels("Arrow Utf8"), ...idsLabel("Arrow Utf8") },
    { floor: 0.5, target: 1 },
  ]),
  queryScenario("all-distinct", "allDistinct", "DuckDB", [
    { time: "group and sum 3M distinct int32s" },
    { floor: 0.6, target: 1.2 },
  ]),
  quick(
    queryScenario("100-rows", "hundredRows", "Map", [
      {
        ints: "group and sum 100 rows (Int32Array)",
        text: "group and sum 100 rows (array of strings)",
      },
      {},
    ]),
  ),
  quick(
    queryScenario("first-call", "firstCall", "Map", [
      { first: "group and sum 1M strings, the first call in a process" },
      {},
    ]),
  ),
  queryScenario(
    "argsort",
    "sorting",
    "comparator sort",
    [{ ints: "argsort, 1M int32s" }, { floor: 5, target: 10 }],
    [{ doubles: "argsort, 1M float64s" }, { floor: 4, target: 8 }],
    [{ texts: "argsort, 1M rows of 20k strings" }, {}],
  ),
];

/** Each fills a column with keys that are too far apart for a direct table, if they differ. */
const SHAPES: Record<string, (column: Int32Array) => Int32Array> = {
  sorted: (column) => column.map((_, row) => (row >> 2) * 64),
  constant: (column) => column.fill(7),
  "all-distinct": (column) => column.map(distinctInts(1)),
};

/** Single runs, so that the peak is that of one call. */
async function timeScaling(shape: string, rows: number): Promise<Trial> {
  const { groupBy, hashJoin } = await import("unboxed/columns");
  const column = SHAPES[shape](new Int32Array(rows));
  const run = (keys: Int32Array) => {
    const before = process.memoryUsage.rss();
    const start = performance.now();
    const groups = groupBy(keys);
    const sums = groups.sum(keys);
    const grouped = performance.now();
    const peak = `${figure((peakBytes() - before) / rows)} bytes/row`;
    const { left } = hashJoin(keys, groups.keys[0]);
    const perRow = (millis: number) => (millis * 1e6) / rows;
    return {
      metrics: { groupBy: perRow(grouped - start), hashJoin: perRow(performance.now() - grouped) },
      checksum: sums.length + left.length,
      notes: { "peak memory": peak },
    };
  };
  run(column.subarray(0, 100_000));
  bytesInUse();
  return run(column);
}

function scalingScenario(shape: string, millions: number): Scenario {
  const column = `${millions}M ${shape} int32s`;
  return {
    id: `columns/scaling/${shape}/${millions}M`,
    unit: "ns/row",
    once: true,
    contenders: { unboxed: () => timeScaling(shape, millions * 1e6) },
    rows: [
      { label: `groupBy and sum, ${column}`, metrics: ["groupBy"] },
      { label: `hashJoin with their distinct values, ${column}`, metrics: ["hashJoin"] },
    ],
  };
}

async function timeSortScaling(rows: number): Promise<Trial> {
  const { argsort } = await import("unboxed/columns");
  const next = distinctInts(1);
  const column = new Float64Array(rows).map(() => next() / 1e4);
  argsort(column.subarray(0, 100_000));
  bytesInUse();
  const before = process.memoryUsage.rss();
  const [seconds, order] = await timeOnce(() => argsort(column));
  return {
    metrics: { time: (seconds * 1e9) / rows },
    checksum: order[0],
    notes: { "peak memory": `${figure((peakBytes() - before) / rows)} bytes/row` },
  };
}

function sortScalingScenario(millions: number): Scenario {
  return {
    id: `columns/scaling/sort/${millions}M`,
    unit: "ns/row",
    once: true,
    contenders: { unboxed: () => timeSortScaling(millions * 1e6) },
    rows: [{ label: `argsort, ${millions}M float64s`, metrics: ["time"] }],
  };
}

export const scenarios: Scenario[] = [
  factorizeScenario("1k", 1e3, { floor: 5, target: 8 }),
  factorizeScenario("100k", 1e5, { floor: 4, target: 6 }),
  factorizeScenario("1M", 1e6, { floor: 3, target: 6 }),
  factorizeScenario("100k", 1e5, {}, true),
  flights,
  tables,
  plainArrays,
  ...QUERY_SCENARIOS,
  ...Object.keys(SHAPES).flatMap((shape) => [3, 30].map((size) => scalingScenario(shape, size))),
  ...[3, 30].map(sortScalingScenario),
];
