import { constants } from "node:fs";
import { type FileHandle, open, stat } from "node:fs/promises";
import { wrongType } from "../base/errors.js";
import type { LruCacheOptions, UnboxedCache } from "../cache/index.js";
import type { OpenOptions } from "../frozen/options.js";
import { SINK, type Sink } from "../snapshot/contents.js";
import { BLOCK_BYTES } from "../snapshot/format.js";
import { OPENER, type Opener } from "../snapshot/frozen.js";
import { SERIALIZED } from "../snapshot/kind-ids.js";
import { readInto } from "../snapshot/read.js";
import type { PriorityQueueOptions } from "../sorted/index.js";
import type { PackedMapOptions, ValuesOption } from "../table/options.js";
import { checkFileOptions, type FileOptions, type Path } from "./file-options.js";
import { absolutePath, notRegularFile } from "./paths.js";

interface Loadable {
  fromBytes(bytes: Uint8Array, options: never): unknown;
}

/** Reads a cache that `save` or `toBytes` wrote. It takes the options of `Class.fromBytes`. */
export function load<Cache, K, V>(
  path: Path,
  Class: Loadable & (new (options: never) => Cache & UnboxedCache<K, V>),
  options: FileOptions & NoInfer<LruCacheOptions<K, V> & Partial<ValuesOption<V>>>,
): Promise<Cache>;
/**
 * Reads a file that `save` or `toBytes` wrote, a block at a time. It takes the options of
 * `Class.fromBytes` and rejects for the same faults. Name a generic class with its types, as in
 * `load(path, Int32Map<string>, { values: utf8 })`.
 */
export function load<Collection, K, V>(
  path: Path,
  Class: Loadable & (new (...args: never[]) => Collection),
  options?: FileOptions & Partial<PackedMapOptions<K, V>> & PriorityQueueOptions & OpenOptions,
): Promise<Collection>;
export async function load<Collection>(
  path: Path,
  Class: Loadable,
  options: FileOptions = {},
): Promise<Collection> {
  checkFileOptions(options);
  const read = readerOf<Collection>(Class, options);
  const absolute = absolutePath(path);
  // To open a FIFO is to wait for a writer. O_NONBLOCK is for one that appears after this look.
  if (!(await stat(absolute)).isFile()) throw notRegularFile("load", absolute);
  const file = await open(absolute, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    return await read(file, (await file.stat()).size);
  } finally {
    await file.close();
  }
}

type FileReader<Collection> = (file: FileHandle, length: number) => Promise<Collection>;

/** It checks the class and its options before any file is opened. */
function readerOf<Collection>(Class: Loadable, options: FileOptions): FileReader<Collection> {
  const loadable = Class as unknown as {
    [OPENER]?(options: object): Opener<Collection>;
    [SINK](options: object): [Collection, Sink];
  };
  const opener = loadable?.[OPENER]?.(options);
  if (opener) return (file, length) => readFrozen(opener, file, length, options);
  if (!loadable?.[SINK])
    throw wrongType("Expected the class of an unboxed set or map, cache or list", Class);
  const [collection, sink] = loadable[SINK](options);
  return (file, length) => fill(sink, file, length, options).then(() => collection);
}

/** Reads the file into one buffer, which becomes the table, once its header has passed. */
async function readFrozen<Collection>(
  opener: Opener<Collection>,
  file: FileHandle,
  length: number,
  { signal, onProgress }: FileOptions,
): Promise<Collection> {
  let block = await readFully(file, new Uint8Array(Math.min(length, BLOCK_BYTES)));
  const count = opener.checkHeader(block, length);
  const whole = block.length === length ? block : new Uint8Array(length);
  whole.set(block);
  let bytes = 0;
  while (block.length > 0) {
    signal?.throwIfAborted();
    bytes += block.length;
    const fraction = bytes / length;
    onProgress?.({ bytes, entries: Math.floor(count * fraction), fraction });
    block = await readFully(file, whole.subarray(bytes, bytes + BLOCK_BYTES));
  }
  return opener.open(whole.subarray(0, bytes));
}

async function fill(sink: Sink, file: FileHandle, length: number, options: FileOptions) {
  let bytes = 0;
  let buffer = new Uint8Array(0);
  const reader = readInto(sink, length, (entries) =>
    options.onProgress?.({ bytes, entries, fraction: bytes / length }),
  );
  for (let step = reader.next(); !step.done; ) {
    const wanted = step.value;
    // A user's serializer may have returned views of the last block, which must then stay as it is.
    if (wanted > buffer.length || sink.valueId === SERIALIZED) buffer = new Uint8Array(wanted);
    const read = await readFully(file, buffer.subarray(0, wanted));
    options.signal?.throwIfAborted();
    bytes += read.length;
    step = reader.next(read);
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
