import { readFileSync } from "node:fs";

/** Reads a file of `test/vectors`: `rows(group)` gives one object per case, keyed by column. */
export function loadVectors(name) {
  const file = JSON.parse(
    readFileSync(new URL(`../vectors/${name}.json`, import.meta.url), "utf8"),
  );
  const data = Buffer.from(file.data ?? "", "hex");
  return {
    groups: Object.keys(file).filter((key) => file[key].cases),
    rows: (group) =>
      file[group].cases.map((cells) =>
        Object.fromEntries(file[group].columns.map((column, i) => [column, cells[i]])),
      ),
    /** The first `length` bytes of the file's data, repeated without end. */
    message: (length) => Uint8Array.from({ length }, (_, i) => data[i % data.length]),
  };
}
