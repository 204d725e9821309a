import type { ValueStorage } from "../kinds/storage.js";
import { findEach } from "../table/bulk.template.js";
import { checkInput, checkOutput } from "../table/bulk-input.js";
import type { TemplateTable } from "../table/table.template.js";

/** The value of each key, or `fallback`. Each map has a copy, whose loop sees one kind of array. */
export function getMany<A extends ArrayLike<unknown>>(
  table: TemplateTable<
    ValueStorage<unknown> & { newArray(length: number): A; isArray(input: unknown): boolean }
  >,
  keys: ArrayLike<unknown>,
  fallback: unknown,
  out: ArrayLike<unknown> | undefined,
): A {
  const { values } = table;
  const length = checkInput("keys", keys);
  const result = (out ?? values.newArray(length)) as unknown[];
  checkOutput(result, values.isArray(result), length);
  findEach(table, keys, (hits, from, count) => {
    const { positions, entries } = hits;
    values.prefetch(entries, hits.count);
    result.fill(fallback, from, from + count);
    for (let n = 0; n < hits.count; n++) result[from + positions[n]] = values.get(entries[n]);
  });
  return result as unknown as A;
}
