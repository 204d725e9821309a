import { bytesInUse, peakBytes } from "../../examples/memory.js";
import { nanosPerOperation } from "../measure.js";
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

function digest(values: Int32Array): number {
  let hash = 0;
  for (let at = 0; at < values.length; at++) hash = (Math.imul(hash, 31) + values[at]) | 0;
  return hash;
}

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
  const samples = factorize === factorizeWithMap ? (distinct < 1e6 ? 3 : 1) : 5;
  // Old results are collected off the clock, so that their pages can be used again.
  const before = () => {
    result = empty;
    bytesInUse();
  };
  const time = nanosPerOperation(column.length, work, {
    before,
    samples,
  });
  return { metrics: { time }, checksum: `${digest(result.codes)} ${digest(result.uniques)}` };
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

function flightRows(labels: Record<string, string>, peer: string, goals: Goals): Row[] {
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
    ...flightRows(FLIGHT_QUERIES, "Arquero", { floor: 5, target: 10 }),
    ...flightRows({ first: "the first of those sums in a new process" }, "Arquero", {}),
    ...flightRows({ ...FLIGHT_QUERIES, ...UTF8_QUERIES }, "DuckDB", { target: 1 }),
  ],
};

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

export const scenarios: Scenario[] = [
  factorizeScenario("1k", 1e3, { floor: 5, target: 8 }),
  factorizeScenario("100k", 1e5, { floor: 4, target: 6 }),
  factorizeScenario("1M", 1e6, { floor: 3, target: 6 }),
  factorizeScenario("100k", 1e5, {}, true),
  flights,
  ...Object.keys(SHAPES).flatMap((shape) => [3, 30].map((size) => scalingScenario(shape, size))),
];
