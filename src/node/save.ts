import { wrongType } from "../base/errors.js";
import { SOURCE, type Source } from "../snapshot/contents.js";
import { BLOCK_BYTES } from "../snapshot/format.js";
import { FROZEN_BYTES, type FrozenBytes } from "../snapshot/frozen.js";
import { chunksOf, type SavedChunk } from "../snapshot/write.js";
import type { ValuesOption } from "../table/options.js";
import { checkFileOptions, type FileOptions, type Path } from "./file-options.js";
import { absolutePath } from "./paths.js";
import { replaceFile } from "./replace-file.js";

interface Saveable {
  readonly [FROZEN_BYTES]?: FrozenBytes;
  [SOURCE](options: object): Source;
}

/**
 * Writes a collection to a file, as the bytes of its `toBytes`, a block at a time. The file is
 * replaced atomically and durably: if the save fails, the earlier one stays whole.
 *
 * A map to any value needs `options.values`. If the collection changes before its last entry is
 * written, the save rejects.
 */
export async function save<V>(
  path: Path,
  collection: { toBytes(options: ValuesOption<V>): Uint8Array },
  options: FileOptions & Partial<ValuesOption<V>> = {},
): Promise<void> {
  const saveable = collection as unknown as Saveable;
  const frozen = saveable?.[FROZEN_BYTES];
  if (!frozen && !saveable?.[SOURCE])
    throw wrongType("Expected an unboxed set or map, cache or list", collection);
  checkFileOptions(options);
  refuseWriteFileOptions(options);
  const { signal, onProgress } = options;
  // Before the first `await`, so that what is saved is the collection as it was at the call.
  const source = frozen ?? saveable[SOURCE](options);
  const size = source.count;
  const chunks = "bytes" in source ? frozenChunksOf(source) : chunksOf(source);

  await replaceFile(
    absolutePath(path),
    async (file) => {
      let bytes = 0;
      for (const { bytes: chunk, entries } of chunks) {
        signal?.throwIfAborted();
        // Unlike `write`, this carries on from the file's position until all is written.
        await file.writeFile(chunk);
        bytes += chunk.length;
        onProgress?.({ bytes, entries, fraction: size === 0 ? 1 : entries / size });
      }
    },
    () => signal?.throwIfAborted(),
  );
}

function* frozenChunksOf({ bytes, count }: FrozenBytes): Iterable<SavedChunk> {
  for (let start = 0; start < bytes.length; start += BLOCK_BYTES) {
    const end = Math.min(start + BLOCK_BYTES, bytes.length);
    yield { bytes: bytes.subarray(start, end), entries: Math.floor(count * (end / bytes.length)) };
  }
}

/** Other unknown names pass, so that one object can serve a constructor, `save` and `load`. */
function refuseWriteFileOptions(options: object): void {
  const { mode, flag = "w" } = options as { mode?: unknown; flag?: unknown };
  if (mode !== undefined) {
    throw new TypeError("save takes no mode: create the file with it first, and save keeps it");
  }
  if (flag !== "w") throw new TypeError("save takes no flag: it always replaces the whole file");
}
