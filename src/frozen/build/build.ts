// Freezes a source: collects its rows, finds the distinct keys and a perfect hash of them, and writes
// the bytes. Each step takes time and memory in proportion to the rows.
import { viewOf } from "../../base/bytes.js";
import { wrongType } from "../../base/errors.js";
import { addAll, setAll } from "../../base/iteration.js";
import { hashHalves } from "../../records/mixer.js";
import type { Serializer } from "../../serializers/serializer.js";
import { ID_KIND } from "../../snapshot/frozen.js";
import { VALUE_LIST } from "../../snapshot/kind-ids.js";
import { type Header, layoutOf, MOST_BYTES, tooLarge, writeHeader } from "../format.js";
import type { Shape } from "../shape.js";
import { FrozenTable } from "../table.js";
import { Column } from "./column.js";
import { type Distinct, findDistinct } from "./distinct.js";
import { Hashes } from "./hashes.js";
import { bucketsFor, findPerfectHash, type PerfectHash, slotsFor } from "./pilots.js";
import { sectionLength, writeRows, writeRuns } from "./sections.js";

/** Chance alone fails a seed less than once in 50 times, even at the largest size. */
const MOST_SEEDS = 16;

/** A source's own `size` is believed up to here. */
const MOST_EXPECTED_ROWS = 2 ** 26;

interface Columns {
  readonly keys: Column;
  readonly values: Column;
}

interface Placement extends PerfectHash {
  readonly seed0: number;
  readonly seed1: number;
}

export function build(
  shape: Shape,
  source: Iterable<unknown>,
  seed: number,
  serializer: Serializer<unknown> | undefined,
): FrozenTable {
  const columns = collect(shape, source, serializer);
  const { keys, values } = columns;
  let hashes = new Hashes(keys.rows, !keys.isVariable && keys.rowWords === 1);
  hashes.fill(keys, undefined, seed, 0);
  const distinct = findDistinct(keys, hashes, shape.values.id === VALUE_LIST);

  const count = distinct.rows.length;
  const sizes = {
    count,
    buckets: bucketsFor(count),
    slots: slotsFor(count),
    keyBytes: sectionLength(keys, distinct.rows),
    valueBytes:
      shape.values.id === VALUE_LIST ? 4 * values.rows : sectionLength(values, distinct.rows),
  };
  const { length } = layoutOf({ ...sizes, seed0: 0, seed1: 0 }, shape);
  if (length > MOST_BYTES) throw tooLarge();

  if (count < keys.rows) hashes = hashes.blank(count);
  const placement = place(keys, distinct, hashes);
  const header = { ...sizes, seed0: placement.seed0 >>> 0, seed1: placement.seed1 >>> 0 };
  const bytes = write(shape, header, columns, distinct, placement);
  return new FrozenTable(bytes, header, shape, serializer);
}

function collect(
  shape: Shape,
  source: Iterable<unknown>,
  serializer: Serializer<unknown> | undefined,
): Columns {
  // The usual error would advise `ensureCapacity`.
  if (typeof source === "number") throw wrongType("Expected an iterable to freeze", source);
  const { keys: keyKind, values: valueKind, className } = shape;
  const rows = expectedRows(source);
  const keys = new Column(keyKind, rows);
  // A multimap's values come one int32 at a time, and become runs only in the table.
  const isVariable = valueKind.isVariable && valueKind.id !== VALUE_LIST;
  const values = new Column({ width: valueKind.width, isVariable }, rows);
  function add(key: unknown): void {
    if (!keyKind.append(keys, key)) throw keyKind.invalidError(key, "key", className);
  }
  function set(key: unknown, value: unknown): void {
    add(key);
    valueKind.append(values, value, className, serializer);
  }
  if (valueKind.width === 0) addAll({ add }, source);
  else setAll({ set }, source as Iterable<[unknown, unknown]>);
  return { keys, values };
}

function expectedRows(source: object): number {
  const { size, length = size } = source as { size?: unknown; length?: unknown };
  return typeof length === "number" && length > 0 ? Math.min(length, MOST_EXPECTED_ROWS) | 0 : 0;
}

/** The seeds follow from the set of keys, so that its order leaves no trace in the bytes. */
function place(keys: Column, { rows, digest }: Distinct, hashes: Hashes): Placement {
  for (let attempt = 0; attempt < MOST_SEEDS; attempt++) {
    const seed0 = hashHalves(digest[0], digest[1], attempt);
    const seed1 = hashHalves(digest[1], digest[0], ~attempt);
    hashes.fill(keys, rows, seed0, seed1);
    const found = findPerfectHash(hashes);
    if (found) return { ...found, seed0, seed1 };
  }
  throw new RangeError(
    `These keys collide under each of ${MOST_SEEDS} seeds, as only crafted ones do: pass another seed`,
  );
}

function write(
  shape: Shape,
  header: Header,
  { keys, values }: Columns,
  { ids, rows }: Distinct,
  { pilots, remap, slots }: Placement,
): Uint8Array {
  const at = layoutOf(header, shape);
  const bytes = new Uint8Array(at.length);
  const view = viewOf(bytes);
  for (let i = 0; i < pilots.length; i++) view.setUint16(at.pilots + 2 * i, pilots[i], true);
  for (let i = 0; i < remap.length; i++) view.setInt32(at.remap + 4 * i, remap[i], true);

  let entryOf = slots;
  if (shape.values.id === ID_KIND) {
    for (let id = 0; id < slots.length; id++) view.setInt32(at.ids + 4 * slots[id], id, true);
    entryOf = slots.map((_, id) => id);
  }
  const target = (offset: number, section: number) => ({
    entries: viewOf(bytes.subarray(at.entries + offset)),
    entryWidth: shape.keys.width + shape.values.width,
    section: bytes.subarray(section, at.entries),
  });
  writeRows(keys, rows, entryOf, target(0, at.keyBytes));
  const valueTarget = target(shape.keys.width, at.valueBytes);
  if (shape.values.id === VALUE_LIST) writeRuns(values, ids, entryOf, valueTarget);
  else if (shape.values.width > 0) writeRows(values, rows, entryOf, valueTarget);
  writeHeader(bytes, header, shape);
  return bytes;
}
