import { bytesInUse, nanosPerOperation, peakBytes } from "../measure.js";
import { distinctInts, shuffle } from "../random.js";
import { figure } from "../results.js";
import type { Row, Scenario, Trial } from "../scenario.js";

export const title = "Columns";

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
  return values.reduce((hash, value) => (Math.imul(hash, 31) + value) | 0, 0);
}

function timeFactorize(factorize: Factorize, distinct: number, narrow: boolean): Trial {
  const next = distinctInts(1);
  const keys = new Int32Array(distinct).map((_, index) => (narrow ? index : next()));
  const column = shuffle(new Int32Array(4e6).map((_, row) => keys[row % distinct]));
  let result = factorize(keys.subarray(0, 1));
  const time = nanosPerOperation(column.length, () => {
    result = factorize(column);
  });
  return { metrics: { time }, checksum: `${digest(result.codes)} ${digest(result.uniques)}` };
}

function factorizeScenario(
  name: string,
  distinct: number,
  goals: Pick<Row, "floor" | "target">,
  narrow = false,
): Scenario {
  const range = narrow ? "from 0 up" : "over the whole range";
  const label = `factorize, Int32Array of 4M rows, ${name} distinct ${range}`;
  return {
    id: `columns/factorize/${name}${narrow ? "-narrow" : ""}`,
    unit: "ns/row",
    quick: distinct < 1e6 && !narrow,
    contenders: {
      async unboxed() {
        const { factorize, unique } = await import("unboxed/columns");
        // A real program has columns of several types.
        for (const Type of [Uint8Array, Uint32Array, Float32Array, Float64Array]) {
          unique(Type.from({ length: 50_000 }, (_, row) => row * 1e4 + 0.5));
        }
        return timeFactorize(factorize, distinct, narrow);
      },
      Map: () => timeFactorize(factorizeWithMap, distinct, narrow),
    },
    rows: [{ label, metrics: ["time"], ...goals }],
  };
}

/** Metrics that end in `Utf8` have no Arquero row: it would spend its time decoding strings. */
function flightsScenario(
  name: string,
  engines: "groupContenders" | "joinContenders",
  labels: Record<string, string>,
): Scenario {
  const contender = (engine: "unboxed" | "Arquero" | "DuckDB") => async () =>
    (await import("../flight-queries.js"))[engines][engine]();
  const against = (peer: string, goals: Pick<Row, "floor" | "target">) =>
    Object.entries(labels)
      .filter(([metric]) => peer === "DuckDB" || !metric.endsWith("Utf8"))
      .map(([metric, label]) => ({ label, metrics: [metric], peers: [peer], ...goals }));
  return {
    id: `columns/flights/${name}`,
    unit: "ns/row",
    contenders: {
      unboxed: contender("unboxed"),
      Arquero: contender("Arquero"),
      DuckDB: contender("DuckDB"),
    },
    rows: [...against("Arquero", { floor: 5, target: 10 }), ...against("DuckDB", { target: 1 })],
  };
}

/** Each fills a column with keys that are too far apart for a direct table, if they differ. */
const SHAPES: Record<string, (column: Int32Array) => Int32Array> = {
  sorted: (column) => column.map((_, row) => (row >> 2) * 64),
  constant: (column) => column.fill(7),
  "all-distinct": (column) => column.map(distinctInts(1)),
};

/** Single runs, so that the peak is that of one call. */
async function timeScaling(shape: string, rows: number): Promise<Trial> {
  const { factorize, groupBy, hashJoin, unique } = await import("unboxed/columns");
  const column = SHAPES[shape](new Int32Array(rows));
  const operations = (keys: Int32Array, right: () => Int32Array) => ({
    factorize: () => factorize(keys).uniques.length,
    groupBy: () => groupBy(keys).sum(keys).length,
    hashJoin: () => hashJoin(keys, right()).left.length,
  });
  const sample = column.subarray(0, 100_000);
  for (const run of Object.values(operations(sample, () => unique(sample)))) run();

  bytesInUse();
  const before = process.memoryUsage.rss();
  const { uniques } = factorize(column);
  const peak = `${figure((peakBytes() - before) / rows)} bytes/row`;
  const metrics: Record<string, number> = {};
  let checksum = 0;
  for (const [name, run] of Object.entries(operations(column, () => uniques))) {
    bytesInUse();
    const start = performance.now();
    checksum += run();
    metrics[name] = ((performance.now() - start) * 1e6) / rows;
  }
  return { metrics, checksum, notes: { "peak memory": peak } };
}

function scalingScenario(shape: string, millions: number): Scenario {
  const column = `${millions}M ${shape} int32s`;
  return {
    id: `columns/scaling/${shape}/${millions}M`,
    unit: "ns/row",
    once: true,
    contenders: { unboxed: () => timeScaling(shape, millions * 1e6) },
    rows: [
      { label: `factorize, ${column}`, metrics: ["factorize"] },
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
  flightsScenario("group-by", "groupContenders", {
    distance: "sum 3M flights by distance (Int32Array)",
    origin: "sum 3M flights by origin (array of strings)",
    route: "sum 3M flights by origin and destination (arrays of strings)",
    originUtf8: "sum 3M flights by origin (Arrow Utf8)",
    routeUtf8: "sum 3M flights by origin and destination (Arrow Utf8)",
  }),
  flightsScenario("join", "joinContenders", {
    airport: "join 3M flights to 3k airports (arrays of strings)",
    minute: "join 3M flights to 214k timestamps (Float64Array)",
    airportUtf8: "join 3M flights to 3k airports (Arrow Utf8)",
  }),
  ...Object.keys(SHAPES).flatMap((shape) => [3, 30].map((size) => scalingScenario(shape, size))),
];
