import { fileURLToPath } from "node:url";
import type { ValuesOption } from "../core/options.js";
import { type AnyTable, TABLE } from "../core/table.js";
import { describe } from "../describe.js";
import { chunksOf } from "../snapshot/write.js";
import { checkFileOptions, type FileOptions, type Path } from "./file-options.js";
import { replaceFile } from "./replace-file.js";

/**
 * Writes a set or map to a file, as the bytes of its `toBytes`, a block at a time. The file is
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
  const table = (collection as { [TABLE]?(): AnyTable } | undefined)?.[TABLE]?.();
  if (!table) throw new TypeError(`Expected an unboxed set or map, not ${describe(collection)}`);
  checkFileOptions(options);
  const { signal, onProgress } = options;
  const { size } = table.entries;
  // Before the first `await`, so that what is saved is the collection as it was at the call.
  const chunks = chunksOf(table, options);

  await replaceFile(
    typeof path === "string" ? path : fileURLToPath(path as URL),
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
