// The 3 million flights and the airports of the vega-datasets package, as Arrow tables.
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import * as arrow from "apache-arrow";

export const FLIGHTS = `${import.meta.dirname}/node_modules/vega-datasets/data/flights-3m.parquet`;
export const AIRPORTS = `${import.meta.dirname}/node_modules/vega-datasets/data/airports.csv`;
export const ROUTES = `${import.meta.dirname}/node_modules/vega-datasets/data/flights-airport.csv`;
const CACHE = `${import.meta.dirname}/node_modules/.cache/flights-3m.arrow`;

/** Decoding Parquet takes seconds, so the first process leaves an Arrow file for the others. */
async function convertFlights(): Promise<void> {
  const { asyncBufferFromFile, parquetReadObjects } = await import("hyparquet");
  const { compressors } = await import("hyparquet-compressors");
  const file = await asyncBufferFromFile(FLIGHTS);
  const read = async (name: string) =>
    (await parquetReadObjects({ file, compressors, columns: [name] })).map((row) => row[name]);
  const table = new arrow.Table({
    date: arrow.makeVector(Float64Array.from(await read("date"), Number)),
    delay: arrow.makeVector(Int32Array.from(await read("delay"), Number)),
    distance: arrow.makeVector(Int32Array.from(await read("distance"), Number)),
    origin: arrow.vectorFromArray(await read("origin"), new arrow.Utf8()),
    destination: arrow.vectorFromArray(await read("destination"), new arrow.Utf8()),
  });
  mkdirSync(dirname(CACHE), { recursive: true });
  writeFileSync(`${CACHE}.part`, arrow.tableToIPC(table));
  renameSync(`${CACHE}.part`, CACHE);
}

/** Rows share their strings, as they do when a Parquet reader decodes a dictionary. */
function toStrings({ data: [{ values, valueOffsets, length }] }: arrow.Vector): string[] {
  const shared = new Map<number, string>();
  return Array.from({ length }, (_, row) => {
    const start = valueOffsets[row];
    // Every airport code has three letters.
    const id = values[start] | (values[start + 1] << 8) | (values[start + 2] << 16);
    if (!shared.has(id)) shared.set(id, String.fromCharCode(...values.subarray(start, start + 3)));
    return shared.get(id) as string;
  });
}

/** Numbers as typed arrays, and text both as plain arrays and as Utf8 vectors. */
export async function loadFlights() {
  if (!existsSync(CACHE)) await convertFlights();
  const table = arrow.tableFromIPC(readFileSync(CACHE));
  const vector = (name: string) => table.getChild(name) as arrow.Vector;
  const date: Float64Array = vector("date").toArray();
  const [, ...airports] = readFileSync(AIRPORTS, "utf8").trim().split("\n");
  const iata = airports.map((line) => line.slice(0, line.indexOf(",")));
  return {
    delay: vector("delay").toArray() as Int32Array,
    distance: vector("distance").toArray() as Int32Array,
    date,
    minutes: Float64Array.from(
      new Set(date.filter((minute, row) => minute !== date[row - 1])),
    ).sort(),
    origin: toStrings(vector("origin")),
    destination: toStrings(vector("destination")),
    iata,
    utf8: {
      origin: vector("origin"),
      destination: vector("destination"),
      iata: arrow.vectorFromArray(iata, new arrow.Utf8()),
    },
  };
}

/** Pairs of airports, each of them once. */
export function loadRoutes() {
  const [, ...lines] = readFileSync(ROUTES, "utf8").trim().split("\n");
  const field = (at: number) =>
    arrow.vectorFromArray(
      lines.map((line) => line.split(",")[at]),
      new arrow.Utf8(),
    );
  return { origin: field(0), destination: field(1) };
}

/** 13 cents a mile, as 128-bit decimals. */
export function toFares(distance: Int32Array): arrow.Vector<arrow.Decimal> {
  const data = new Uint32Array(4 * distance.length);
  for (let row = 0; row < distance.length; row++) data[4 * row] = 13 * distance[row];
  const type = new arrow.Decimal(2, 18);
  return arrow.makeVector(arrow.makeData({ type, data, length: distance.length }));
}
