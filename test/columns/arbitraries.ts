import * as flechetteModule from "@uwdata/flechette";
import * as apacheArrow from "apache-arrow";
import fc from "fast-check";

// A plain object, so that types can be picked by name.
const arrow = { ...apacheArrow };
const flechette = { ...flechetteModule };

// Few values, at the edges of every type, so that columns repeat them and share them.
const EDGES = [0, 1, 2, 7, -1, 127, -128, 255, 65_535, 2 ** 24 + 1, 2 ** 31 - 1, -(2 ** 31)];
const WIDE = [2 ** 31, 2 ** 32 - 1, 2 ** 32, 2 ** 32 + 1, 2 ** 53, 2 ** 63, -(2 ** 63), 2 ** 64];
const FRACTIONS = [-0, 0.5, 0.1, 2 ** -20, 1e300, Number.NaN, 1 / 0, -1 / 0];
const SHORT = ["", "a", "a\0", "\0a", "\0", "1", "ATL", "ATLA"];
const MEDIUM = [...SHORT, "ATLA\0", "ATLAS", "exactly8", "exactly9"];

const numberPools = [[0, 1, 2, 7], EDGES, [...EDGES, ...WIDE, ...FRACTIONS]];
const bigints = [...EDGES, ...WIDE].map(BigInt).concat(2n ** 53n + 1n, 2n ** 63n - 1n);
const bigintPools = [[0n, 1n, -1n, 7n], bigints];
const mapPools = (pools, change) => pools.map((pool) => pool.map(change));
const signedPools = mapPools(bigintPools, (value) => BigInt.asIntN(64, value));
const unsignedPools = mapPools(bigintPools, (value) => BigInt.asUintN(64, value));
// On both sides of what packs into one word and into two.
const textPools = [
  SHORT,
  MEDIUM,
  [...SHORT, "é", "ATLAé"],
  [...MEDIUM, "exactly9.", "日本語", "😀", "longer than a view holds"],
  // In UTF-16 these order otherwise than in UTF-8.
  ["\uffff", "\ue000", "\ud7ff", "😀", "a😀", "a\uffff", "longer than a view", "longer than a vie"],
];
const bytePools = [
  [[], [0], [0, 0], [1], [97, 98]],
  [[], [255], [238], [240], [0, 0, 0, 0, 0], Array(20).fill(7), [...Array(19).fill(7), 128]],
].map((pool) => pool.map((bytes) => Uint8Array.from(bytes)));
const widePools = [
  [...bigints, 2n ** 64n + 1n, -(2n ** 100n), 10n ** 30n],
  [0, -0, 0n, 1, 1n, 0.5, 7n, Number.NaN],
  [1, 1n, 2 ** 53, 2n ** 53n, 2n ** 53n + 1n, -1],
  [...bigints, ...WIDE, ...FRACTIONS, 10n ** 400n],
];

function list(pools, length, extras = []) {
  return fc
    .constantFrom(...pools, ...pools.map((pool) => [...pool, ...extras]))
    .chain((pool) => fc.array(fc.constantFrom(...pool), { minLength: length, maxLength: length }));
}

/** A view into the middle of a longer array. */
function typed(Type, pools, length) {
  return list(pools, length + 2).map((values) => Type.from(values).subarray(1, -1));
}

function plain(pools, length) {
  return list(pools, length, [null, undefined]);
}

/** Two chunks built apart, so with a dictionary each, and sliced at both ends. */
function vector(makeType, pools, length) {
  return fc.tuple(list(pools, length + 4, [null]), fc.nat(length + 4)).map(([values, cut]) =>
    arrow
      .vectorFromArray(values.slice(0, cut), makeType())
      .concat(arrow.vectorFromArray(values.slice(cut), makeType()))
      .slice(3, 3 + length),
  );
}

/** A flechette column of several batches. */
function batched(type, pools, length) {
  const options = { useBigInt: true, maxBatchRows: 7 };
  return list(pools, length, [null]).map((values) =>
    flechette.columnFromArray(values, type, options),
  );
}

