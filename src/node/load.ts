import { constants } from "node:fs";
import { type FileHandle, open, stat } from "node:fs/promises";
import { wrongType } from "../base/errors.js";
import { SINK, type Sink } from "../snapshot/contents.js";
import { SERIALIZED } from "../snapshot/kind-ids.js";
import { readInto } from "../snapshot/read.js";
import type { PackedMapOptions } from "../table/options.js";
import { checkFileOptions, type FileOptions, type Path } from "./file-options.js";
import { absolutePath, notRegularFile } from "./paths.js";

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
  const loadable = Class as unknown as { [SINK](options: object): [Collection, Sink] };
  if (!loadable?.[SINK])
    throw wrongType("Expected the class of an unboxed set or map, cache or list", Class);
  const [collection, sink] = loadable[SINK](options);
  const absolute = absolutePath(path);
  // To open a FIFO is to wait for a writer. O_NONBLOCK is for one that appears after this look.
  if (!(await stat(absolute)).isFile()) throw notRegularFile("load", absolute);
  const file = await open(absolute, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    await fill(sink, file, (await file.stat()).size, options);
  } finally {
    await file.close();
  }
  return collection;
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
