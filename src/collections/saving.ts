// A table as the saved format sees it.
import { checkSerializer } from "../serializers/option.js";
import { changedWhileSaving, type Kinds, type Sink, type Source } from "../snapshot/contents.js";
import { SERIALIZED } from "../snapshot/kind-ids.js";
import type { AnyTable } from "../table/any-table.js";

/** A map to any value must be given a serializer. Other classes need none. */
function kindsOf({ keys, values }: AnyTable, options: unknown): Kinds {
  const isNeeded = values?.id === SERIALIZED && keys.id !== SERIALIZED;
  const serializer = isNeeded ? checkSerializer(options, "values") : undefined;
  return { keyId: keys.id, valueId: values?.id ?? 0, serializer };
}

export function sourceOf(table: AnyTable, options?: unknown): Source {
  const kinds = kindsOf(table, options);
  const cursor = table.cursor();
  table.guard ??= { readOnly: false, written: false };
  const { guard, values } = table;
  return {
    ...kinds,
    count: table.size,
    saveNext(block) {
      // Checked for each entry, since a serializer is user code.
      if (guard.written) throw changedWhileSaving();
      const entry = cursor.next();
      table.saveKey(entry, block);
      values?.save(entry, block);
    },
  };
}

export function sinkOf(table: AnyTable, options?: unknown): Sink {
  return {
    ...kindsOf(table, options),
    expect: (count) => table.expect(count),
    loadSome: (block, most) => table.loadSome(block, most),
  };
}
