import { type FileHandle, open } from "node:fs/promises";
import { SERIALIZED } from "../core/kind-ids.js";
import type { PackedMapOptions } from "../core/options.js";
import { type AnyTable, TABLE } from "../core/table.js";
import { describe } from "../describe.js";
import { PackedMap } from "../generated/packed-map.js";
import { readInto } from "../snapshot/read.js";
import { checkFileOptions, type FileOptions, type Path } from "./file-options.js";

/**
 * Reads a file that `save` or `toBytes` wrote, a block at a time. It takes the options of
 * `Class.fromBytes` and rejects for the same faults. Name a generic class with its types, as in
 * `load(path, Int32Map<string>, { values: utf8 })`.
 */
export async function load<Collection, K, V>(
  path: Path,
  Class: { fromBytes(bytes: Uint8Array, options: never): unknown } & (new (
    ...args: never[]
  ) => Collection),
  options: FileOptions & Partial<PackedMapOptions<K, V>> = {},
): Promise<Collection> {
  checkFileOptions(options);
  const collection = create(Class, options);
  const file = await open(path as string, "r");
  try {
    const stats = await file.stat();
    if (!stats.isFile()) throw new TypeError(`Cannot load ${path}: it is not a regular file`);
    await fill(collection[TABLE](), file, stats.size, options);
  } finally {
    await file.close();
  }
  return collection as Collection;
}

function create(Class: unknown, options: object): { [TABLE](): AnyTable } {
  if (typeof Class !== "function" || !Class.prototype?.[TABLE]) {
    throw new TypeError(`Expected the class of an unboxed set or map, not ${describe(Class)}`);
  }
  const isPacked = Class === PackedMap || Class.prototype instanceof PackedMap;
  return Reflect.construct(Class, isPacked ? [options] : [null, options]);
}

async function fill(table: AnyTable, file: FileHandle, length: number, options: FileOptions) {
  const reader = readInto(table, length, options);
  let buffer = new Uint8Array(0);
  let bytes = 0;
  let entries = -1;
  for (let step = reader.next(); !step.done; ) {
    const wanted = step.value;
    // A user's serializer may have returned views of the last block, which must then stay as it is.
    if (wanted > buffer.length || table.values?.id === SERIALIZED) buffer = new Uint8Array(wanted);
    const read = await readFully(file, buffer.subarray(0, wanted));
    options.signal?.throwIfAborted();
    step = reader.next(read);
    bytes += read.length;
    // Every block has an entry, so this tells a block from the length before it.
    if (entries === table.entries.size) continue;
    entries = table.entries.size;
    options.onProgress?.({ bytes, entries, fraction: bytes / length });
  }
}

/** Fills `buffer`, or the start of it if the file ends first. */
async function readFully(file: FileHandle, buffer: Uint8Array): Promise<Uint8Array> {
  let filled = 0;
  while (filled < buffer.length) {
    const { bytesRead } = await file.read(
      buffer,
      filled,
      Math.min(buffer.length - filled, 2 ** 30),
    );
    if (bytesRead === 0) break;
    filled += bytesRead;
  }
  return buffer.subarray(0, filled);
}
