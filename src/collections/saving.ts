// A table as the saved format sees it.
import type { Serializer } from "../serializers/serializer.js";
import { changedWhileSaving, type Kinds, type Sink, type Source } from "../snapshot/contents.js";
import type { AnyTable } from "../table/any-table.js";

/** Only a map to any value needs a serializer. */
function kindsOf({ keys, values }: AnyTable, serializer?: Serializer<unknown>): Kinds {
  return { keyId: keys.id, valueId: values?.id ?? 0, serializer };
}

export function sourceOf(table: AnyTable, serializer?: Serializer<unknown>): Source {
  const kinds = kindsOf(table, serializer);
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

export function sinkOf(table: AnyTable, serializer?: Serializer<unknown>): Sink {
  return {
    ...kindsOf(table, serializer),
    expect: (count) => table.expect(count),
    loadSome: (block, most) => table.loadSome(block, most),
  };
}
