// A table as the saved format sees it. A tree is saved in the same way.
import { checkSerializer } from "../serializers/serializer.js";
import type { Block } from "../snapshot/block.js";
import { changedWhileSaving, type Kinds, type Sink, type Source } from "../snapshot/contents.js";
import { SERIALIZED } from "../snapshot/kind-ids.js";
import type { WriteGuard } from "./table.js";

export interface SavableTable {
  readonly keys: { readonly id: number };
  readonly values: SavableValues | undefined;
  readonly size: number;
  guard: WriteGuard | undefined;
  cursor(): { next(): number };
  saveKey(entry: number, block: Block): void;
  expect(count: number): void;
  loadSome(block: Block, most: number): number;
}

interface SavableValues {
  readonly id: number;
  save(entry: number, block: Block): void;
}

/** Only a map to any value takes a serializer from `options`. A `PackedMap` has its own. */
export function kindsOf({ keys, values }: SavableTable, options: unknown): Kinds {
  const holdsObjects = values?.id === SERIALIZED && keys.id !== SERIALIZED;
  const serializer = holdsObjects ? checkSerializer(options, "values") : undefined;
  return { keyId: keys.id, valueId: values?.id ?? 0, serializer };
}

export function sourceOf(table: SavableTable, options?: unknown): Source {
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

export function sinkOf(table: SavableTable, options?: unknown): Sink {
  return {
    ...kindsOf(table, options),
    expect: (count) => table.expect(count),
    loadSome: (block, most) => table.loadSome(block, most),
  };
}