const NUMBER_TYPES = ["Int8", "Uint8", "Int16", "Uint16", "Int32", "Uint32", "Float32", "Float64"];

export function numberColumn(length) {
  return fc.oneof(
    plain(numberPools, length),
    typed(Uint8ClampedArray, numberPools, length),
    ...NUMBER_TYPES.map((type) => typed(globalThis[`${type}Array`], numberPools, length)),
    ...[...NUMBER_TYPES, "Float16"].map((type) =>
      vector(() => new arrow[type](), numberPools, length),
    ),
    ...["int16", "uint32", "float64"].map((type) =>
      batched(flechette[type](), numberPools.slice(0, 1), length),
    ),
    vector(() => new arrow.Dictionary(new arrow.Float64(), new arrow.Int8()), numberPools, length),
  );
}

export function bigintColumn(length) {
  return fc.oneof(
    plain(signedPools, length),
    plain(unsignedPools, length),
    typed(BigInt64Array, bigintPools, length),
    typed(BigUint64Array, bigintPools, length),
    vector(() => new arrow.Int64(), signedPools, length),
    vector(() => new arrow.Uint64(), unsignedPools, length),
    batched(flechette.int64(), signedPools, length),
  );
}

export function numericColumn(length) {
  return fc.oneof(numberColumn(length), bigintColumn(length), plain(widePools, length));
}

export function bytesColumn(length) {
  const fixed = [[0, 1, 255].map((byte) => new Uint8Array(16).fill(byte, 15))];
  return fc.oneof(
    plain([...bytePools, ...fixed], length),
    ...["Binary", "LargeBinary", "BinaryView"].map((type) =>
      vector(() => new arrow[type](), bytePools, length),
    ),
    vector(() => new arrow.FixedSizeBinary(16), fixed, length),
    batched(flechette.binary(), bytePools, length),
    batched(flechette.fixedSizeBinary(16), fixed, length),
  );
}

export function dateColumn(length) {
  const instants = [0, 86_400_000, -86_400_000, 1_700_000_000_000, 1_700_000_001_000];
  return fc.oneof(
    plain([[...instants, ...instants, Number.NaN].map((instant) => new Date(instant))], length),
    fc
      .constantFrom(
        ...Object.keys(arrow).filter((name) => /^(Timestamp|Date)\w*([Ss]econd|Day)$/.test(name)),
      )
      .chain((type) => vector(() => new arrow[type](), [instants], length)),
    batched(flechette.dateDay(), [instants], length),
    batched(flechette.timestamp(flechette.TimeUnit.MICROSECOND), [instants], length),
  );
}

export function booleanColumn(length) {
  const pools = [[true, false]];
  return fc.oneof(
    plain(pools, length),
    vector(() => new arrow.Bool(), pools, length),
    batched(flechette.bool(), pools, length),
  );
}

export function stringColumn(length) {
  return fc.oneof(
    plain([...textPools, ["\ud800", "\ud801", "\ufffd", "\ufeffa", "a"]], length),
    ...["Utf8", "LargeUtf8", "Utf8View"].map((type) =>
      vector(() => new arrow[type](), textPools, length),
    ),
    vector(() => new arrow.Dictionary(new arrow.Utf8(), new arrow.Uint16()), textPools, length),
    batched(flechette.largeUtf8(), textPools, length),
    batched(flechette.dictionary(flechette.utf8()), textPools, length),
  );
}

export function anyColumn(length) {
  const makers = [
    numericColumn,
    numericColumn,
    stringColumn,
    stringColumn,
    bytesColumn,
    dateColumn,
    booleanColumn,
  ];
  return fc.oneof(...makers.map((maker) => maker(length)));
}

/** Up to 30 rows. Building an arbitrary costs more than drawing from it, so each is built once. */
export function sized(maker) {
  const byLength = [];
  return fc.nat(30).chain((length) => {
    byLength[length] ??= maker(length);
    return byLength[length];
  });
}

/** Columns of one length, from each maker. */
export function aligned(...makers) {
  return sized((length) => fc.tuple(...makers.map((maker) => maker(length))));
}
